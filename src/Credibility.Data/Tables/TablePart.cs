namespace Credibility.Data;

/// <summary>Rows of a file that are data, and are not in the table.</summary>
/// <param name="Amount">Their loss or payroll, as far as it could be read.</param>
internal sealed record RowsSetAside(string Reason, int RowCount, double Amount)
{
    public const string Invalid = "Invalid rows";
    public const string EarlierValuations = "Earlier valuations";
    public const string OtherCoverage = "Other coverage";
}

/// <summary>The rows of a table that came from one source, and what is known about that source.</summary>
/// <param name="Line">The line of each row of the part.</param>
internal sealed record TablePart(int FirstRow, TableSource Source, Func<int, long> Line)
{
    /// <summary>The rows of data that were read. A later step may set some aside.</summary>
    public int RowsRead { get; init; }

    /// <summary>For records: the rows of their file that did not come down the pipeline.</summary>
    public int RowsFilteredOut { get; set; }

    /// <summary>The layout that the source was read by.</summary>
    public Layout? Layout { get; init; }

    /// <summary>Null unless its periods are fiscal years.</summary>
    public FiscalYearUse? FiscalYears { get; set; }

    /// <summary>Whether its last row, notes aside, was a total.</summary>
    public bool EndsWithTotal { get; set; }

    /// <summary>Whether the user named the claims' total, and its parts do not add up to it.</summary>
    public bool TrustsTotal { get; set; }

    /// <summary>Whether a column of recoveries has dollars that no claim's loss is net of.</summary>
    public bool HasUndeductedRecovery { get; set; }

    /// <summary>By header, the values of the rows that the layout's Include left out.</summary>
    public Dictionary<string, string[]> Excluded { get; init; } = Data.Layout.Map<string[]>();

    /// <summary>A sentence for each row, or kind of row, that was not used.</summary>
    public List<string> LeftOut { get; init; } = [];

    public List<string> SkippedIds { get; init; } = [];

    public List<Diagnostic> Doubts { get; init; } = [];

    public List<RowsSetAside> SetAside { get; init; } = [];

    /// <summary>What was learned about a column, by its header, for a layout's view.</summary>
    public Dictionary<string, string> Remarks { get; init; } = [];

    /// <summary>
    /// The headers of the columns that were taken out of each claim's total, by the role of their sum.
    /// </summary>
    public Dictionary<string, string[]> Adjustments { get; init; } = [];

    /// <summary>The source as results carry it. It shares this part's lists, and so has the later doubts too.</summary>
    public InputSource Input =>
        Source.Describe(RowsRead, LeftOut) with
        {
            Key = Source.Key,
            RowsInAll = RowsRead + RowsFilteredOut + SetAside.Sum(rows => rows.RowCount),
            SkippedIds = SkippedIds,
            Doubts = Doubts,
        };
}
