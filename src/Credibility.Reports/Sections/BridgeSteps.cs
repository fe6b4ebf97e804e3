namespace Credibility.Reports;

/// <summary>One bar of a bridge.</summary>
/// <param name="Label">Short enough for a chart.</param>
internal sealed record BridgeStep(string Label, string Meaning, decimal Points, decimal? Premium);

/// <summary>The way from one mod to another, in few enough steps to draw.</summary>
internal sealed record BridgeSteps(ModComparison Comparison, IReadOnlyList<BridgeStep> Steps)
{
    private const int MostClaims = 7;

    public string From => LabelOf(Comparison.Before, "Before");

    public string To => LabelOf(Comparison.After, "After");

    /// <param name="lines">Null for mods that have no worksheets, whose change is known only in its five parts.</param>
    public static BridgeSteps Of(ModComparison comparison, IReadOnlyList<ModChange>? lines) =>
        new(comparison, lines is null ? FiveParts(comparison) : FromLines(comparison, lines));

    private static List<BridgeStep> FromLines(ModComparison comparison, IReadOnlyList<ModChange> lines)
    {
        var byCause = lines.ToLookup(line => line.Cause);
        var claims = lines.Where(IsOfClaim).ToList();
        var largest = claims.OrderByDescending(line => Math.Abs(line.Points)).ToList();
        var others = claims.Count > MostClaims ? largest.Skip(MostClaims - 1).ToList() : [];
        var isCapped = RatingResults.ModsOf(comparison).Any(mod => mod.Capped || !mod.Eligible);
        string Worded(string overTime, string againstIssued) => comparison.ChecksIssued ? againstIssued : overTime;
        BridgeStep?[] steps =
        [
            Together(
                "Payroll",
                Worded(
                    "Payroll, as years came in, dropped out or were corrected",
                    "Payroll differs from the issued worksheet"
                ),
                byCause[ChangeCause.Payroll]
            ),
            Together(
                "Rates",
                Worded(
                    "New rates for the losses that are expected in your kinds of work",
                    "The rates of expected losses differ from the issued worksheet"
                ),
                byCause[ChangeCause.Rates]
            ),
            Together(
                "Plan values",
                Worded(
                    "New rules or values in the rating plan",
                    "Plan values or limits differ from the issued worksheet"
                ),
                byCause[ChangeCause.Plan]
            ),
            .. claims.Except(others).Select(ClaimSteps.Of),
            Together(
                Counted(others.Count, "other claim"),
                Worded("Smaller changes in other claims", "Smaller differences in other claims"),
                others
            ),
            Together(
                isCapped ? "Cap and rounding" : "Rounding",
                isCapped ? "The plan's caps or eligibility, and rounding" : "Rounding",
                byCause[ChangeCause.CapAndRounding]
            ),
        ];
        return [.. steps.OfType<BridgeStep>()];
    }

    private static bool IsOfClaim(ModChange line) =>
        line.Cause is ChangeCause.ClaimAdded or ChangeCause.ClaimDropped or ChangeCause.ClaimRevalued;

    private static BridgeStep? Together(string label, string meaning, IEnumerable<ModChange> lines)
    {
        var all = lines.ToList();
        var premium = all.Exists(line => line.Premium is not null) ? all.Sum(line => line.Premium) : null;
        return all.Count == 0 ? null : new(label, meaning, all.Sum(line => line.Points), premium);
    }

    private static List<BridgeStep> FiveParts(ModComparison change)
    {
        BridgeStep Step(string label, string meaning, decimal? effect) =>
            new(label, meaning, 100 * effect.GetValueOrDefault(), effect * change.ManualPremium);
        return
        [
            Step("Expected losses", "Payroll and rates changed the expected losses", change.ExpectedEffect),
            Step("Credibility", "The weight given to your own losses changed", change.CredibilityEffect),
            Step("Primary losses", "The first dollars of your claims changed", change.PrimaryEffect),
            Step("Excess losses", "The later dollars of your large claims changed", change.ExcessEffect),
            Step("Cap and rounding", "The plan's caps, and rounding", change.CapAndRoundingEffect),
        ];
    }

    private string LabelOf(ModFigures? side, string otherwise)
    {
        if (Comparison.ChecksIssued)
        {
            return side?.IsIssued == true ? "Issued worksheet" : "This estimate";
        }

        var before = Comparison.Before?.Rating?.RatingDate?.Year;
        var after = Comparison.After?.Rating?.RatingDate?.Year;
        var yearsDiffer = before - after is not (null or 0);
        return yearsDiffer ? Invariant($"{side?.Rating?.RatingDate?.Year} rating") : otherwise;
    }
}
