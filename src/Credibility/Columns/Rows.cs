using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Grouping and gathering rows by whole-number codes, in linear time.</summary>
internal static class Rows
{
    private const int SparseFactor = 8;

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
        // A few rows of a large table must not pay for all of its labels, or fitting many groups would be quadratic.
        if (innerCount / SparseFactor > rowCount)
        {
            inner = Compact(inner, rowCount);
            innerCount = rowCount;
        }

        // Most labels have one parent, and are found without hashing. So are all where the rows are in the order of
        // their parents, since a parent that has been left never comes back.
        // An ordinal counts from 1, so that a new array stands for labels not yet seen.
        var knownPair = new (int Outer, int Ordinal)[innerCount + 1];
        var isInOrder = outer is null || IsAscending(outer, rowCount);
        Dictionary<(int, int), int>? laterPairs = null;
        var firstRows = new List<int>(innerCount);
        for (var row = 0; row < rowCount; row++)
        {
            var parent = outer is null ? 0 : outer[row];
            ref var known = ref knownPair[inner[row] + 1];
            if (known.Ordinal == 0 || (isInOrder && known.Outer != parent))
            {
                firstRows.Add(row);
                known = (parent, firstRows.Count);
            }

            var ordinal = known.Ordinal;
            if (known.Outer != parent)
            {
                laterPairs ??= [];
                if (!laterPairs.TryGetValue((parent, inner[row]), out ordinal))
                {
                    firstRows.Add(row);
                    ordinal = firstRows.Count;
                    laterPairs.Add((parent, inner[row]), ordinal);
                }
            }

            into[row] = ordinal - 1;
        }

        return [.. firstRows];
    }

    /// <summary>Where each group's rows would start if they were sorted by group, and one entry for the end.</summary>
    [MethodImpl(Hot.Loop)]
    public static int[] Starts(int[] groups, int groupCount, int rowCount, out bool sorted)
    {
        var starts = new int[groupCount + 1];
        var previous = 0;

        // Turns negative at the first fall from one row to the next, with no branch in the loop.
        var falls = 0;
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

    /// <summary>Writes where each row goes in a stable sort by group.</summary>
    /// <param name="into">May be the groups themselves.</param>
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

    [MethodImpl(Hot.Loop)]
    private static bool IsAscending(int[] codes, int rowCount)
    {
        for (var row = 1; row < rowCount; row++)
        {
            if (codes[row] < codes[row - 1])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The codes renumbered from 0, in order of first appearance.</summary>
    private static int[] Compact(int[] codes, int rowCount)
    {
        var numbers = new Dictionary<int, int>();
        var compact = new int[rowCount];
        for (var row = 0; row < rowCount; row++)
        {
            numbers.TryAdd(codes[row], numbers.Count);
            compact[row] = numbers[codes[row]];
        }

        return compact;
    }
}
