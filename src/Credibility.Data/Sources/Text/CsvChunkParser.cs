using System.Runtime.CompilerServices;
using CsvHelper;

namespace Credibility.Data;

/// <summary>
/// Parses chunks of whole rows. A plain row goes straight from bytes into a block's buffers, and any other row is
/// examined as text.
/// </summary>
internal sealed class CsvChunkParser
{
    private readonly CsvFormat _format;
    private readonly CsvReaderOptions _withoutQuotes;
    private readonly CsvReaderOptions _withQuotes;
    private bool _hasBadQuote;

    public CsvChunkParser(CsvFormat format)
    {
        _format = format;
        _withoutQuotes = CsvFormat.Options(format.Delimiter, hasQuotes: false);

        // A quote in the middle of a cell, as in 5" pipe, is only text.
        _withQuotes = CsvFormat.Options(format.Delimiter, hasQuotes: true) with
        {
            OnMalformedRecord = record => _hasBadQuote |= record.Reason != CsvMalformedReason.StrayQuote,
        };
    }

    /// <summary>Returns the number of lines.</summary>
    [MethodImpl(Hot.Loop)]
    public int Parse(byte[] buffer, int length, Block block)
    {
        var bytes = buffer.AsSpan(0, length);
        var hasQuotes = bytes.IndexOf((byte)'"') >= 0;
        var mayHaveTotals = TotalLabel.MayBeIn(bytes);
        var labels = block.Labels;
        var numbers = block.Numbers;
        var width = _format.Width;
        var hasUnnamedColumns = width != _format.NamedWidth;
        var lines = 0;
        using var csv = Open(buffer, length, hasQuotes);
        while (csv.Read())
        {
            var row = block.Begin(++lines);
            var hasAllKeys = true;
            var hasNumber = false;
            foreach (var label in labels)
            {
                hasAllKeys &= label.Set(row, csv.GetSpan(label.Column)) | !label.IsKey;
            }

            foreach (var number in numbers)
            {
                hasNumber |= number.Set(row, csv.GetSpan(number.Column));
            }

            var breaks = hasQuotes ? CsvFormat.LineBreaks(csv.RawRecord) : 0;
            lines += breaks;
            var isWellFormed =
                csv.FieldCount == width && breaks == 0 && !_hasBadQuote && !(hasUnnamedColumns && HasUnnamedCells(csv));
            var mayBeTotal = mayHaveTotals && TotalLabel.MayBeIn(csv.RawRecord);
            if (isWellFormed && !mayBeTotal && block.IsPlain(hasAllKeys, hasNumber))
            {
                block.Keep();
            }
            else
            {
                var cells = CsvFormat.Cells(csv);
                block.Examine(cells, ShapeProblem(csv, cells, breaks, length));
            }
        }

        return lines;
    }

    /// <summary>Adds the chunk's rows to a list as text, and returns the line of the last.</summary>
    public long Parse(byte[] buffer, int length, long linesBefore, List<SourceRow> rows)
    {
        var line = linesBefore;
        using var csv = Open(buffer, length, buffer.AsSpan(0, length).IndexOf((byte)'"') >= 0);
        while (csv.Read())
        {
            var cells = CsvFormat.Cells(csv);
            var breaks = CsvFormat.LineBreaks(csv.RawRecord);
            rows.Add(new(line + 1, cells, ShapeProblem(csv, cells, breaks, length)));
            line += 1 + breaks;
        }

        return line;
    }

    // The block that takes the row knows its line.
    private static RowProblem Problem(ErrorCode code, FormattableString fault) => new(code, 0, null, Invariant(fault));

    private CsvReader Open(byte[] buffer, int length, bool hasQuotes) =>
        CsvReader.Create(new ReadOnlyMemory<byte>(buffer, 0, length), hasQuotes ? _withQuotes : _withoutQuotes);

    private bool HasUnnamedCells(CsvReader csv)
    {
        for (var column = _format.NamedWidth; column < csv.FieldCount; column++)
        {
            if (!csv.IsEmpty(column))
            {
                return true;
            }
        }

        return false;
    }

    private RowProblem? ShapeProblem(CsvReader csv, string[] cells, int breaks, int chunkLength)
    {
        var named = _format.NamedWidth;
        if (_hasBadQuote || (breaks > 0 && IsSeveralRows(csv)))
        {
            _hasBadQuote = false;
            var reach = breaks > 0 ? $", and takes in the next {Counted(breaks, "line")}" : "";
            return Problem(ErrorCode.InvalidQuote, $"a quote is not closed, or has more text after it{reach}.");
        }

        if (IsTooLong(cells))
        {
            const string Cause = "A number such as 1,234, or text with the delimiter in it, needs quotes.";
            return Problem(ErrorCode.InvalidRow, $"the row has {cells.Length} cells and the header {named}. {Cause}");
        }

        var hasNoLineEnd = csv.ByteOffset + csv.RawRecord.Length == chunkLength;
        if (hasNoLineEnd && cells.Length < named)
        {
            return Problem(
                ErrorCode.FileCutOff,
                $"the file ends in the middle of the row, after {cells.Length} of {named} cells."
            );
        }

        return cells.Length < _format.LeastWidth
            ? Problem(ErrorCode.InvalidRow, $"the row has {Counted(cells.Length, "cell")} and the header {named}.")
            : null;
    }

    /// <summary>
    /// Two stray quotes make one cell of the rows between them, each of which has all its delimiters.
    /// </summary>
    private bool IsSeveralRows(CsvReader csv)
    {
        var lines = CellText.Decode(csv.RawRecord).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return _format.NamedWidth > 2
            && lines.All(line => line.Count(c => c == _format.Delimiter) >= _format.NamedWidth - 1);
    }

    /// <summary>A cell beyond the header may be the end of 1,234 without its quotes.</summary>
    private bool IsTooLong(string[] cells)
    {
        var headerWidth = _format.Header.Names.Length;
        if (cells.Length > Math.Max(_format.Width, headerWidth))
        {
            return true;
        }

        var hasUnnamedCells = cells.Skip(_format.NamedWidth).Any(cell => cell.Length > 0);
        return hasUnnamedCells && (cells.Length > headerWidth || cells.Length != _format.Width);
    }
}
