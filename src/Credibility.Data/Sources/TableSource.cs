namespace Credibility.Data;

/// <summary>What a kind of source says about a number such as 1,234 when no other number shows the format.</summary>
internal enum NumberCustom
{
    /// <summary>Files with commas between their cells come from places that write a decimal point.</summary>
    Point,

    /// <summary>Files with other delimiters come from anywhere, so the number is refused.</summary>
    Either,

    /// <summary>Text in objects and workbooks is read with a point, and a warning.</summary>
    Unknown,
}

/// <summary>Something that holds a table, and is not yet opened.</summary>
internal abstract class Input
{
    /// <param name="fits">Whether a header has the columns that are wanted, by which a workbook's sheet is chosen.</param>
    public abstract TableSource Open(TableReader reader, Func<Header, bool> fits);
}

/// <summary>An open table: its header, and a way to read its rows as often as needed.</summary>
internal abstract class TableSource : Input, IDisposable
{
    public abstract Header Header { get; }

    public string Name => Header.Source;

    /// <summary>What messages call a row's place: its line, row or object.</summary>
    public abstract string Unit { get; }

    public virtual NumberCustom Custom => NumberCustom.Unknown;

    /// <summary>The rows that were left out before this source saw them.</summary>
    public virtual IReadOnlyList<string> LeftOut => [];

    public abstract void Scan(TableBuilder builder, Work work);

    public virtual InputSource Describe(int rows, IReadOnlyList<string> leftOut) => new(Name, null, rows, leftOut);

    /// <summary>The problem in terms of what the user sees, where the source has rearranged that.</summary>
    public virtual RowProblem Restate(RowProblem problem) => problem;

    public override TableSource Open(TableReader reader, Func<Header, bool> fits) => this;

    public virtual void Dispose() { }
}
