namespace Credibility.Data;

/// <summary>The line of each row, held only where it is not the line before plus one.</summary>
internal sealed class LineMap
{
    private readonly List<int> _rows = [];
    private readonly List<long> _lines = [];

    public long this[int row]
    {
        get
        {
            var found = _rows.BinarySearch(row);
            return LineFrom(found >= 0 ? found : ~found - 1, row);
        }
    }

    public void Add(int row, long line)
    {
        if (_rows.Count == 0 || LineFrom(_rows.Count - 1, row) != line)
        {
            _rows.Add(row);
            _lines.Add(line);
        }
    }

    private long LineFrom(int entry, int row) => _lines[entry] + row - _rows[entry];
}
