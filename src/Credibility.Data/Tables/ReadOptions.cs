using System.Globalization;
using System.Text;

namespace Credibility.Data;

/// <summary>What a rating tells the rules about the table that it reads.</summary>
/// <param name="Run">Null where no rating is known.</param>
internal sealed record RatingContext(RatingRun? Run = null)
{
    /// <summary>The payroll's fiscal years, which the claims and the rates must follow.</summary>
    public FiscalYearUse? PayrollYears { get; init; }

    /// <summary>The day after which no accident can be in a policy that counts; null where that is not known.</summary>
    public int? LastDayCovered { get; init; }

    /// <summary>Null unless every risk has the same one. A forecast has several.</summary>
    public ExperiencePeriod? Period =>
        Run is { EffectiveDate: { } date, IsForecast: false, Plan.Experience: { FiscalYearStart: null } rule }
            ? new(date, rule)
            : null;

    /// <summary>A rating with no date counts every row, and has no use for dates that are hard to find.</summary>
    public bool NeedsDates => Run is not { EffectiveDate: null, RatingYear: null };

    public bool IsLiability => Run?.Plan.AllRules.Any(rules => rules.Claims.Liability is not null) == true;

    public bool PayrollIsByAccidentYear { get; init; }

    /// <summary>Whether a class has payroll. A blank cell in the rate of any other does no harm.</summary>
    public Func<string, bool> NeedsClass { get; init; } = _ => false;
}

/// <summary>What a user may say about a table where the table does not say it.</summary>
internal sealed record ReadOptions
{
    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>Settles the decimal mark, and the order of day and month.</summary>
    public CultureInfo? Culture { get; init; }

    public string? WorksheetName { get; init; }

    public bool BlankAsZero { get; init; }

    public bool SkipInvalid { get; init; }

    /// <summary>Skips invalid rows only if each is whole and has an Id, which its source then lists.</summary>
    public bool SkipsBadCellsOfRisks { get; init; }

    public ColumnNames Names { get; init; } = new();

    /// <summary>The layouts that the command was given. Each serves the table of its kind.</summary>
    public IReadOnlyList<Layout> Layouts { get; init; } = [];

    /// <summary>
    /// Whether this reader's table is the one that the layouts were given for, so that one must serve.
    /// </summary>
    public bool NeedsLayout { get; init; }

    /// <summary>Whether the command has other tables, any of which may have a column that was named.</summary>
    public bool HasOtherTables { get; init; }

    /// <summary>Whether every sheet that fits is part of the table.</summary>
    public bool JoinsSheets { get; init; }

    /// <summary>Whether the rows become records, which keep those that a calculation would leave out.</summary>
    public bool KeepsEveryRow { get; init; }

    public RatingContext Rating { get; init; } = new();

    /// <summary>The layout that serves the table that is being read.</summary>
    public Layout? Layout { get; private init; }

    /// <summary>Whether records repeat the doubts of their import, so that -Strict can stop on them.</summary>
    public bool RepeatsDoubts { get; init; }

    /// <summary>
    /// Whether each bad or left-out row is reported by itself while the read goes on, as Test-ExperienceData needs.
    /// Otherwise the first bad row is thrown, and the rows that are left out are summed up in one warning.
    /// </summary>
    public bool ListsEveryRow { get; init; }

    public NumberFormat? Format => Culture is null ? Layout?.Format : NumberParser.FormatOf(Culture);

    public DateOrder? Order => Culture is null ? Layout?.Order : DateParser.OrderOf(Culture);

    public SourceOptions ForSource(Work work) =>
        new(work)
        {
            Delimiter = Delimiter,
            Encoding = Encoding,
            WorksheetName = WorksheetName,
            JoinsSheets = JoinsSheets,
            NamedHeaders = [.. Names.Headers, .. Layout?.RoleHeaders ?? []],
            PeriodHeaders = Names.HeadersOf(Roles.Period.Name),
            LayoutHeaders = [.. Layout?.AllHeaders ?? []],
            Positions = Layout?.Positions ?? [],
            NeedsDates = Rating.NeedsDates,
            RequiredLayout = Layout is { ListsEveryColumn: true } ? Layout.Name : null,
        };

    /// <summary>These options with a layout's settings, where the command's own parameters leave them open.</summary>
    public ReadOptions With(Layout layout) =>
        this with
        {
            Layout = layout,
            Delimiter = Delimiter ?? layout.Delimiter,
            Encoding = Encoding ?? layout.Encoding,
            Culture = Culture ?? layout.Culture,
            WorksheetName = WorksheetName ?? layout.WorksheetName,
            BlankAsZero = BlankAsZero || layout.BlankAsZero,
            SkipInvalid = SkipInvalid || layout.SkipInvalid,
        };

    // .NET makes up a culture for any well-formed name, so the name is looked for among the known ones.
    public static CultureInfo CultureNamed(string name)
    {
        var wanted = name == "Invariant" ? "" : name;
        var known = Array.Find(CultureInfo.GetCultures(CultureTypes.AllCultures), culture =>
            culture.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)
        );
        if (known is null)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"-Culture '{name}' is not a culture that this machine knows. Give one such as en-US, en-GB or de-DE."
            );
        }

        return CultureInfo.GetCultureInfo(known.Name);
    }

    public static char DelimiterNamed(string text) =>
        text.ToUpperInvariant() switch
        {
            "TAB" or "\\T" or "`T" => '\t',
            [var only] when CsvFormat.IsDelimiter(only) => only,
            _ => throw ErrorCode.InvalidParameter.Error(
                $"-Delimiter '{text}' is not one ASCII punctuation mark, or Tab."
            ),
        };
}
