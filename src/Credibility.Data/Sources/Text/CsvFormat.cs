using CsvHelper;

namespace Credibility.Data;

/// <summary>What the start of a delimited file shows: the delimiter, the header, and where the data begins.</summary>
internal sealed record CsvFormat(char Delimiter, Header Header)
{
    private const string UsualDelimiters = ",;\t|";

    /// <summary>The first byte after the header.</summary>
    public int DataOffset { get; private init; }

    public int HeaderLine { get; private init; }

    /// <summary>The columns up to the last that has a name.</summary>
    public int NamedWidth { get; private init; }

    /// <summary>The cells that a row of data has.</summary>
    public int Width { get; private init; }

    /// <summary>
    /// The cells that a row must have. Columns of text at the end may be left off, since no number can then slip into
    /// the wrong column.
    /// </summary>
    public int LeastWidth { get; private init; }

    /// <summary>How well the delimiter fits: first by the headers that it makes known, then by the rows.</summary>
    private (int KnownHeaders, int FittingRows) Fit { get; init; }

    /// <param name="isWholeFile">Whether the bytes are the whole file.</param>
    public static CsvFormat Of(string name, ArraySegment<byte> head, bool isWholeFile, SourceOptions options)
    {
        RefuseOtherFormats(name, head.AsSpan());
        var given = options.Delimiter ?? DeclaredDelimiter(head.AsSpan());
        CsvFormat? best = null;
        foreach (var delimiter in given?.ToString() ?? UsualDelimiters)
        {
            if (best is not null && head.AsSpan().IndexOf((byte)delimiter) < 0)
            {
                continue;
            }

            var format = Try(name, head, isWholeFile, delimiter, options);
            if (format is not null && (best is null || format.Fit.CompareTo(best.Fit) > 0))
            {
                best = format;
            }
        }

        return best ?? throw NoHeader(name, head.Count, isWholeFile);
    }

    public static bool IsDelimiter(char c) =>
        c is > '\0' and < '\u007F' and not ('"' or '\r' or '\n') && !char.IsLetterOrDigit(c);

