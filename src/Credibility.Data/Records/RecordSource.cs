using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Some of an imported table's records, back from the pipeline. Messages and exhibits still name their file and lines.</summary>
internal sealed class RecordSource(RecordTable table) : CellSource
{
    private readonly byte[] _scratch = new byte[16];
    private readonly TableSource _origin = table.Table.Parts[0].Source;
    private readonly Func<int, long> _line = table.Table.Parts[0].Line;

    public RecordTable Table => table;

    public List<int> Rows { get; } = [];

    public AddedCells Added { get; } = new();

    public override Header Header =>
        field ??= new(_origin.Name, [.. Columns.Select(column => column.Name)], Sample(Columns.Length))
        {
            Origins = [.. Columns.Select(column => column.Origin)],
            Derived = [.. Columns.Select(column => column.Derived)],
        };

    public override string Unit => _origin.Unit;

    public override NumberCustom Custom => _origin.Custom;

    public override IReadOnlyList<string> LeftOut =>
        table.Table.Count > Rows.Count
            ?
            [
                .. table.Table.Sources[0].LeftOut,
                Invariant(
                    $"{Name}: {table.Table.Count - Rows.Count:N0} of {Counted(table.Table.Count, "row")} were filtered out in the pipeline."
                ),
            ]
            : table.Table.Sources[0].LeftOut;

    protected override int RowCount => Rows.Count;

    protected override bool Screened => true;

    private RecordColumn[] Columns => field ??= Added.Over(table.Columns);

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) =>
        table.Table.Sources[0] with
        {
            Rows = rows,
            LeftOut = leftOut,
        };

    public override object? Cell(int row, int column) => Columns[column].Value(Rows[row]);

    protected override string Text(int row, int column) =>
        Columns[column].Text is { } text ? text(Rows[row]) ?? "" : base.Text(row, column);

    [MethodImpl(Hot.Loop)]
    protected override bool Set(LabelBuffer buffer, int at, int row) =>
        Columns[buffer.Column].Stored switch
        {
            LabelColumn labels when labels.Codes[Rows[row]] is >= 0 and var code => buffer.Set(
                at,
                labels.Labels.Bytes(code, _scratch)
            ),
            int[] periods
                when periods[Rows[row]] != Days.None
                    && Utf8Formatter.TryFormat(periods[Rows[row]], _scratch, out var length) => buffer.Set(
                at,
                _scratch.AsSpan(0, length)
            ),
            _ => base.Set(buffer, at, row),
        };

    [MethodImpl(Hot.Loop)]
    protected override bool Set(NumberBuffer buffer, int at, int row) =>
        Columns[buffer.Column].Stored is double[] numbers && !double.IsNaN(numbers[Rows[row]])
            ? buffer.Set(at, numbers[Rows[row]])
            : base.Set(buffer, at, row);

    protected override long Line(int row) => _line(Rows[row]);
}
