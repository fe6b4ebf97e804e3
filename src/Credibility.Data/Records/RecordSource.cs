namespace Credibility.Data;

/// <summary>Some of an imported table's records, back from the pipeline. Messages and exhibits still name their file and lines.</summary>
internal sealed class RecordSource(RecordTable table) : CellSource
{
    private readonly RecordColumn[] _columns = [.. table.Columns];
    private readonly TableSource _origin = table.Table.Parts[0].Source;
    private readonly Func<int, long> _line = table.Table.Parts[0].Line;

    public RecordTable Table => table;

    public List<int> Rows { get; } = [];

    public override Header Header => field ??= new(_origin.Name, [.. _columns.Select(column => column.Name)], Sample(_columns.Length))
    {
        Origins = [.. _columns.Select(column => column.Origin)],
        Derived = [.. _columns.Select(column => column.Derived)],
    };

    public override string Unit => _origin.Unit;

    public override NumberCustom Custom => _origin.Custom;

    public override IReadOnlyList<string> LeftOut => table.Table.Count > Rows.Count
        ? [.. table.Table.Sources[0].LeftOut, Invariant($"{Name}: {table.Table.Count - Rows.Count:N0} of {Counted(table.Table.Count, "row")} were filtered out in the pipeline.")]
        : table.Table.Sources[0].LeftOut;

    protected override int RowCount => Rows.Count;

    protected override bool Screened => true;

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) => table.Table.Sources[0] with { Rows = rows, LeftOut = leftOut };

    public override object? Cell(int row, int column) => _columns[column].Value(Rows[row]);

    protected override string Text(int row, int column) => _columns[column].Text is { } text ? text(Rows[row]) ?? "" : base.Text(row, column);

    protected override long Line(int row) => _line(Rows[row]);
}
