using System.Collections;
using System.Data;

namespace Credibility.PowerShell;

/// <summary>PowerShell's objects, as plain .NET values.</summary>
internal static class Values
{
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    /// <summary>The items of a list, and of lists within it; or the one value. Nulls are passed over.</summary>
    public static IEnumerable<object> Items(object? value) =>
        Unwrap(value) switch
        {
            null => [],
            IEnumerable items and not (string or IDictionary) when items is IList || !GivesRowsOnce(items) => items
                .Cast<object?>()
                .SelectMany(Items),
            _ => [value!],
        };

    /// <summary>The same items, unwrapped.</summary>
    public static IEnumerable<object> Flatten(object? value) => Items(value).Select(Unwrap).OfType<object>();

    /// <param name="wanted">The kind of result, in words.</param>
    public static IEnumerable<T> Results<T>(object? value, string wanted)
    {
        foreach (var item in Flatten(value))
        {
            if (item is not T result)
            {
                var given = PSObject.AsPSObject(item).TypeNames[0];
                throw ErrorCode.InvalidInput.Error(
                    $"This command takes {wanted}, and was given {given}. Pipe them in directly, with no -Summary."
                );
            }

            yield return result;
        }
    }

    public static List<T> NotEmpty<T>(List<T> items, string wanted)
    {
        if (items.Count == 0)
        {
            throw ErrorCode.NoData.Error($"No {wanted} came down the pipeline.");
        }

        return items;
    }

    public static object RequireRow(object value)
    {
        if (value is string or bool)
        {
            var text = Shortened(Invariant($"{value}"));
            throw ErrorCode.InvalidInput.Error($"'{text}' is not a result. Pipe in the results themselves.");
        }

        if (value.GetType().Namespace == "Microsoft.PowerShell.Commands.Internal.Format")
        {
            throw ErrorCode.InvalidInput.Error(
                $"Formatted text is not a result. Leave Format-Table out of the pipeline."
            );
        }

        return value;
    }

    /// <summary>The columns of a row.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> Cells(object row) =>
        Unwrap(row) switch
        {
            DataRowView view => Cells(view.Row),
            DataRow data => data
                .Table.Columns.Cast<DataColumn>()
                .Select(column => new KeyValuePair<string, object?>(column.ColumnName, data[column])),
            IDataRecord record => Enumerable
                .Range(0, record.FieldCount)
                .Select(column => new KeyValuePair<string, object?>(record.GetName(column), record[column])),
            IDictionary table => table
                .Keys.Cast<object>()
                .Select(key => new KeyValuePair<string, object?>(CellText.Of(Unwrap(key)), Unwrap(table[key]))),
            var number when CellText.Number(number) is not null => [new("Amount", number)],
            _ => Properties(PSObject.AsPSObject(row)),
        };

    /// <summary>Hashtables, custom objects and lists, all the way down, as a plan's keys are read.</summary>
    public static object? Plain(object? value, int depth = 0) =>
        Unwrap(value) switch
        {
            _ when depth > 16 => throw ErrorCode.PlanInvalid.Error($"The values are nested too deeply."),
            ScriptBlock => throw ErrorCode.PlanNotData.Error($"A plan holds data, and a script block was given."),
            null or IConvertible => Unwrap(value),
            DRatioRow row => new Hashtable { ["SplitPoint"] = row.SplitPoint, ["DRatio"] = row.DRatio },
            PlanTableRow row => new Hashtable
            {
                ["From"] = row.Expected,
                ["To"] = row.ExpectedTo,
                ["Weighting"] = row.Weighting,
                ["Ballast"] = row.Ballast,
            },
            IEnumerable items and not IDictionary => items
                .Cast<object?>()
                .Select(item => Plain(item, depth + 1))
                .ToList(),
            _ => new Hashtable(
                Cells(value!)
                    .GroupBy(cell => cell.Key)
                    .ToDictionary(cell => cell.Key, cell => Plain(cell.Last().Value, depth + 1))
            ),
        };

    /// <summary>
    /// A number in a parameter or a hashtable. Text has a decimal point, whatever the machine's culture.
    /// </summary>
    public static double? Number(object? value) =>
        Unwrap(value) switch
        {
            string text when text.Trim().ToUpperInvariant() is "INFINITY" or "INF" or "\u221E" =>
                double.PositiveInfinity,
            string text => NumberParser.Read(text).Point,
            var other => CellText.Number(other) is { } number ? Defined(number) : null,
        };

    public static Dictionary<string, double> Numbers(IDictionary table, string parameter)
    {
        var numbers = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in Cells(table))
        {
            if (Number(value) is not { } number || !double.IsFinite(number))
            {
                throw ErrorCode.InvalidParameter.Error($"{key} in -{parameter} is '{value}', which is not a number.");
            }

            numbers[key] = number;
        }

        return numbers;
    }

    private static bool GivesRowsOnce(object items) => items is IDataReader;

    private static IEnumerable<KeyValuePair<string, object?>> Properties(PSObject row)
    {
        foreach (var property in row.Properties)
        {
            if (property.IsGettable && !IsAddedByRemoting(property.Name))
            {
                yield return new(property.Name, Unwrap(property.Value));
            }
        }
    }

    private static bool IsAddedByRemoting(string name) =>
        name is "PSComputerName" or "RunspaceId" or "PSShowComputerName" or "PSSourceJobInstanceId";
}
