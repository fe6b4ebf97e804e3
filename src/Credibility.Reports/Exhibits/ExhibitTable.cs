namespace Credibility.Reports;

internal enum TableUse
{
    Everywhere,

    /// <summary>A CSV file has the results alone.</summary>
    NotInCsv,

    /// <summary>A page shows these rows in sections of their own.</summary>
    NotOnPage,

    WorkbookOnly,

    PageOnly,
}

internal class ExhibitTable(string name, IReadOnlyList<object> rows)
{
    /// <summary>Short enough for a sheet's tab.</summary>
    public string Name { get; } = name;

    /// <summary>
    /// The heading over the table. Without one, the name serves where a section has several tables. An empty one is
    /// left out.
    /// </summary>
    public string? Title { get; set; }

    /// <summary>Paragraphs between the heading and the table.</summary>
    public List<string> Notes { get; } = [];

    public IReadOnlyList<object> Rows { get; } = rows;

    public List<Column> Columns { get; } = [];

    public TableUse Use { get; set; }

    /// <summary>Whether a printed page begins with this table.</summary>
    public bool StartsPage { get; set; }

    /// <summary>Whether a page has every row, however many there are.</summary>
    public bool IsNeverCut { get; set; }

    /// <summary>Whether a page keeps a single wide row as a table, and does not turn it into a list.</summary>
    public bool KeepsColumns { get; set; }

    public bool HasTotal => Columns.Exists(column => column.Total is not null);

    public bool IsOnPage => Use is TableUse.Everywhere or TableUse.NotInCsv or TableUse.PageOnly;

    public bool IsInWorkbook => Use != TableUse.PageOnly;

    public bool IsInCsv => Use is TableUse.Everywhere or TableUse.NotOnPage;

    public Column? this[string name] => Columns.Find(column => column.Name == name);

    /// <summary>A table of the rows' properties. A column that is blank throughout is left out.</summary>
    /// <param name="properties">Their names, with spaces between. By default all that a cell can hold.</param>
    public static ExhibitTable Of(
        string name,
        IReadOnlyList<object> rows,
        string? properties = null,
        TableUse use = TableUse.Everywhere
    )
    {
        var table = new ExhibitTable(name, rows) { Use = use };
        if (rows.Count == 0)
        {
            return table;
        }

        table.KeepsColumns = rows[0] is ExperienceMod or ClaimImpact or ClassLine;
        foreach (var property in ResultProperties.Of(rows[0].GetType(), properties?.Split(' ')))
        {
            table.Add(property.Name, property.GetValue);
        }

        return table;
    }

    /// <summary>A column that the table is known to have.</summary>
    public Column Get(string name) =>
        this[name] ?? throw new InvalidOperationException($"The table '{Name}' has no column '{name}'.");

    /// <param name="before">The column that the new one goes in front of; by default it goes last.</param>
    /// <param name="keepBlank">Whether the table has the column even where no row has a value.</param>
    public Column Add(string name, Func<object, object?> value, string? before = null, bool keepBlank = false)
    {
        var column = new Column(this, name, value);
        if (keepBlank || Rows.Any(row => column.Value(row) is not (null or "")))
        {
            var next = Columns.FindIndex(other => other.Name == before);
            Columns.Insert(next >= 0 ? next : Columns.Count, column);
        }

        return column;
    }

    /// <summary>Makes a column live in a workbook, if the table has it and all the columns that it names.</summary>
    /// <param name="formula">[Name] stands for that column's cell in the same row.</param>
    /// <param name="note">The formula as a reader would write it; by default the formula itself.</param>
    /// <param name="applies">For a formula that holds in some rows only.</param>
    public void Formula(string name, string formula, string? note = null, Func<object, bool>? applies = null)
    {
        if (this[name] is not { } column || Formulas.ColumnsIn(formula).Any(other => this[other] is null))
        {
            return;
        }

        var shared = Formulas.Of(formula);
        column.Formula = row => applies?.Invoke(row) == false ? null : shared;
        column.Note = note ?? formula;
    }

    /// <summary>Gives the table a total row, with the label in its first column and the sums of those named.</summary>
    public void AddTotal(string label, params string[] summed)
    {
        Columns[0].Total = new(label);
        foreach (var column in Columns.Where(column => summed.Contains(column.Name)))
        {
            var sum = Rows.Sum(row => CellValue.Number(column.Value(row)) ?? 0);
            column.Total = Rows.Count == 0 ? new(sum) : new(sum, $"SUM({column.AllCells})");
        }
    }

    /// <summary>Sets a total that is no sum, such as a ratio. [Name] is that column's own total.</summary>
    public void SetTotal(string name, object? value, FormattableString? formula = null) =>
        this[name]?.Total = new(CellValue.Of(value), formula);

    /// <summary>A column's note, with the numbers of the columns that it names.</summary>
    public string? NoteOf(Column column)
    {
        if (column.Note is null)
        {
            return null;
        }

        return Formulas.ReplaceColumns(column.Note, name => Invariant($"({Columns.IndexOf(Get(name)) + 1})"));
    }
}

/// <summary>A table whose columns are written out one by one, for rows of a known type.</summary>
internal sealed class ExhibitTable<T> : ExhibitTable
    where T : class
{
    public ExhibitTable(string name, IReadOnlyList<T> rows)
        : base(name, rows) => KeepsColumns = true;

    /// <summary>Adds a column, even a blank one.</summary>
    /// <param name="header">By default the name, as words.</param>
    /// <param name="format">By default it is chosen from the values.</param>
    public Column Column(string name, Func<T, object?> value, string? header = null, string? format = null)
    {
        var column = Add(name, row => value((T)row), keepBlank: true);
        column.Header = header ?? column.Header;
        if (format is not null)
        {
            column.Format = format;
        }

        return column;
    }

    /// <summary>Makes a column live with a formula of each row's own, which may refer to other tables.</summary>
    /// <param name="applies">For a formula that holds in some rows only.</param>
    public void Formula(string name, Func<T, FormattableString> formula, string? note, Func<T, bool>? applies = null)
    {
        var column = Get(name);
        column.Formula = row => applies?.Invoke((T)row) == false ? null : formula((T)row);
        column.Note = note;
    }
}
