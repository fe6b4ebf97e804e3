namespace Credibility.Data;

/// <summary>The table on one sheet of a workbook.</summary>
internal sealed class SheetSource : TableSource
{
    // Beyond these, a column with no header and nothing in its first rows is only the gap before a stray cell.
    private const int NearColumns = 256;

    private readonly Workbook _workbook;
    private readonly long _headerRow;
    private bool _passLackedMerges;
    private string? _period;
    private Header _header;

    private SheetSource(Workbook workbook, Sheet sheet, Header header, long headerRow)
    {
        _workbook = workbook;
        Sheet = sheet;
        _header = header;
        _headerRow = headerRow;
    }

    public Sheet Sheet { get; }

    /// <summary>The other sheets that continue this one's table.</summary>
    public List<SheetSource> Following { get; } = [];

    /// <summary>Whether the sheets hold different parts of one table, so that none would serve alone.</summary>
    public bool AreUnlikeParts { get; set; }

    public override Header Header => _header;

    public override string Unit => "row";

    public override IReadOnlyList<TableSource> Sheets => [this, .. Following];

    public override int SerialOffset => _workbook.CountsFrom1904 ? Workbook.DaysTo1904 : 0;

    public override bool MustScanAgain => _passLackedMerges && MergesInData().Count > 0;

    private int[]? KeptColumns { get; init; }

    /// <summary>Null for a sheet with nothing on it.</summary>
    public static SheetSource? Of(Workbook workbook, Sheet sheet, SourceOptions options)
    {
        var first = sheet.Rows(options.Work).Take(Header.SampleRows);
        var rows = first
            .Select(row =>
                row with
                {
                    Cells = [.. row.Cells.Take(Array.FindLastIndex(row.Cells, cell => cell is not null) + 1)],
                }
            )
            .ToList();
        var cells = rows.ConvertAll(row => row.Cells);
        var finder = new HeaderFinder(cells, options.NamedHeaders)
        {
            MergesInRow = row => sheet.HeadingsIn(rows[row].Line, options.Work),
        };
        if (finder.Find() is not { } place)
        {
            return null;
        }

        var width = cells.Max(row => row.Length);
        bool IsKept(int column) =>
            column < NearColumns
            || place.Names.ElementAtOrDefault(column) is [_, ..]
            || cells.Exists(row => column < row.Length && row[column] is not null);

        int[] kept = [.. Enumerable.Range(0, Math.Max(width, place.Names.Length)).Where(IsKept)];
        var narrowed = place with
        {
            Names = Array.ConvertAll(kept, column => place.Names.ElementAtOrDefault(column) ?? ""),
        };
        var sample = width > NearColumns ? rows.ConvertAll(row => Narrowed(row, kept).Cells) : cells;
        return new(
            workbook,
            sheet,
            narrowed.ToHeader($"{workbook.Name} [{sheet.Name}]", sample),
            rows[place.LastRow].Line
        )
        {
            KeptColumns = width > NearColumns ? kept : null,
        };
    }

    /// <summary>Gives every row a Period, for a sheet that is named for its year and has no column of years.</summary>
    public void AddPeriod(string period)
    {
        _period = period;
        var sample = _header.Sample.Select(WithPeriod).ToList();
        _header = new(Name, [.. _header.Names, "Period"], sample) { Titles = _header.Titles };
    }

    public override IEnumerable<Finding> Findings
    {
        get
        {
            if (Following.Count > 0 && !AreUnlikeParts)
            {
                yield return new(Fault.SheetsJoined, Following.Prepend(this).Select(each => each.Sheet.Name).ToList());
            }

            if (Sheet.HiddenRows.FindAll(row => row > _headerRow) is [var first, ..] hidden)
            {
                yield return new(Fault.HiddenRows, hidden.Count) { Location = At(first) };
            }
        }
    }

    public override InputSource Describe(int rows, IReadOnlyList<string> leftOut) =>
        new(Name, _workbook.Sha256, rows, leftOut);

    public override IEnumerable<SourceRow> Rows(Work work)
    {
        _passLackedMerges = Sheet.Merges is null;
        var rows = Sheet.Rows(work).Where(row => row.Line > _headerRow);
        if (MergesInData() is { Count: > 0 } merges)
        {
            rows = Unmerged(rows, merges);
        }

        rows = KeptColumns is { } kept ? rows.Select(row => Narrowed(row, kept)) : rows;
        return _period is null ? rows : rows.Select(WithPeriodIfData);
    }

    private static SourceRow Narrowed(SourceRow row, int[] kept) =>
        row with
        {
            Cells = Array.ConvertAll(kept, column => row[column]),
        };

    private static IEnumerable<SourceRow> Unmerged(IEnumerable<SourceRow> rows, List<MergedRange> merges)
    {
        var byFirstRow = merges.ToLookup(range => range.FirstRow);
        var open = new List<(MergedRange Range, MergedCell Cell)>();
        foreach (var row in rows)
        {
            open.RemoveAll(merge => merge.Range.LastRow < row.Line);
            var width = open.Aggregate(row.Cells.Length, (most, merge) => Math.Max(most, merge.Range.Column + 1));
            var cells = new object?[width];
            Array.Copy(row.Cells, cells, row.Cells.Length);
            foreach (var (range, cell) in open)
            {
                cells[range.Column] = cell;
            }

            var starting = byFirstRow[row.Line].Where(range => row[range.Column] is not null);
            open.AddRange(starting.Select(range => (range, new MergedCell(row[range.Column]))));
            yield return row with
            {
                Cells = cells,
            };
        }
    }

    private List<MergedRange> MergesInData() => Sheet.Merges?.FindAll(range => range.FirstRow > _headerRow) ?? [];

    // A note below the table must stay one cell of words.
    private SourceRow WithPeriodIfData(SourceRow row) =>
        row.Cells.Count(cell => cell is not null) > 1 ? row with { Cells = WithPeriod(row.Cells) } : row;

    private object?[] WithPeriod(object?[] cells)
    {
        var ownColumns = Array.LastIndexOf(_header.Names, "Period") is >= 0 and var added
            ? added
            : _header.Names.Length;
        var extended = new object?[ownColumns + 1];
        Array.Copy(cells, extended, Math.Min(cells.Length, ownColumns));
        extended[ownColumns] = _period;
        return extended;
    }
}
