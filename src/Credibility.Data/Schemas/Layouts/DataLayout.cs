using Credibility.Data;

namespace Credibility;

/// <summary>How a table is read: the role of each column, and the doubts that remain.</summary>
public sealed class DataLayout
{
    internal DataLayout(
        Layout layout,
        string source,
        int? rowCount,
        IEnumerable<LayoutColumn> columns,
        IEnumerable<string> doubts
    )
    {
        Layout = layout;
        Source = source;
        RowCount = rowCount;
        Columns = new(columns);
        Doubts = new(doubts);
    }

    /// <summary>The table that it was found from, or the file that it was saved in.</summary>
    public string Source { get; }

    /// <summary>The kind of table that it serves.</summary>
    public RecordKind Kind => Layout.Kind;

    /// <summary>The rows of data that the table has. It is null for a saved layout.</summary>
    public int? RowCount { get; }

    /// <summary>Every column, with its role, and its total or its codes.</summary>
    public ValueList<LayoutColumn> Columns { get; }

    /// <summary>The headers of the columns that play no role.</summary>
    public ValueList<string> Unused => new(Layout.Unused);

    /// <summary>What could change the result and is not settled, each with the setting that settles it.</summary>
    public ValueList<string> Doubts { get; }

    internal Layout Layout { get; }

    public override string ToString() => $"{Kind} layout of {Source}";
}

/// <summary>One column of a table, as a layout reads it.</summary>
public sealed class LayoutColumn
{
    internal const string UnusedRole = "unused";

    internal LayoutColumn(string header, string role, double? total, IEnumerable<string> codes, string? note)
    {
        Header = header;
        Role = role;
        Total = total;
        Codes = new(codes);
        Note = note;
    }

    /// <summary>The column's header in the table.</summary>
    public string Header { get; }

    /// <summary>The role that it plays, or "unused".</summary>
    public string Role { get; }

    /// <summary>The sum of a column of amounts, after any scale.</summary>
    public double? Total { get; }

    /// <summary>The values of a column of codes. A claim type has its meaning beside it.</summary>
    public ValueList<string> Codes { get; }

    /// <summary>What else is known of it, such as the total that it is part of.</summary>
    public string? Note { get; }

    public override string ToString() => $"{Header}: {Role}";
}
