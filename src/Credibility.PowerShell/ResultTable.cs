using System.Data;
using System.Globalization;
using System.Reflection;
using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>
/// Gathers objects as columns. A result's own have their declared types, and others the type of their values.
/// </summary>
internal sealed class ResultTable
{
    private readonly List<Cells> _columns = [];
    private readonly Dictionary<string, Cells> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Type, PropertyInfo[]> _properties = [];
    private int _rowCount;

    public void Add(object item)
    {
        var value = Values.RequireRow(Values.Unwrap(item) ?? item);
        var isResult = ExhibitBuilder.Knows(value);
        if (!_properties.TryGetValue(value.GetType(), out var own))
        {
            _properties[value.GetType()] = own = isResult ? [.. ResultProperties.Of(value.GetType())] : [];
        }

        foreach (var property in own)
        {
            Set(property.Name, property.GetValue(value), property.PropertyType);
        }

        foreach (var (name, cell) in isResult ? AddedMembers.Of(item) : Values.Cells(item))
        {
            Set(name, Values.Unwrap(cell), declared: null);
        }

        _rowCount++;
    }

    public DataTable ToDataTable(string name)
    {
        var table = new DataTable(name) { Locale = CultureInfo.InvariantCulture, MinimumCapacity = _rowCount };
        var types = _columns.ConvertAll(column => table.Columns.Add(column.Name, column.Type).DataType);
        var cells = new object[_columns.Count];
        table.BeginLoadData();
        for (var row = 0; row < _rowCount; row++)
        {
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = CellOf(_columns[i].Values.ElementAtOrDefault(row), types[i]);
            }

            table.Rows.Add(cells);
        }

        table.EndLoadData();
        return table;
    }

    /// <summary>A database has no enumerations and no lists, so those are text.</summary>
    private static Type StoredAs(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return type.IsPrimitive || type == typeof(decimal) || type == typeof(DateTime) || type == typeof(Guid)
            ? type
            : typeof(string);
    }

    private static bool IsNumber(Type type) => Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static object CellOf(object? value, Type type) =>
        value switch
        {
            null or DBNull => DBNull.Value,
            _ when value.GetType() == type => value,
            _ when type != typeof(string) => Convert.ChangeType(value, type, CultureInfo.InvariantCulture),
            System.Collections.IEnumerable and not IFormattable when value.ToString() == value.GetType().ToString() =>
                string.Join("; ", Values.Flatten(value).Select(CellText.Of)),
            _ => CellText.Of(value),
        };

    private void Set(string name, object? value, Type? declared)
    {
        if (!_byName.TryGetValue(name, out var column))
        {
            _columns.Add(_byName[name] = column = new(name));
        }

        // A property that the user added takes the place of the result's own, as it does in PowerShell.
        while (column.Values.Count <= _rowCount)
        {
            column.Values.Add(null);
        }

        column.Values[_rowCount] = value;
        if ((value is null or DBNull ? declared : value.GetType()) is { } type)
        {
            column.Seen.Add(type);
        }
    }

    private sealed class Cells(string name)
    {
        public string Name => name;

        public List<object?> Values { get; } = [];

        public HashSet<Type> Seen { get; } = [];

        /// <summary>The narrowest that loses no value.</summary>
        public Type Type =>
            Seen.Select(StoredAs).Distinct().ToList() switch
            {
                [var only] => only,
                var types when types.Count == 0 || !types.TrueForAll(IsNumber) => typeof(string),
                var types when types.Contains(typeof(double)) || types.Contains(typeof(float)) => typeof(double),
                _ => typeof(decimal),
            };
    }
}
