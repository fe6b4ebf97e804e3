namespace Credibility;

/// <summary>The risks whose mods change by about as much.</summary>
public sealed class ChangeBand
{
    // Each band takes in the edge that is further from zero.
    private static readonly decimal[] Edges = [0, 0.02m, 0.05m, 0.10m, 0.20m];

    private ChangeBand(int step, IReadOnlyList<ModComparison> risks, decimal? ifEmpty)
    {
        Step = step;
        RiskCount = risks.Count;
        ManualPremium = ModChangeSummary.Dollars(risks, risk => risk.ManualPremium) ?? ifEmpty;
        PremiumChange = ModChangeSummary.Dollars(risks, risk => risk.PremiumChange) ?? ifEmpty;
    }

    /// <summary>The change in points, which are hundredths of the mod.</summary>
    public string Band
    {
        get
        {
            if (Step == 0)
            {
                return "No change";
            }

            var direction = Step < 0 ? "Down" : "Up";
            var distance = Math.Abs(Step);
            var from = 100 * Edges[distance - 1];
            return distance == Edges.Length
                ? Invariant($"{direction} over {from:0} points")
                : Invariant($"{direction} {from:0} to {100 * Edges[distance]:0} points");
        }
    }

    public int RiskCount { get; }

    public decimal? ManualPremium { get; }

    public decimal? PremiumChange { get; }

    /// <summary>Its distance in bands from no change; negative for a fall.</summary>
    internal int Step { get; }

    public override string ToString() => Invariant($"{Band}: {RiskCount}");

    /// <summary>Every band, even an empty one, from the largest fall to the largest rise.</summary>
    internal static IEnumerable<ChangeBand> Of(IReadOnlyList<ModComparison> risks)
    {
        var byStep = risks.ToLookup(risk => StepOf(risk.Change.GetValueOrDefault()));
        decimal? ifEmpty = risks.Any(risk => risk.ManualPremium is not null) ? 0 : null;
        var steps = Enumerable.Range(-Edges.Length, (2 * Edges.Length) + 1);
        return steps.Select(step => new ChangeBand(step, [.. byStep[step]], ifEmpty));
    }

    private static int StepOf(decimal change) => Math.Sign(change) * Edges.Count(edge => Math.Abs(change) > edge);
}
