using System.Text.RegularExpressions;

namespace Credibility.Reports;

/// <summary>A column of an exhibit. Its values are null, text, numbers, dates or Booleans.</summary>
internal sealed class Column(ExhibitTable table, string name, Func<object, object?> value)
{
    private const int SampleSize = 1000;

    public ExhibitTable Table { get; } = table;

    public string Name { get; } = name;

    /// <summary>By default the name, as words.</summary>
    public string Header { get; set; } = Words(name);

    public Func<object, object?> Value { get; } = row => CellValue.Of(value(row));

    /// <summary>A row's formula in a workbook, or null for a plain value. See <see cref="Formulas"/>.</summary>
    public Func<object, FormattableString?>? Formula { get; set; }

    /// <summary>The formula as a reader would write it. [Name] is shown as that column's number.</summary>
    public string? Note { get; set; }

    /// <summary>What the column has in the table's total row.</summary>
    public TotalCell? Total { get; set; }

    /// <summary>Whether a workbook marks the cells that have no formula as ones to edit.</summary>
    public bool IsInput { get; set; }

    public Media Shown { get; set; } = Media.Everywhere;

    /// <summary>
    /// For a page, where a sheet's header must stay one that the reader knows; by default the header.
    /// </summary>
    public string? PageHeader { get; set; }

    /// <summary>For the terminal, where a line has 80 characters; by default the header.</summary>
    public string? ShortHeader { get; set; }

    /// <summary>Whether the cells are phrases, which a page may wrap.</summary>
    public bool IsProse { get; set; }

    /// <summary>Whether the terminal has numbers in the cells, and their text after the table.</summary>
    public bool IsFootnoted { get; set; }

    public bool IsNumeric => Sample.Any(cell => cell is double or decimal);

    /// <summary>A pattern that .NET and spreadsheets read alike. By default it is chosen from the values.</summary>
    public string Format
    {
        get => field ??= NumberFormats.Choose(Name, Sample);
        set;
    }

    /// <summary>For a column whose rows hold different kinds of figure.</summary>
    public Func<object, string>? RowFormat { get; set; }

    /// <summary>Up to a thousand values, evenly spread.</summary>
    public IEnumerable<object?> Sample
    {
        get
        {
            var rows = Table.Rows;
            var count = Math.Min(rows.Count, SampleSize);
            return Enumerable.Range(0, count).Select(i => Value(rows[(int)((long)i * rows.Count / count)]));
        }
    }

    /// <summary>All the column's cells but its total, for a formula of any table.</summary>
    public CellRange AllCells => new(this, 0, Table.Rows.Count);

    /// <summary>The column's cell in the total row, for a formula of any table.</summary>
    public CellRange CellOfTotal => Cell(Table.Rows.Count);

    public static string Words(string name) => Regex.Replace(name, "(?<=[a-z])(?=[A-Z])", " ");

    /// <summary>A number by itself, to about so many digits.</summary>
    public static string Figure(double? number, int digits = 4) => NumberFormats.Figure(number, digits);

    /// <summary>The cell of a row, counted from 0, for a formula of any table.</summary>
    public CellRange Cell(int row) => new(this, row, 1);

    public CellRange Cells(int firstRow, int count) => new(this, firstRow, count);

    /// <summary>The note, with the numbers of the columns that it names.</summary>
    /// <param name="shown">The columns of the medium.</param>
    public string? NoteAmong(List<Column> shown) =>
        Note is null
            ? null
            : Formulas.ReplaceColumns(Note, other => Invariant($"({shown.IndexOf(Table.Get(other)) + 1})"));

    public string FormatOf(object row) => RowFormat?.Invoke(row) ?? Format;

    public string TextOf(object row) => CellValue.Text(Value(row), FormatOf(row));
}

/// <summary>A cell of a total row, with the formula that keeps it live in a workbook.</summary>
internal sealed record TotalCell(object? Value, FormattableString? Formula = null);
