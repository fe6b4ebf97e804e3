namespace Credibility.PowerShell;

/// <summary>Says why each mod moved, in parts that add up to the change.</summary>
/// <remarks>
/// <para>
/// The figures are changed in this order: expected losses, credibility, primary losses, excess losses, and then the
/// cap and rounding. A risk on one side only has a row that says so.
/// </para>
/// <para>
/// -Detail goes claim by claim and year by year, and -Summary gives the totals for a book. The command warns where the
/// split point has moved and the D-ratios have not.
/// </para>
/// <para>
/// A typed worksheet's class rows have Period (or PolicyDate), Class and Payroll (or Hours), and perhaps ELR, DRatio,
/// Expected and ExpectedPrimary. Its claim rows have Period, Claim and Incurred, and perhaps InjuryType, Accident and
/// ClaimCount. Any row may give Id, State, Mod, Weighting and Ballast.
/// </para>
/// <para>
/// A rate that is not typed is that of your own worksheet. Where the table has no InjuryType, Accident, ClaimCount or
/// State column at all, each claim takes the value of your own matching claim. The command warns where a typed
/// Expected, ExpectedPrimary or Mod is not what the typed lines give.
/// </para>
/// </remarks>
/// <example>
/// Compare two years.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $book = @{ Plan = $plan; Exposure = 'exposure.csv'; Claim = 'claims.csv'; Rate = 'rates.csv' }
/// $last = Get-ExperienceMod @book -EffectiveDate 2026-01-01
/// $next = Get-ExperienceMod @book -EffectiveDate 2027-01-01
/// Compare-ExperienceMod $last $next | Select-Object -First 5
/// Compare-ExperienceMod $last $next -Summary -SizeBand 25000, 100000
/// </code>
/// </example>
/// <example>
/// See which claims moved one employer's mod.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $book = @{ Plan = $plan; Exposure = 'exposure.csv'; Claim = 'claims.csv'; Rate = 'rates.csv'; Worksheet = $true }
/// $last = Get-ExperienceMod @book -EffectiveDate 2026-01-01
/// $next = Get-ExperienceMod @book -EffectiveDate 2027-01-01
/// Compare-ExperienceMod $last $next -Detail | Where-Object Id -eq R0003
/// </code>
/// </example>
[Cmdlet(VerbsData.Compare, "ExperienceMod")]
[OutputType(typeof(ModComparison), typeof(ModChange), typeof(ModChangeSummary))]
public sealed class CompareExperienceModCommand : ReaderCommand
{
    /// <summary>The earlier mods: objects, or the path of a file that Export-Csv wrote of them.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [AllowEmptyCollection]
    public object? Reference { get; set; }

    /// <summary>The later mods, given in the same way.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public object? Difference { get; set; }

    /// <summary>
    /// Gives a line for each claim and year that moved a mod. Both sides are worksheets, or one is a bureau's worksheet
    /// typed in as a table, with rows of Period, Class and Payroll and rows of Period, Claim and Incurred.
    /// </summary>
    [Parameter]
    public SwitchParameter Detail { get; set; }

    /// <summary>
    /// Gives both average mods, the change in premium, and the risks and premium in each band of change.
    /// </summary>
    [Parameter]
    public SwitchParameter Summary { get; set; }

    /// <summary>A column of the mods, such as State or one from -Carry, whose groups each get a summary.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Within { get; set; }

    /// <summary>The edges of the size bands that each get a summary, by the earlier mod's expected losses.</summary>
    [Parameter]
    [Number(0)]
    public double[]? SizeBand { get; set; }

    private InputCollector Later => field ??= new(this, "-Difference", Work);

    private protected override void Take() => Later.Add(Difference);

    private protected override void Run()
    {
        if (Summary)
        {
            Refuse("with -Summary", nameof(Detail));
        }
        else
        {
            Refuse("without -Summary", nameof(Within), nameof(SizeBand));
        }

        var earlier = new InputCollector(this, "-Reference", Work);
        earlier.Add(Reference);
        var comparisons = Detail ? CompareWorksheets(earlier) : CompareMods(earlier);
        if (Detail)
        {
            WriteAll(RiskPairs.OnBothSides(comparisons, Work).SelectMany(each => ModBridge.Of(each) ?? []));
        }
        else if (Summary)
        {
            WriteAll(Summarize(RiskPairs.OnBothSides(comparisons, Work)));
        }
        else
        {
            WriteAll(comparisons);
        }
    }

    private List<ModComparison> CompareMods(InputCollector earlier)
    {
        var before = ModInput.Read(NewReader(), earlier, Within);
        var after = ModInput.Read(NewReader(), Later, Within);
        if (Within is not null && !before.HasGroups && !after.HasGroups)
        {
            const string Advice =
                "Give State, or keep the column with Get-ExperienceMod -Carry. For size, give -SizeBand.";
            throw ErrorCode.ColumnNotFound.Error($"The mods have no column '{Within}'. {Advice}", Within);
        }

        return Compare(before, after);
    }

    private List<ModComparison> CompareWorksheets(InputCollector earlier)
    {
        var before = ModInput.Worksheets(earlier, "-Reference");
        var after = ModInput.Worksheets(Later, "-Difference");
        return Compare(
            before ?? ModInput.Issued(NewReader(), earlier, after),
            after ?? ModInput.Issued(NewReader(), Later, before)
        );
    }

    private List<ModComparison> Compare(ModInput before, ModInput after)
    {
        var doubts = new List<Diagnostic>();
        InputSource[] sources =
        [
            .. before.Sources,
            .. after.Sources,
            new("Comparison", null, 0, []) { Doubts = doubts },
        ];
        var ratings = ComparedRatings.Of(before.Mods.Concat(after.Mods).Select(mod => mod.Rating), sources);
        var comparisons = ModComparison.Of(before.Mods, after.Mods, ratings);
        if (StaleDRatios.Find(comparisons) is { } doubt)
        {
            doubts.Add(doubt);
            Work.Report(doubt);
        }

        return comparisons;
    }

    private IEnumerable<ModChangeSummary> Summarize(List<ModComparison> risks)
    {
        if (risks.Count(risk => risk.ManualPremium is null) is > 0 and var unpriced && unpriced < risks.Count)
        {
            var left = Counted(unpriced, "risk");
            Work.Report(Diagnostic.Notice(Check.RowLeftOut, $"The dollars leave out {left} with no manual premium."));
        }

        return ModChangeSummary.Of(risks, Within, risk => risk.After?.Group ?? risk.Before?.Group, SizeBand);
    }
}
