namespace Credibility.Reports;

/// <summary>
/// A table as the terminal, a page, a sheet and a CSV file see it. <see cref="ExhibitTable{T}"/> defines one.
/// </summary>
internal abstract class ExhibitTable(string name, IReadOnlyList<object> rows)
{
    private readonly List<Column> _columns = [];
    private string? _totalLabel;

    /// <summary>Short enough for a sheet's tab.</summary>
    public string Name { get; } = name;

    /// <summary>
    /// The heading over the table. Without one, the name serves where a section has several tables. An empty one is
    /// left out.
    /// </summary>
    public string? Title { get; set; }

    /// <summary>A heading that is part of the table, and so comes again after a page break.</summary>
    public string? Caption { get; set; }

    /// <summary>Paragraphs between the heading and the table.</summary>
    public List<string> Notes { get; } = [];

    public IReadOnlyList<object> Rows { get; } = rows;

    public IReadOnlyList<Column> Columns => _columns;

    public Media Shown { get; set; } = Media.Everywhere;

    /// <summary>Whether a printed page begins with this table.</summary>
    public bool StartsPage { get; set; }

    /// <summary>Whether a page has every row, however many there are.</summary>
    public bool IsNeverCut { get; set; }

    /// <summary>Whether a page turns a single wide row into a list.</summary>
    public bool ListsOneRow { get; set; }

    public bool HasTotal => _totalLabel is not null;

    public Column? this[string name] => _columns.Find(column => column.Name == name);

    public bool IsIn(Media medium) => (Shown & medium) != 0;

    public List<Column> ColumnsIn(Media medium) => _columns.FindAll(column => (column.Shown & medium) != 0);

    /// <summary>A column that the table is known to have.</summary>
    public Column Get(string name) =>
        this[name] ?? throw new InvalidOperationException($"The table '{Name}' has no column '{name}'.");

    /// <summary>For a value that the user attached to the rows, whatever their type.</summary>
    public void AddUserColumn(string name, Func<object, object?> value) => Add(new(this, name, value));

    /// <summary>Makes a column live in a workbook, if the table has it and all the columns that it names.</summary>
    /// <param name="formula">[Name] stands for that column's cell in the same row.</param>
    /// <param name="note">The formula as a reader would write it; by default the formula itself.</param>
    public void Formula(string name, string formula, string? note = null) =>
        SetFormula(name, formula, note, applies: _ => true);

    /// <summary>Gives the table a total row, with the label in its first column and the sums of those named.</summary>
    public void AddTotal(string label, params string[] summed)
    {
        _totalLabel = label;
        foreach (var column in _columns.Where(column => summed.Contains(column.Name)))
        {
            var sum = Rows.Sum(row => CellValue.Number(column.Value(row)) ?? 0);
            column.Total = Rows.Count == 0 ? new(sum) : new(sum, $"SUM({column.AllCells})");
        }
    }

    /// <summary>Sets a total that is no sum, such as a ratio. [Name] is that column's own total.</summary>
    public void SetTotal(string name, object? value, FormattableString? formula = null) =>
        this[name]?.Total = new(CellValue.Of(value), formula);

    /// <summary>A column's cell of the total row.</summary>
    /// <param name="shown">The columns of the medium, of which the first has the label.</param>
    public TotalCell TotalOf(Column column, IReadOnlyList<Column> shown) =>
        column.Total ?? new(column == shown[0] ? _totalLabel : null);

    protected Column Add(Column column)
    {
        _columns.Add(column);
        return column;
    }

    protected void SetFormula(string name, string formula, string? note, Func<object, bool> applies)
    {
        if (this[name] is not { } column || Formulas.ColumnsIn(formula).Any(other => this[other] is null))
        {
            return;
        }

        var shared = Formulas.Of(formula);
        column.Formula = row => applies(row) ? shared : null;
        column.Note = note ?? formula;
    }
}
