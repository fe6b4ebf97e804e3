namespace Credibility.Data;

/// <summary>The values that a user has added to some of a table's records, or put in place of their own.</summary>
internal sealed class AddedCells
{
    private readonly Dictionary<string, Dictionary<int, object?>> _byName = new(StringComparer.OrdinalIgnoreCase);

    public void Add(int row, IEnumerable<KeyValuePair<string, object?>> cells)
    {
        foreach (var (name, value) in cells)
        {
            if (!_byName.TryGetValue(name, out var values))
            {
                values = [];
                _byName[name] = values;
            }

            values[row] = value;
        }
    }

    /// <summary>The table's columns, which keep their roles, and then the new ones.</summary>
    public RecordColumn[] Over(IReadOnlyList<RecordColumn> own)
    {
        var further = _byName
            .Keys.Except(own.Select(column => column.Name), StringComparer.OrdinalIgnoreCase)
            .Select(name => new RecordColumn(name, typeof(object), _ => null));
        return [.. own.Concat(further).Select(WithAddedValues)];
    }

    private RecordColumn WithAddedValues(RecordColumn column)
    {
        if (!_byName.TryGetValue(column.Name, out var values))
        {
            return column;
        }

        string? TextOf(int row) =>
            values.TryGetValue(row, out var value) ? CellText.Of(value) : column.Text?.Invoke(row);
        return column with
        {
            Value = row => values.TryGetValue(row, out var value) ? value : column.Value(row),
            Text = column.Text is null ? null : TextOf,
            Stored = null,
            Derived = false,
        };
    }
}
