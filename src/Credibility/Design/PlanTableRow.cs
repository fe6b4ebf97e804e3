namespace Credibility;

/// <summary>A plan's values for a risk of one size, or for a band of sizes.</summary>
public sealed class PlanTableRow
{
    private PlanTableRow(RatingPlan plan, PlanRules rules, decimal size, decimal? to, double? dRatio)
    {
        var weights = new RatingRun(plan).Weights(rules, size);
        Source = plan;
        (Expected, ExpectedTo) = (size, to);
        (Weighting, Ballast) = (weights.Ballast is null ? null : weights.Excess, weights.Ballast);
        (PrimaryCredibility, ExcessCredibility) = weights.Credibilities(size);
        AverageCredibility = (dRatio * PrimaryCredibility) + ((1 - dRatio) * ExcessCredibility);
        MaximumMod = rules.MaximumMod(size) is { } maximum ? Money.Round(maximum, rules.ModDecimals) : null;
        SplitPoint =
            rules.Table.Has("SplitPoint") || (rules.Form == PlanForm.Bailey && !rules.Missing().Any())
                ? rules.ClaimRules(size).SplitPoint
                : rules.Values.Number("SplitPoint");
    }

    /// <summary>The size, or the first of the band, at which the values are worked out.</summary>
    public decimal Expected { get; }

    /// <summary>The last size of the band.</summary>
    public decimal? ExpectedTo { get; }

    public decimal? Weighting { get; }

    public decimal? Ballast { get; }

    public double PrimaryCredibility { get; }

    public double ExcessCredibility { get; }

    /// <summary>The two credibilities averaged by -DRatio: the credit for having no claims.</summary>
    public double? AverageCredibility { get; }

    public decimal? MaximumMod { get; }

    public decimal? SplitPoint { get; }

    public string Plan => Source.Name;

    internal RatingPlan Source { get; }

    internal static PlanTableRow At(RatingPlan plan, string? state, decimal size, double? dRatio) =>
        new(plan, plan.RulesFor(state), size, null, dRatio);

    /// <summary>
    /// The plan's own bands, or else bands up to 100 million that end, to the dollar, where W changes,
    /// where B has moved by 2%, or where a table of maximum mods steps.
    /// </summary>
    internal static IEnumerable<PlanTableRow> Banded(RatingPlan plan, string? state, double? dRatio)
    {
        const decimal End = 100_000_000;
        var rules = plan.RulesFor(state);
        if (rules.Table.Rows.Count > 0 || rules.Form != PlanForm.Split)
        {
            var sizes =
                rules.Table.Rows.Count > 0
                    ? PlanAxioms.Sizes(rules)
                    : [.. PlanAxioms.Sizes(rules).Where((_, i) => i % 10 == 0)];
            return sizes.Select(
                (size, i) =>
                    new PlanTableRow(plan, rules, size, rules.Table.Rows.ElementAtOrDefault(i)?.Number("To"), dRatio)
            );
        }

        var rows = new List<PlanTableRow>();
        for (decimal from = 1; from <= End; )
        {
            var (first, band) = (rules.Rounded(from), rules.MaximumModTable.Find(from));
            bool Same(decimal size) =>
                rules.Rounded(size) is var (w, b)
                && w == first.Weighting
                && Math.Abs(b - first.Ballast) <= 0.02m * Math.Abs(first.Ballast)
                && rules.MaximumModTable.Find(size) == band;

            // W can fall and rise again, so the end is bracketed in small steps before it is bisected.
            var (inside, outside) = (from, from + 1);
            while (outside <= End && Same(outside))
            {
                (inside, outside) = (outside, Math.Min(Math.Ceiling(outside * 1.005m), End + 1));
            }

            while (outside - inside > 1)
            {
                var middle = Math.Floor((inside + outside) / 2);
                (inside, outside) = Same(middle) ? (middle, outside) : (inside, middle);
            }

            rows.Add(new(plan, rules, from, inside, dRatio));
            from = outside;
        }

        return rows;
    }
}
