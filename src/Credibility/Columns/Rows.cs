using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Grouping and gathering rows by whole-number codes, in linear time.</summary>
internal static class Rows
{
    [MethodImpl(Hot.Loop)]
    public static T[] Take<T>(T[] values, int[] rows)
    {
        var taken = Uninitialized<T>(rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            taken[i] = values[rows[i]];
        }

        return taken;
    }

    /// <summary>
    /// Numbers the distinct pairs (outer, inner) in order of first appearance, writes each row's number to
    /// <paramref name="into"/>, which may be either input, and returns each pair's first row.
    /// </summary>
    /// <param name="outer">Null to number the inner codes alone.</param>
    [MethodImpl(Hot.Loop)]
    public static int[] Number(int[]? outer, int[] inner, int innerCount, int rowCount, int[] into)
    {
        // Most labels have one parent, and are found without hashing.
        var seen = new (int Outer, int Ordinal)[innerCount + 1];
        Dictionary<(int, int), int>? others = null;
        var firstRows = new List<int>(innerCount);
        for (var row = 0; row < rowCount; row++)
        {
            var parent = outer is null ? 0 : outer[row];
            ref var first = ref seen[inner[row] + 1];
            var ordinal = first.Ordinal;
            if (ordinal == 0)
            {
                firstRows.Add(row);
                first = (parent, ordinal = firstRows.Count);
            }
            else if (first.Outer != parent && !(others ??= []).TryGetValue((parent, inner[row]), out ordinal))
            {
                firstRows.Add(row);
                others[(parent, inner[row])] = ordinal = firstRows.Count;
            }

            into[row] = ordinal - 1;
        }

        return [.. firstRows];
    }

    /// <summary>Where each group's rows would start if the rows were sorted by group, and one more entry for the end.</summary>
    [MethodImpl(Hot.Loop)]
    public static int[] Starts(int[] groups, int groupCount, int rowCount, out bool sorted)
    {
        var starts = new int[groupCount + 1];
        var (previous, falls) = (0, 0);
        for (var row = 0; row < rowCount; row++)
        {
            var group = groups[row];
            starts[group + 1]++;
            falls |= group - previous;
            previous = group;
        }

        for (var group = 0; group < groupCount; group++)
        {
            starts[group + 1] += starts[group];
        }

        sorted = falls >= 0;
        return starts;
    }

    /// <summary>Writes where each row goes in a stable sort by group. <paramref name="into"/> may be the groups themselves.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Destinations(int[] groups, int[] starts, int rowCount, int[] into)
    {
        var next = (int[])starts.Clone();
        for (var row = 0; row < rowCount; row++)
        {
            into[row] = next[groups[row]]++;
        }
    }

    [MethodImpl(Hot.Loop)]
    public static T[] Scatter<T>(T[] values, int[] destinations, int rowCount)
    {
        var moved = Uninitialized<T>(rowCount);
        for (var row = 0; row < rowCount; row++)
        {
            moved[destinations[row]] = values[row];
        }

        return moved;
    }
}

/// <summary>The rows of each group, in their original order.</summary>
internal sealed class RowGroups
{
    private readonly int[] _starts;
    private readonly int[] _rows;

    [MethodImpl(Hot.Loop)]
    public RowGroups(int[] groups, int groupCount, int rowCount)
    {
        _starts = Rows.Starts(groups, groupCount, rowCount, out _);
        _rows = Uninitialized<int>(rowCount);
        var next = (int[])_starts.Clone();
        for (var row = 0; row < rowCount; row++)
        {
            _rows[next[groups[row]]++] = row;
        }
    }

    public int Count => _starts.Length - 1;

    public ReadOnlySpan<int> this[int group] => _rows.AsSpan(_starts[group], _starts[group + 1] - _starts[group]);
}
