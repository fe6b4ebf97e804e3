using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Finds rows that say the same in every column that was read.</summary>
internal sealed class DuplicateRows(Table table) : IEqualityComparer<int>
{
    private readonly object?[] _columns = [.. table.Fields.Select(field => table[field.Role])];

    public void Report(Fault fault)
    {
        var firstRows = new Dictionary<int, int>(table.Count, this);
        for (var row = 0; row < table.Count; row++)
        {
            if (!firstRows.TryAdd(row, row))
            {
                table.Report(new(fault, table.Where(firstRows[row])) { Rows = [row] });
            }
        }
    }

    public bool Equals(int x, int y) => Array.TrueForAll(_columns, column => Bits(column, x) == Bits(column, y));

    [MethodImpl(Hot.Loop)]
    public int GetHashCode(int obj)
    {
        long hash = 0;
        foreach (var column in _columns)
        {
            hash = unchecked((hash ^ (hash >> 31) ^ Bits(column, obj)) * (long)LabelKey.Golden);
        }

        return hash.GetHashCode();
    }

    [MethodImpl(Hot.Inline)]
    private static long Bits(object? column, int row) =>
        column switch
        {
            double[] numbers => BitConverter.DoubleToInt64Bits(numbers[row]),
            LabelColumn labels => labels.Codes[row],
            DateColumn dates => dates.Days[row],
            int[] integers => integers[row],
            _ => 0,
        };
}
