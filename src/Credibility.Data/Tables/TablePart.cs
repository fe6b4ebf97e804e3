namespace Credibility.Data;

/// <summary>Rows of a file that are data, and are not in the table.</summary>
/// <param name="Amount">Their loss or payroll, as far as it could be read.</param>
internal sealed record RowsSetAside(string Reason, int RowCount, double Amount)
{
    public const string Invalid = "Invalid rows";
    public const string EarlierValuations = "Earlier valuations";
    public const string OtherCoverage = "Other coverage";
}

/// <summary>What is known of the fiscal years of a table.</summary>
/// <param name="Named">For which of its two calendar years each is named; null where nothing says.</param>
/// <param name="AreSpans">Whether each label names both years, as 2023-24 does.</param>
internal sealed record FiscalYearUse(FiscalYear? Named, string Example, bool AreSpans = false)
{
    /// <summary>The key of their header. The same header in another table means the same years.</summary>
    public string? HeaderKey { get; init; }
}

/// <summary>The rows of a table that came from one source, and what is known about that source.</summary>
/// <param name="Line">The line of each row of the part.</param>
internal sealed record TablePart(int FirstRow, TableSource Source, Binding Binding, Func<int, long> Line)
{
    /// <summary>The rows of data that were read. A later rule may set some aside.</summary>
    public int RowsRead { get; set; }

    /// <summary>
    /// The file's rows that may be another employer's: records filtered out, and totals of unknown names.
    /// </summary>
    public int RowsOfOthers { get; set; }

    public Layout? Layout => Binding.Layout;

    /// <summary>Null unless its periods are fiscal years.</summary>
    public FiscalYearUse? FiscalYears { get; set; }

    /// <summary>Whether its last row, notes aside, was a total.</summary>
    public bool EndsWithTotal { get; set; }

    public bool TookBlanksAsZero { get; set; }

    /// <summary>Whether the user vouched for the claims' total against what the file suggests.</summary>
    public bool TrustsTotal { get; set; }

    /// <summary>By header, the values of the rows that the layout's Include left out.</summary>
    public Dictionary<string, string[]> Excluded { get; init; } = Data.Layout.Map<string[]>();

    /// <summary>By header, the values of the rows that a rule kept, for a layout to include.</summary>
    public Dictionary<string, string[]> IncludesFound { get; init; } = Data.Layout.Map<string[]>();

    /// <summary>A sentence for each row, or kind of row, that was not used.</summary>
    public List<string> LeftOut { get; init; } = [];

    public List<string> SkippedIds { get; init; } = [];

    public List<Diagnostic> Doubts { get; init; } = [];

    public List<RowsSetAside> SetAside { get; init; } = [];

    /// <summary>What was learned about a column, by its header, for a layout's view.</summary>
    public Dictionary<string, string> Remarks { get; init; } = [];

    /// <summary>The roles that a rule found from the rows, with their headers, for a layout to keep.</summary>
    public Dictionary<string, string[]> RolesFound { get; init; } = [];

    /// <summary>The source as results carry it. It shares this part's lists, and so has the later doubts too.</summary>
    public InputSource Input =>
        Source.Describe(RowsRead, LeftOut) with
        {
            Key = Source.Key,
            RowsInAll = RowsRead + RowsOfOthers + SetAside.Sum(rows => rows.RowCount),
            SkippedIds = SkippedIds,
            Doubts = Doubts,
        };
}
