using System.Runtime.CompilerServices;

namespace Credibility;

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
