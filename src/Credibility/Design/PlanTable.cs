namespace Credibility;

/// <summary>One state's rules, set out by size of risk.</summary>
internal sealed class PlanTable(RatingPlan plan, PlanRules rules, double? dRatio = null)
{
    private const decimal LargestSize = 100_000_000;
    private const decimal BallastStep = 0.02m;

    public PlanTableRow At(decimal size, decimal? to = null) => new(plan, rules, size, to, dRatio);

    /// <summary>The plan's own bands, or else bands made from its formula.</summary>
    public IEnumerable<PlanTableRow> Banded()
    {
        if (rules.Table.Bands.Count > 0)
        {
            return rules.Table.Bands.Select(band => At(Math.Max(band.From, 1), band.To));
        }

        if (rules.Credibility.IsFormula)
        {
            return BandsOfFormula();
        }

        return PlanAxioms.Sizes(rules).Where((_, index) => index % 10 == 0).Select(size => At(size));
    }

    private List<PlanTableRow> BandsOfFormula()
    {
        var rows = new List<PlanTableRow>();
        for (decimal from = 1; from <= LargestSize; )
        {
            var to = EndOfBand(from);
            rows.Add(At(from, to));
            from = to + 1;
        }

        return rows;
    }

    /// <summary>
    /// A band ends, to the dollar, where W changes, B has moved by 2%, or a table of maximum mods steps.
    /// </summary>
    private decimal EndOfBand(decimal from)
    {
        var first = rules.Credibility.WeightsAt(from);
        var capBand = rules.SizeCap?.Table.Find(from);
        bool IsInBand(decimal size)
        {
            var weights = rules.Credibility.WeightsAt(size);
            var ballastMove = Math.Abs((weights.Ballast - first.Ballast) ?? 0);
            return weights.Weighting == first.Weighting
                && ballastMove <= BallastStep * Math.Abs(first.Ballast ?? 0)
                && rules.SizeCap?.Table.Find(size) == capBand;
        }

        // W can fall and rise again, so the end is bracketed in small steps before it is bisected.
        var inside = from;
        var outside = from + 1;
        while (outside <= LargestSize && IsInBand(outside))
        {
            inside = outside;
            outside = Math.Min(Math.Ceiling(outside * 1.005m), LargestSize + 1);
        }

        while (outside - inside > 1)
        {
            var middle = Math.Floor((inside + outside) / 2);
            if (IsInBand(middle))
            {
                inside = middle;
            }
            else
            {
                outside = middle;
            }
        }

        return inside;
    }
}
