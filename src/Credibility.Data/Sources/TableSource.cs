namespace Credibility.Data;

/// <summary>What a kind of source says about a number such as 1,234 when no other number shows the format.</summary>
internal enum NumberCustom
{
    /// <summary>Files with commas between their cells come from places that write a decimal point.</summary>
    Point,

    /// <summary>Files with other delimiters come from anywhere, so the number is refused.</summary>
    Either,

    /// <summary>Text in objects and workbooks is read with a point, and a doubt.</summary>
    Unknown,
}

/// <summary>Something that holds a table, and is not yet opened.</summary>
internal abstract class Input
{
    /// <summary>What messages call it.</summary>
    public abstract string Name { get; }

    /// <param name="fits">Whether a header has the wanted columns, by which a workbook's sheet is chosen.</param>
    public abstract TableSource Open(SourceOptions options, Func<Header, bool> fits);

    /// <summary>The header of each table in it: its one table, or every sheet that the options allow.</summary>
    public virtual List<Header> Headers(SourceOptions options)
    {
        using var source = Open(options, _ => true);
        return [source.Header];
    }
}

/// <summary>One row of a source. The cells may be overwritten by the next row.</summary>
/// <param name="Cells">Each is text, a number, a date or null.</param>
/// <param name="Problem">What is wrong with the row as a whole.</param>
internal readonly record struct SourceRow(long Line, object?[] Cells, RowProblem? Problem = null)
{
    public object? this[int column] => column < Cells.Length ? Cells[column] : null;

    public string[] Texts() => Array.ConvertAll(Cells, CellText.Of);
}

/// <summary>An open table: its header, and a way to read its rows as often as needed.</summary>
internal abstract class TableSource : Input, IDisposable
{
    public abstract Header Header { get; }

    public override string Name => Header.Source;

    /// <summary>What messages call a row's place: its line, row or object.</summary>
    public abstract string Unit { get; }

    public virtual NumberCustom Custom => NumberCustom.Unknown;

    /// <summary>This source, and the other sheets of its workbook that continue its table.</summary>
    public virtual IReadOnlyList<TableSource> Sheets => [this];

    /// <summary>Whether the last pass over the rows learned something that it needed from the start.</summary>
    public virtual bool MustScanAgain => false;

    /// <summary>The days to add to a date that is written as Excel's serial number.</summary>
    public virtual int SerialOffset => 0;

    public virtual bool DeclaresUtf8 => false;

    /// <summary>The character between the cells of a text file.</summary>
    public virtual char? Delimiter => null;

    public virtual SourceKey Key { get; } = new();

    public Location At(long? line = null, string? column = null) => new(Name, line, column, Unit) { Key = Key };

    /// <summary>The rows below the header, one at a time.</summary>
    public abstract IEnumerable<SourceRow> Rows(Work work);

    /// <summary>Fills the builder with the rows.</summary>
    public virtual void Scan(TableBuilder builder, Work work) => RowScanner.Scan(Rows(work), builder);

    public virtual InputSource Describe(int rows, IReadOnlyList<string> leftOut) => new(Name, null, rows, leftOut);

    /// <summary>What was found on opening it.</summary>
    public virtual IEnumerable<Finding> Findings => [];

    /// <summary>Where a column came from, if the source has rearranged what the user sees.</summary>
    public virtual string? NoteOn(string column) => null;

    /// <summary>The problem in terms of what the user sees, where the source has rearranged that.</summary>
    public virtual RowProblem Restate(RowProblem problem) => problem;

    public override TableSource Open(SourceOptions options, Func<Header, bool> fits) => this;

    public virtual void Dispose() { }
}
