using System.Runtime.CompilerServices;
using CsvHelper;

namespace Credibility.Data;

/// <summary>Parses chunks of whole rows into a block. A plain row goes straight from bytes to buffers; any other is examined as text.</summary>
internal sealed class CsvChunkParser
{
    private readonly CsvLayout _layout;
    private readonly Block _block;
    private readonly CsvReaderOptions _plain,
        _quoted;
    private readonly int _named;
    private bool _badQuote;

    public CsvChunkParser(CsvLayout layout, Block block)
    {
        (_layout, _block) = (layout, block);
        _named = Array.FindLastIndex(layout.Header.Names, name => name.Length > 0) + 1;
        _plain = CsvLayout.Options(layout.Delimiter, quotes: false);
        // A quote in the middle of a cell, as in 5" pipe, is only text.
        _quoted = CsvLayout.Options(layout.Delimiter, quotes: true) with
        {
            OnMalformedRecord = record => _badQuote |= record.Reason != CsvMalformedReason.StrayQuote,
        };
    }

    /// <summary>Returns the number of lines.</summary>
    [MethodImpl(Hot.Loop)]
    public int Parse(byte[] buffer, int length)
    {
        var bytes = buffer.AsSpan(0, length);
        var (quotes, totals) = (bytes.IndexOf((byte)'"') >= 0, TotalLabel.MayBeIn(bytes));
        var (block, labels, numbers, width) = (_block, _block.Labels, _block.Numbers, _layout.Width);
        var lines = 0;
        using var csv = CsvReader.Create(new ReadOnlyMemory<byte>(buffer, 0, length), quotes ? _quoted : _plain);
        while (csv.Read())
        {
            var row = block.Begin(++lines);
            var (plain, any) = (csv.FieldCount == width, false);
            foreach (var label in labels)
            {
                var filled = label.Set(row, csv.GetSpan(label.Column));
                any |= filled;
                plain &= filled | !label.IsKey;
            }

            foreach (var number in numbers)
            {
                any |= number.Set(row, csv.GetSpan(number.Column));
            }

            var breaks = quotes ? CsvLayout.Breaks(csv.RawRecord) : 0;
            lines += breaks;
            if (
                plain
                && any
                && breaks == 0
                && !_badQuote
                && !block.HasProblem
                && (width == _named || !HasUnnamedCells(csv))
                && !(totals && MayBeTotal(csv))
            )
            {
                block.Keep();
            }
            else
            {
                var cells = CsvLayout.Cells(csv);
                block.Examine(
                    cells,
                    Misshapen(csv, cells, breaks, unended: csv.ByteOffset + csv.RawRecord.Length == length)
                );
                _badQuote = false;
            }
        }

        return lines;
    }

    [MethodImpl(Hot.Loop)]
    private bool MayBeTotal(CsvReader csv)
    {
        foreach (var column in _block.TotalColumns)
        {
            if (TotalLabel.MayBeIn(csv.GetSpan(column)))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasUnnamedCells(CsvReader csv)
    {
        for (var column = _named; column < csv.FieldCount; column++)
        {
            if (!csv.IsEmpty(column))
            {
                return true;
            }
        }

        return false;
    }

    private RowProblem? Misshapen(CsvReader csv, string[] cells, int breaks, bool unended)
    {
        RowProblem Problem(ErrorCode code, FormattableString fault) => new(code, _block.Line, null, Invariant(fault));

        // Two stray quotes make one cell of the rows between them, each of which still has all its delimiters.
        if (
            _badQuote
            || (
                breaks > 0
                && _named > 2
                && CellText
                    .Decode(csv.RawRecord)
                    .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                    .All(line => line.Count(c => c == _layout.Delimiter) >= _named - 1)
            )
        )
        {
            return Problem(
                ErrorCode.InvalidQuote,
                $"a quote is not closed, or has more text after it{(breaks > 0 ? $", and takes in the next {Counted(breaks, "line")}" : "")}."
            );
        }

        // A cell beyond the header may be the end of 1,234 without its quotes.
        var beyond = cells.Skip(_named).Where(cell => cell.Length > 0).ToArray();
        if (
            cells.Length > Math.Max(_layout.Width, _layout.Header.Names.Length)
            || (beyond.Length > 0 && (cells.Length > _layout.Header.Names.Length || cells.Length != _layout.Width))
        )
        {
            return Problem(
                ErrorCode.InvalidRow,
                $"the row has {cells.Length} cells and the header {_named}. A number such as 1,234, or text with the delimiter in it, needs quotes."
            );
        }

        return cells.Length >= (unended ? _named : _layout.LeastWidth) ? null
            : unended
                ? Problem(
                    ErrorCode.FileCutOff,
                    $"the file ends in the middle of the row, after {cells.Length} of {_named} cells."
                )
            : Problem(ErrorCode.InvalidRow, $"the row has {Counted(cells.Length, "cell")} and the header {_named}.");
    }
}
