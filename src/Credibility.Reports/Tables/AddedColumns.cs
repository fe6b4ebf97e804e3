namespace Credibility.Reports;

/// <summary>The properties that a user has added to results. They become further columns.</summary>
internal sealed class AddedColumns
{
    private readonly Dictionary<object, Dictionary<string, object?>> _byResult = [];
    private readonly HashSet<string> _replaced = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The added properties that have the name of one of a result's own.</summary>
    public IReadOnlyCollection<string> Replaced => _replaced;

    public void Add(object result, string name, object? value)
    {
        if (!_byResult.TryGetValue(result, out var cells))
        {
            _byResult[result] = cells = new(StringComparer.OrdinalIgnoreCase);
        }

        // The totals and formulas come from the result's own value, so its replacement cannot take its column.
        if (result.GetType().GetProperties().Any(own => own.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        {
            _replaced.Add(name);
            name = "Added" + name;
        }

        cells[name] = value;
    }

    public void AppendTo(ExhibitTable table)
    {
        if (_byResult.Count == 0)
        {
            return;
        }

        var names = table
            .Rows.SelectMany(row => _byResult.GetValueOrDefault(row)?.Keys ?? Enumerable.Empty<string>())
            .Distinct(StringComparer.OrdinalIgnoreCase);
        foreach (var name in names)
        {
            var unique = name;
            while (table.Columns.Any(column => column.Name.Equals(unique, StringComparison.OrdinalIgnoreCase)))
            {
                unique = "Added" + unique;
            }

            table.AddUserColumn(unique, row => _byResult.GetValueOrDefault(row)?.GetValueOrDefault(name));
        }
    }
}
