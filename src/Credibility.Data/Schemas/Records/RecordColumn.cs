namespace Credibility.Data;

/// <summary>One property of a table's records.</summary>
/// <param name="Value">Null for a blank.</param>
internal sealed record RecordColumn(string Name, Type Type, Func<int, object?> Value)
{
    /// <summary>The cell as it was written, where that says more than its value.</summary>
    public Func<int, string?>? Text { get; init; }

    /// <summary>
    /// What the property shows for a blank cell. It is for users to filter on, and no calculation reads it: the year
    /// of an accident must not come back as a policy year.
    /// </summary>
    public Func<int, object?>? ShownIfBlank { get; init; }

    /// <summary>
    /// The table's own numbers, periods or labels, from which cells are copied without an object for each.
    /// </summary>
    public object? Stored { get; init; }

    /// <summary>For a role: how its column was read from the file.</summary>
    public Field? Origin { get; init; }

    /// <summary>Whether it plays a role only where it is named: it is blank, worked out, or was turned off.</summary>
    public bool Derived { get; init; }

    public object? Shown(int row) => Value(row) ?? ShownIfBlank?.Invoke(row);

    public static RecordColumn OfField(Table table, Field field, string name)
    {
        var numbers = field.IsNumber ? table.NumberColumn(field.Role) : default;
        var integers = field.IsTime || field.Role.Type == CellType.Flag ? table.IntegerColumn(field.Role) : default;
        RecordColumn column = field.Role.Type switch
        {
            CellType.Number => new(name, typeof(double?), row => numbers[row]),
            CellType.Date => new(name, typeof(DateTime?), row => integers[row] is { } day ? Days.ToDate(day) : null),
            CellType.Flag => new(name, typeof(bool?), row => integers[row] is { } flag ? flag == 1 : null),
            CellType.Period or CellType.Year => new(name, typeof(int?), row => integers[row]),
            _ => OfText(name, table.LabelsOf(field)),
        };
        var isStoredAsShown = field.Role.Type is not (CellType.Flag or CellType.Date);
        return column with { Origin = field, Stored = isStoredAsShown ? table[field.Role] : null };
    }

    public static RecordColumn OfText(string name, LabelColumn cells)
    {
        // Each label's string is made once, and only if someone looks at it.
        var made = new Lazy<string?[]>(() => new string[cells.Labels.Count]);
        string? Text(int row) => cells.Code(row) is { } code ? made.Value[code] ??= cells.Labels[code] : null;
        return new(name, typeof(string), Text) { Text = Text };
    }
}
