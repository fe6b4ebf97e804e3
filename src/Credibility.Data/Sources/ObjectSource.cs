namespace Credibility.Data;

/// <summary>Rows that came as objects, one value at a time. The columns are all the names that any row has.</summary>
internal sealed class ObjectSource(string name) : CellSource
{
    private readonly List<string> _names = [];
    private readonly List<List<object?>> _columns = [];
    private readonly Dictionary<string, int> _byName = new(StringComparer.OrdinalIgnoreCase);
    private int _rows,
        _next;

    public override Header Header => field ??= new(name, [.. _names.Select(CellText.Clean)], Sample(_names.Count));

    public override string Unit => "object";

    protected override int RowCount => _rows;

    public void Add(IEnumerable<KeyValuePair<string, object?>> cells)
    {
        _next = 0;
        foreach (var (header, value) in cells)
        {
            // Most rows have the names of the one before, in the same order.
            if ((_next >= _names.Count || _names[_next] != header) && !_byName.TryGetValue(header, out _next))
            {
                _byName[header] = _next = _names.Count;
                _names.Add(header);
                _columns.Add([]);
            }

            var column = _columns[_next++];
            while (column.Count <= _rows)
            {
                column.Add(null);
            }

            column[_rows] = value;
        }

        _rows++;
    }

    public override object? Cell(int row, int column) => row < _columns[column].Count ? _columns[column][row] : null;

    protected override long Line(int row) => row + 1;
}
