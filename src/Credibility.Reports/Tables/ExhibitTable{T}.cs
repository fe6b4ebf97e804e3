namespace Credibility.Reports;

/// <summary>The one way to define a table: its columns, in order, as functions of its rows.</summary>
internal sealed class ExhibitTable<T>(string name, IReadOnlyList<T> rows) : ExhibitTable(name, rows)
    where T : class
{
    /// <summary>The rows of all the tables that are to have the same columns as this one.</summary>
    public IReadOnlyList<T> Peers { get; init; } = rows;

    /// <summary>Adds a column, even a blank one.</summary>
    /// <param name="header">By default the name, as words.</param>
    /// <param name="format">By default it is chosen from the values.</param>
    public Column Column(string name, Func<T, object?> value, string? header = null, string? format = null) =>
        Add(NewColumn(name, value, header, format));

    /// <summary>Adds a column unless it is blank throughout. The column that is returned is then in no table.</summary>
    public Column Optional(string name, Func<T, object?> value, string? header = null, string? format = null)
    {
        var column = NewColumn(name, value, header, format);
        return Peers.Any(row => column.Value(row) is not (null or "")) ? Add(column) : column;
    }

    /// <summary>
    /// Adds an optional column for each public property that a cell can hold, so that a listing has all of a result.
    /// </summary>
    public ExhibitTable<T> WithProperties(params string[] except)
    {
        ListsOneRow = true;
        var properties = Rows.Count == 0 ? [] : ResultProperties.Of(Rows[0].GetType());
        foreach (var property in properties.Where(property => !except.Contains(property.Name)))
        {
            Optional(property.Name, property.GetValue);
        }

        return this;
    }

    /// <summary>Gives a formula to the rows in which it holds.</summary>
    public void Formula(string name, string formula, string? note, Func<T, bool> applies) =>
        SetFormula(name, formula, note, row => applies((T)row));

    /// <summary>Makes a column live with a formula of each row's own, which may refer to other tables.</summary>
    /// <param name="formula">Gives null for a row whose cell is a plain value.</param>
    public void Formula(string name, Func<T, FormattableString?> formula, string? note = null)
    {
        var column = Get(name);
        column.Formula = row => formula((T)row);
        column.Note = note;
    }

    /// <summary>For a column whose rows hold different kinds of figure.</summary>
    public void FormatByRow(string name, Func<T, string> format) => Get(name).RowFormat = row => format((T)row);

    private Column NewColumn(string name, Func<T, object?> value, string? header, string? format)
    {
        var column = new Column(this, name, row => value((T)row));
        column.Header = header ?? column.Header;
        if (format is not null)
        {
            column.Format = format;
        }

        return column;
    }
}
