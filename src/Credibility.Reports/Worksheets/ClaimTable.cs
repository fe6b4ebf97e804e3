namespace Credibility.Reports;

/// <summary>Claims, with what each counts for and what it costs, for every medium.</summary>
/// <param name="mod">One of the mods that the claims are of, for its plan's terms.</param>
/// <param name="all">All the claims, of which a table may have one policy's.</param>
internal sealed class ClaimTable(IReadOnlyList<ClaimImpact> all, ExperienceMod mod, bool showsClaimants)
{
    private const Media OnWorksheet = Media.Terminal | Media.Page;

    private readonly string _amount = ModFormats.Amount(mod);

    /// <summary>For a workbook whose formulas lead to the mod. The table then has the columns that they need.</summary>
    public WorksheetGroups? Groups { get; init; }

    private Dictionary<ClaimImpact, ClaimGroup> SharedEvents =>
        field ??= ClaimGroup
            .EventsOf(all)
            .Where(group => group.Claims.Count > 1)
            .SelectMany(group => group.Claims.Select(claim => (Claim: claim, Group: group)))
            .ToDictionary(each => each.Claim, each => each.Group);

    private HashSet<ClaimImpact> Limited =>
        field ??= [
            .. all.Select(claim => claim.Rating)
                .Distinct()
                .SelectMany(ClaimGroup.SharedLimitsOf)
                .SelectMany(line => line.Claims),
        ];

    public ExhibitTable<ClaimImpact> Of(IReadOnlyList<ClaimImpact> claims)
    {
        var table = new ExhibitTable<ClaimImpact>("Claims", claims) { Peers = all };
        AddFacts(table);
        AddLosses(table);
        AddCosts(table);

        var notes = table.Optional("Limits", claim => claim.Limits);
        notes.PageHeader = "Note";
        notes.ShortHeader = "Notes";
        notes.IsFootnoted = true;
        return table;
    }

    /// <summary>A code such as O is spelled out. Words, such as Reopened, stay as they are.</summary>
    public static string? StatusOf(ClaimImpact claim) =>
        (claim.Status, claim.IsOpen) switch
        {
            (null or { Length: < 4 }, true) => "Open",
            ({ Length: < 4 }, false) => "Closed",
            _ => claim.Status,
        };

    private static decimal DeductibleOf(ClaimImpact claim) =>
        claim.ClaimRules?.IsNetOfDeductibles == true ? claim.Facts.Deductible : 0;

    private static long CountOf(ClaimImpact claim) =>
        claim.Counts && (claim.ClaimCount > 1 || claim.Incurred + claim.Primary > 0) ? claim.ClaimCount : 0;

    private static int Flag(ClaimImpact claim, ClaimTraits trait) => claim.Facts.Is(trait) ? 1 : 0;

    private static void AddProse(
        ExhibitTable<ClaimImpact> table,
        string name,
        Func<ClaimImpact, string?> text,
        Media shown
    )
    {
        var column = table.Optional(name, text);
        column.Shown = shown;
        column.IsProse = true;
    }

    private void AddFacts(ExhibitTable<ClaimImpact> table)
    {
        const Media NotInTerminal = Media.Page | Media.Files;
        var period = mod.Run.Plan.Terms.Period;
        table.Optional("Id", claim => claim.Id).Shown = Media.Files;
        var year = table.Optional("Period", claim => claim.Period, period);
        year.Shown = Media.Terminal | Media.Files;
        year.ShortHeader = period.Length > "Period".Length ? "Year" : period;
        table.Optional("Claim", claim => claim.Claim);

        var date = table.Optional("AccidentDate", claim => claim.AccidentDate);
        date.Shown = NotInTerminal;
        date.PageHeader = "Date of loss";
        table.Optional("Accident", claim => claim.Accident);
        table.Optional("State", claim => claim.State).Shown = NotInTerminal;

        var code = table.Optional("InjuryType", claim => claim.InjuryType);
        code.Shown = Media.Terminal | Media.Files;
        code.ShortHeader = "Type";
        table.Optional("Status", claim => claim.Status).Shown = Media.Files;
        AddProse(table, "Type", claim => claim.TypeInWords, Media.Page);
        AddProse(table, "Cause", claim => claim.Cause, NotInTerminal);
        AddProse(table, "Claimant", claim => showsClaimants ? claim.Claimant : null, NotInTerminal);
        table.Optional("StatusInWords", StatusOf, "Status").Shown = Media.Page;
    }

    private void AddLosses(ExhibitTable<ClaimImpact> table)
    {
        Column? Working(string name, Func<ClaimImpact, object?> value, string? header = null) =>
            Groups is null ? null : table.Column(name, value, header, NumberFormats.Whole);

        Working("MedicalOnly", claim => Flag(claim, ClaimTraits.MedicalOnly))?.IsInput = true;
        table.Column("Incurred", claim => claim.Incurred, format: _amount).IsInput = Groups is not null;
        if (all.Any(claim => DeductibleOf(claim) > 0))
        {
            Working("Deductible", claim => DeductibleOf(claim));
        }

        Working("Limited", claim => claim.ClaimRules?.Limited(claim.Facts));
        table.Column("Primary", claim => claim.Primary, format: _amount);
        var isPrimaryOnly = ModShape.Of(mod) == ModShape.PrimaryOnly;
        var excess = table.Column(
            "Excess",
            claim => claim.Excess,
            isPrimaryOnly ? "Excess (Not Rated)" : null,
            _amount
        );
        excess.Shown = mod.RatesExcess ? Media.Everywhere : Media.Files;
        Working("Counted", claim => CountOf(claim), "Claims Counted");
        if (Groups is { HasLimits: true } groups)
        {
            table.Column("IsDisease", claim => Flag(claim, ClaimTraits.Disease), "Disease").Shown = Media.Sheet;
            table.Column("AccidentGroup", claim => groups.AccidentOf(claim), "Shared Limit").Shown = Media.Sheet;
            table.Column("YearGroup", claim => groups.DiseaseYearOf(claim), "Yearly Limit").Shown = Media.Sheet;
        }
    }

    private void AddCosts(ExhibitTable<ClaimImpact> table)
    {
        void Add(string name, Func<ClaimImpact, object?> value, string? format = null) =>
            table.Optional(name, value, format: format).Shown = Media.Files;

        // A worksheet gives the points of claims that fill a limit together, on the line of that limit.
        table
            .Optional("OwnPoints", claim => Limited.Contains(claim) ? null : claim.Points, "Points", ModFormats.Points)
            .Shown = OnWorksheet;
        Add("ModWithout", claim => claim.ModWithout, ModFormats.Mod(mod));
        Add("Points", claim => claim.Points, ModFormats.Points);
        Add("PointsTogether", claim => SharedEvents.GetValueOrDefault(claim)?.Points, ModFormats.Points);
        Add("PremiumCost", claim => claim.PremiumCost, NumberFormats.Whole);
        Add("TotalCost", claim => claim.TotalCost, NumberFormats.Whole);
        Add("YearsLeft", claim => claim.YearsLeft);
        Add("RemainingCost", claim => claim.RemainingCost, NumberFormats.Whole);
    }
}
