using CsvHelper;

namespace Credibility.Data;

/// <summary>What the start of a delimited file shows: the delimiter, the header, and where the data begins.</summary>
/// <param name="Width">The cells that a row of data has.</param>
/// <param name="LeastWidth">The cells that it must have. Columns of text at the end may be left off, since no number can then slip into the wrong column.</param>
internal sealed record CsvLayout(
    char Delimiter,
    Header Header,
    int DataOffset,
    int HeaderLine,
    int Width,
    int LeastWidth,
    int Score
)
{
    /// <param name="whole">Whether the bytes are the whole file.</param>
    public static CsvLayout Of(string name, ArraySegment<byte> head, bool whole, ReadOptions options)
    {
        var bytes = head.AsSpan();
        if (
            bytes.Slice(0, Math.Min(bytes.Length, 4096)) is var start
            && start.IndexOf((byte)0) != start.LastIndexOf((byte)0)
        )
        {
            throw ErrorCode.FileUnreadable.Error(
                $"{name} is not text, a workbook or a gzip archive. If it is text, give -Encoding.",
                name
            );
        }

        var line = bytes is [(byte)'"', ..] ? bytes.Slice(1) : bytes;
        var told = options.Delimiter
            ?? (line.Length > 4 && (line.StartsWith("sep="u8) || line.StartsWith("SEP="u8)) ? (char)line[4] : null);
        CsvLayout? best = null;
        foreach (var delimiter in told is { } only && IsDelimiter(only) ? only.ToString() : ",;\t|")
        {
            if (
                (best is null || bytes.IndexOf((byte)delimiter) >= 0)
                && Try(name, head, whole, delimiter, options) is { } layout
                && layout.Score > (best?.Score ?? -1)
            )
            {
                best = layout;
            }
        }

        return best
            ?? throw (
                whole
                    ? ErrorCode.NoData.Error($"{name} is empty.", name)
                    : ErrorCode.LimitExceeded.Error(
                        $"{name} has no header in its first {head.Count >> 10:N0} KiB. Check for a quote that is not closed, and the file's line ends.",
                        name
                    )
            );
    }

    public static bool IsDelimiter(char c) =>
        c is > '\0' and < '\u007F' and not ('"' or '\r' or '\n') && !char.IsLetterOrDigit(c);

    public static CsvReaderOptions Options(char delimiter, bool quotes) =>
        new()
        {
            Separator = delimiter,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = quotes && delimiter != ' ',
        };

    public static string[] Cells(CsvReader csv)
    {
        var cells = new string[csv.FieldCount];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = CellText.Decode(csv.GetSpan(column));
        }

        return cells;
    }

    /// <summary>The line ends inside a row's quotes.</summary>
    public static int Breaks(ReadOnlySpan<byte> row)
    {
        var breaks = 0;
        for (var i = row.IndexOfAny((byte)'\n', (byte)'\r'); i >= 0 && i < row.Length; i++)
        {
            breaks += row[i] == '\n' || (row[i] == '\r' && (i + 1 == row.Length || row[i + 1] != '\n')) ? 1 : 0;
        }

        return breaks;
    }

    private static CsvLayout? Try(string name, ArraySegment<byte> head, bool whole, char delimiter, ReadOptions options)
    {
        var (rows, ends, lines) = (new List<object?[]>(), new List<int>(), new List<int>());
        using var csv = CsvReader.Create(head.AsMemory(), Options(delimiter, head.AsSpan().IndexOf((byte)'"') >= 0));
        for (var line = 0; rows.Count < Header.SampleRows && csv.Read(); )
        {
            var end = (int)csv.ByteOffset + csv.RawRecord.Length;
            if (!whole && end >= head.Count - 1)
            {
                break;
            }

            line += 1 + Breaks(csv.RawRecord);
            if (Cells(csv) is var cells && Array.Exists(cells, cell => cell.Length > 0))
            {
                rows.Add(cells);
                ends.Add(end);
                lines.Add(line);
            }
        }

        var (at, known) = Header.Locate(rows, options.Names.Headers);
        if (at < 0)
        {
            return null;
        }

        var names = (string[])rows[at];
        var sample = rows.GetRange(at + 1, rows.Count - at - 1);
        var header = new Header(name, names, sample);

        // Rows may all end with a delimiter that the header lacks, or the other way about.
        var named = Array.FindLastIndex(names, each => each.Length > 0) + 1;
        var fitting = sample.FindAll(row => row.Length == names.Length).Count;
        var width =
            2 * fitting < sample.Count
            && sample[0].Length >= named
            && sample.TrueForAll(row => row.Length <= sample[0].Length)
                ? sample[0].Length
                : names.Length;
        var least = named;
        while (least > 1 && sample.Count > 0 && IsOptionalText(header, least - 1))
        {
            least--;
        }

        var rest = head.AsSpan(ends[at]);
        var offset = ends[at] + (rest is [(byte)'\r', (byte)'\n', ..] ? 2 : Math.Min(rest.Length, 1));
        return new(
            delimiter,
            header,
            offset,
            lines[at],
            width,
            least,
            (known << 16) + (names.Length > 1 ? 1 + fitting : 0)
        );
    }

    private static bool IsOptionalText(Header header, int column)
    {
        foreach (var cell in header.Cells(column))
        {
            if (
                cell is string { Length: > 0 } text
                && (NumberParser.IsDigits(text) || NumberParser.Read(text) != default)
            )
            {
                return false;
            }
        }

        return Roles.Loss.Rank(header.Keys[column]) < 0;
    }
}
