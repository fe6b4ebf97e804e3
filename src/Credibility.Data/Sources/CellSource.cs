using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>A table whose cells are in memory, as text, numbers or dates.</summary>
internal abstract class CellSource : TableSource
{
    private const int BlockRows = 1 << 14;

    protected abstract int RowCount { get; }

    /// <summary>Whether total rows and the like are already gone.</summary>
    protected virtual bool Screened => false;

    public override void Scan(TableBuilder builder, Work work)
    {
        var block = builder.NewBlock();
        for (var first = 0; first < RowCount && !builder.MustStop; first += BlockRows)
        {
            var end = Math.Min(first + BlockRows, RowCount);
            work.Progress("Reading " + Name, (double)first / RowCount);
            Fill(block, first, end);
            builder.Commit(block, 0, (double)end / RowCount);
        }
    }

    public abstract object? Cell(int row, int column);

    /// <summary>The row at a line, for a source whose lines rise.</summary>
    public int RowOf(long line)
    {
        var (low, high) = (0, RowCount - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Line(middle) < line ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    protected abstract long Line(int row);

    /// <summary>The cell where a label is wanted.</summary>
    protected virtual string Text(int row, int column) => CellText.Of(Cell(row, column));

    protected virtual bool Set(LabelBuffer buffer, int at, int row) => buffer.Set(at, Text(row, buffer.Column));

    protected virtual bool Set(NumberBuffer buffer, int at, int row) => buffer.Set(at, Cell(row, buffer.Column));

    protected List<object?[]> Sample(int columns) =>
        [
            .. Enumerable
                .Range(0, Math.Min(RowCount, Header.SampleRows))
                .Select(row => Enumerable.Range(0, columns).Select(column => Cell(row, column)).ToArray()),
        ];

    [MethodImpl(Hot.Loop)]
    private void Fill(Block block, int first, int end)
    {
        var screened = Screened;
        for (var row = first; row < end; row++)
        {
            var at = block.Begin(Line(row));
            var (plain, any) = (true, false);
            foreach (var label in block.Labels)
            {
                var filled = Set(label, at, row);
                any |= filled;
                plain &= filled | !label.IsKey;
            }

            foreach (var number in block.Numbers)
            {
                any |= Set(number, at, row);
            }

            if (screened || (plain && any && !block.HasProblem && !MayBeTotal(block, row)))
            {
                block.Keep();
            }
            else
            {
                block.Examine(Texts(row));
            }
        }
    }

    private string[] Texts(int row) =>
        [.. Enumerable.Range(0, Header.Names.Length).Select(column => Text(row, column))];

    private bool MayBeTotal(Block block, int row)
    {
        foreach (var column in block.TotalColumns)
        {
            if (Cell(row, column) is string text && TotalLabel.MayBeIn(text))
            {
                return true;
            }
        }

        return false;
    }
}
