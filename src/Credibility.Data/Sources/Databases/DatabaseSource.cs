using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>The rows of a query or a DataTable. A reader goes only forward, so they are copied.</summary>
/// <param name="names">None for a reader that is closed.</param>
internal sealed class DatabaseSource(string name, string[] names, DatabaseColumn[] columns) : TableSource
{
    private readonly int _count = columns.Length == 0 ? 0 : columns[0].Count;

    public override Header Header =>
        field ??= new(
            name,
            Array.ConvertAll(names, CellText.Clean),
            [.. Enumerable.Range(0, Math.Min(_count, Header.SampleRows)).Select(row => RowAt(row).Cells)]
        );

    public override string Unit => "row";

    /// <summary>Whether its reader had given rows to someone else.</summary>
    public bool WasPartlyRead { get; init; }

    public override IEnumerable<Finding> Findings => WasPartlyRead ? [new(Fault.PartlyRead)] : [];

    public override IEnumerable<SourceRow> Rows(Work work) => Enumerable.Range(0, _count).Select(RowAt);

    public override void Scan(TableBuilder builder, Work work)
    {
        var block = builder.NewBlock();
        var withTotals = Array.FindAll(columns, column => column.MayHaveTotals);
        for (var first = 0; first < _count && !builder.MustStop; first += RowScanner.BlockRows)
        {
            var end = Math.Min(first + RowScanner.BlockRows, _count);
            work.Progress("Reading " + Name, (double)first / _count);
            Fill(block, first, end, withTotals);
            builder.Commit(block, 0, (double)end / _count);
        }
    }

    private SourceRow RowAt(int row) => new(row + 1, Array.ConvertAll(columns, column => column[row]));

    [MethodImpl(Hot.Loop)]
    private void Fill(Block block, int first, int end, DatabaseColumn[] withTotals)
    {
        for (var row = first; row < end; row++)
        {
            var at = block.Begin(row + 1);
            var hasAllKeys = true;
            var hasNumber = false;
            var mayBeTotal = false;
            foreach (var label in block.Labels)
            {
                var cells = columns[label.Column];
                var isFilled = cells.IsNumber(row) ? label.Set(at, cells.Number(row)) : label.Set(at, cells.Text(row));
                hasAllKeys &= isFilled | !label.IsKey;
            }

            foreach (var number in block.Numbers)
            {
                var cells = columns[number.Column];
                hasNumber |= cells.IsNumber(row) ? number.Set(at, cells.Number(row)) : number.Set(at, cells.Text(row));
            }

            foreach (var cells in withTotals)
            {
                mayBeTotal |= TotalLabel.MayBeIn(cells.Text(row));
            }

            if (!mayBeTotal && block.IsPlain(hasAllKeys, hasNumber))
            {
                block.Keep();
            }
            else
            {
                block.Examine(RowAt(row).Texts());
            }
        }
    }
}
