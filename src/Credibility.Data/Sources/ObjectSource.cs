namespace Credibility.Data;

/// <summary>Rows that came as objects, one value at a time. The columns are all the names that any row has.</summary>
internal sealed class ObjectSource(string name) : TableSource
{
    private readonly List<string> _names = [];
    private readonly List<List<object?>> _columns = [];
    private readonly Dictionary<string, int> _byName = new(StringComparer.OrdinalIgnoreCase);
    private int _count;

    public override Header Header => field ??= new(name, [.. _names.Select(CellText.Clean)], Sample());

    public override string Unit => "object";

    public void Add(IEnumerable<KeyValuePair<string, object?>> cells)
    {
        var index = 0;
        foreach (var (header, value) in cells)
        {
            // Most rows have the names of the one before, in the same order.
            if (index >= _names.Count || _names[index] != header)
            {
                index = IndexOf(header);
            }

            var column = _columns[index++];
            while (column.Count <= _count)
            {
                column.Add(null);
            }

            column[_count] = value;
        }

        _count++;
    }

    public override IEnumerable<SourceRow> Rows(Work work)
    {
        var cells = new object?[_names.Count];
        for (var row = 0; row < _count; row++)
        {
            if (row % RowScanner.BlockRows == 0)
            {
                work.Progress("Reading " + Name, (double)row / _count);
            }

            yield return new(row + 1, Copy(row, cells));
        }
    }

    private List<object?[]> Sample() =>
        [
            .. Enumerable
                .Range(0, Math.Min(_count, Header.SampleRows))
                .Select(row => Copy(row, new object?[_names.Count])),
        ];

    private object?[] Copy(int row, object?[] cells)
    {
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = row < _columns[column].Count ? _columns[column][row] : null;
        }

        return cells;
    }

    private int IndexOf(string header)
    {
        if (_byName.TryAdd(header, _names.Count))
        {
            _names.Add(header);
            _columns.Add([]);
        }

        return _byName[header];
    }
}
