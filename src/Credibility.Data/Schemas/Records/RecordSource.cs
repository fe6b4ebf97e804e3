using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>
/// Some of an imported table's records, back from the pipeline. Messages and exhibits still name their file and lines.
/// </summary>
internal sealed class RecordSource(RecordTable table) : TableSource
{
    private readonly byte[] _scratch = new byte[16];
    private readonly TablePart _origin = table.Table.Parts[0];

    public RecordTable Table => table;

    /// <summary>The rows of the imported table that came back.</summary>
    public List<int> Chosen { get; } = [];

    public AddedCells Added { get; } = new();

    public override Header Header =>
        field ??= new(_origin.Source.Name, [.. Columns.Select(column => column.Name)], Sample())
        {
            Origins = [.. Columns.Select(column => column.Origin)],
            Reserved = [.. Enumerable.Range(0, Columns.Length).Where(column => Columns[column].Derived)],
            Titles = _origin.Source.Header.Titles,
            GuessesPolicy = _origin.Source.Header.GuessesPolicy,
        };

    public override string Unit => _origin.Source.Unit;

    public override NumberCustom Custom => _origin.Source.Custom;

    private RecordColumn[] Columns => field ??= Added.Over([.. table.Columns, .. table.Hidden]);

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) =>
        _origin.Source.Describe(rows, leftOut);

    /// <summary>Passes on what the import found.</summary>
    /// <param name="work">Hears of its doubts again.</param>
    public void HandDown(TablePart part, Work work)
    {
        foreach (var imported in table.Table.Parts)
        {
            part.LeftOut.AddRange(imported.LeftOut);
            part.SkippedIds.AddRange(imported.SkippedIds);
            part.SetAside.AddRange(imported.SetAside);
            part.Doubts.AddRange(imported.Doubts.Select(doubt => doubt with { DrawnFrom = [] }));
        }

        part.FiscalYears = _origin.FiscalYears;
        var filtered = table.Table.Count - Chosen.Count;
        part.RowsOfOthers = _origin.RowsOfOthers + filtered;
        if (filtered > 0)
        {
            part.LeftOut.Add(
                Invariant(
                    $"{Name}: {filtered:N0} of {Counted(table.Table.Count, "row")} were filtered out in the pipeline."
                )
            );
        }

        part.Doubts.ForEach(work.Report);
    }

    public override IEnumerable<SourceRow> Rows(Work work) =>
        Chosen.Select(row => new SourceRow(LineOf(row), CellsOf(row)));

    /// <summary>
    /// Total rows and notes went when the records were imported, so every row is kept without a look.
    /// </summary>
    public override void Scan(TableBuilder builder, Work work)
    {
        var block = builder.NewBlock();
        for (var first = 0; first < Chosen.Count && !builder.MustStop; first += RowScanner.BlockRows)
        {
            var end = Math.Min(first + RowScanner.BlockRows, Chosen.Count);
            work.Progress("Reading " + Name, (double)first / Chosen.Count);
            Fill(block, first, end);
            builder.Commit(block, 0, (double)end / Chosen.Count);
        }
    }

    private List<object?[]> Sample() => [.. Chosen.Take(Header.SampleRows).Select(CellsOf)];

    private object?[] CellsOf(int row) => Array.ConvertAll(Columns, column => column.Value(row));

    private long LineOf(int row) => table.Table.Parts.Count == 1 ? _origin.Line(row) : table.Table.Locate(row).Line;

    [MethodImpl(Hot.Loop)]
    private void Fill(Block block, int first, int end)
    {
        var columns = Columns;
        for (var i = first; i < end; i++)
        {
            var row = Chosen[i];
            var at = block.Begin(LineOf(row));
            foreach (var label in block.Labels)
            {
                Set(label, at, columns[label.Column], row);
            }

            foreach (var number in block.Numbers)
            {
                var column = columns[number.Column];
                if (column.Stored is double[] numbers && Defined(numbers[row]) is { } stored)
                {
                    number.Set(at, stored);
                }
                else
                {
                    number.Set(at, column.Value(row));
                }
            }

            block.Keep();
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Set(LabelBuffer buffer, int at, RecordColumn column, int row)
    {
        if (column.Stored is LabelColumn labels && labels.Code(row) is { } code)
        {
            buffer.Set(at, labels.Labels.Bytes(code, _scratch));
        }
        else if (column.Stored is int[] periods && new IntegerColumn(periods)[row] is { } period)
        {
            Utf8Formatter.TryFormat(period, _scratch, out var length);
            buffer.Set(at, _scratch.AsSpan(0, length));
        }
        else
        {
            buffer.Set(at, column.Text is { } text ? text(row) : column.Value(row));
        }
    }
}