    public static CsvReaderOptions Options(char delimiter, bool hasQuotes) =>
        new()
        {
            Separator = delimiter,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = hasQuotes && delimiter != ' ',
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
    public static int LineBreaks(ReadOnlySpan<byte> row)
    {
        var breaks = 0;
        for (var i = row.IndexOfAny((byte)'\n', (byte)'\r'); i >= 0 && i < row.Length; i++)
        {
            var isLoneReturn = row[i] == '\r' && row.Slice(i) is not [_, (byte)'\n', ..];
            if (row[i] == '\n' || isLoneReturn)
            {
                breaks++;
            }
        }

        return breaks;
    }

    private static void RefuseOtherFormats(string name, ReadOnlySpan<byte> head)
    {
        var start = head.Slice(0, Math.Min(head.Length, 4096));
        if (start.StartsWith("%PDF-"u8))
        {
            const string Advice =
                "Ask the carrier for the same report as an Excel or CSV file, with a row for each claim.";
            throw ErrorCode.FileUnreadable.Error($"{name} is a PDF file, which cannot be read. {Advice}", name);
        }

        if (start.IndexOf((byte)0) != start.LastIndexOf((byte)0))
        {
            throw ErrorCode.FileUnreadable.Error(
                $"{name} is not text, a workbook or a gzip archive. If it is text, give -Encoding.",
                name
            );
        }

        // Many systems export a web page and call it .xls.
        var text = CellText.Decode(start).ToUpperInvariant();
        bool Has(string mark) => text.Contains(mark, StringComparison.Ordinal);
        var isMarkup = text.StartsWith("<", StringComparison.Ordinal) || Has("MIME-VERSION:");
        if (isMarkup && (Has("<HTML") || Has("<TABLE") || Has("<?XML") || Has("<WORKBOOK") || Has("<!DOCTYPE")))
        {
            var kind = Has("<HTML") || !Has("<?XML") ? "a web page (HTML)" : "an XML document";
            throw ErrorCode.FileUnreadable.Error(
                $"{name} is {kind}, not a workbook or delimited text. Open it in Excel and save it as .xlsx or .csv.",
                name
            );
        }
    }

    /// <summary>Excel's first line, sep=;</summary>
    private static char? DeclaredDelimiter(ReadOnlySpan<byte> head)
    {
        var line = head is [(byte)'"', ..] ? head.Slice(1) : head;
        var isDeclared = line.Length > 4 && (line.StartsWith("sep="u8) || line.StartsWith("SEP="u8));
        return isDeclared && IsDelimiter((char)line[4]) ? (char)line[4] : null;
    }

    private static CredibilityException NoHeader(string name, int bytes, bool isWholeFile)
    {
        if (isWholeFile)
        {
            return ErrorCode.NoData.Error($"{name} is empty.", name);
        }

        const string Remedy = "Check for a quote that is not closed, and the file's line ends.";
        return ErrorCode.LimitExceeded.Error($"{name} has no header in its first {bytes >> 10:N0} KiB. {Remedy}", name);
    }

    private static CsvFormat? Try(
        string name,
        ArraySegment<byte> head,
        bool isWhole,
        char delimiter,
        SourceOptions options
    )
    {
        var rows = FirstRows(head, isWhole, delimiter);
        var cells = rows.ConvertAll(row => row.Cells);
        if (new HeaderFinder(cells, options.NamedHeaders).Find() is not { } place)
        {
            return null;
        }

        var header = place.ToHeader(name, cells);
        var namedWidth = Array.FindLastIndex(header.Names, each => each.Length > 0) + 1;
        var fittingRows = header.Sample.Count(row => row.Length == header.Names.Length);
        var leastWidth = namedWidth;
        while (leastWidth > 1 && header.Sample.Count > 0 && IsOptionalText(header, leastWidth - 1))
        {
            leastWidth--;
        }

        var last = rows[place.LastRow];
        var lineEnd = head.AsSpan(last.End) is [(byte)'\r', (byte)'\n', ..] ? 2 : 1;
        return new(delimiter, header)
        {
            DataOffset = Math.Min(last.End + lineEnd, head.Count),
            HeaderLine = last.Line,
            NamedWidth = namedWidth,
            Width = WidthOfRows(header, namedWidth, fittingRows),
            LeastWidth = leastWidth,
            Fit = (place.Known, header.Names.Length > 1 ? 1 + fittingRows : 0),
        };
    }

    private static List<SampleRow> FirstRows(ArraySegment<byte> head, bool isWholeFile, char delimiter)
    {
        var rows = new List<SampleRow>();
        using var csv = CsvReader.Create(head.AsMemory(), Options(delimiter, head.AsSpan().IndexOf((byte)'"') >= 0));
        for (var line = 0; rows.Count < Header.SampleRows && csv.Read(); )
        {
            var end = (int)csv.ByteOffset + csv.RawRecord.Length;
            var mayBeCutShort = !isWholeFile && end >= head.Count - 1;
            if (mayBeCutShort)
            {
                break;
            }

            line += 1 + LineBreaks(csv.RawRecord);
            var cells = Cells(csv);
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                rows.Add(new(cells, end, line));
            }
        }

        return rows;
    }

    /// <summary>Rows may all end with a delimiter that the header lacks, or the other way around.</summary>
    private static int WidthOfRows(Header header, int namedWidth, int fittingRows)
    {
        if (2 * fittingRows >= header.Sample.Count)
        {
            return header.Names.Length;
        }

        var first = header.Sample[0].Length;
        return first >= namedWidth && header.Sample.All(row => row.Length <= first) ? first : header.Names.Length;
    }

    private static bool IsOptionalText(Header header, int column) =>
        !header.Values(column).Any(text => NumberParser.Read(text).IsNumber)
        && !header.Meanings[column].Fits(Roles.Loss);

    /// <param name="End">The offset of the row's line end.</param>
    private sealed record SampleRow(object?[] Cells, int End, int Line);
}
