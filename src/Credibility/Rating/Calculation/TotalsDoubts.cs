namespace Credibility;

/// <summary>Finds where a risk's totals state something that its mod did not use, or leave a cap open.</summary>
internal static class TotalsDoubts
{
    public static void Add(RiskRater rater, LossTotals totals)
    {
        if (StatesOtherExpectedPrimary(rater))
        {
            rater.Risk.Doubts.Add(new(DoubtKind.OtherExpectedPrimary));
        }

        if (StatesOtherWeights(rater, totals))
        {
            rater.Risk.Doubts.Add(new(DoubtKind.OtherWeights));
        }

        if (MayHaveOneClaim(rater))
        {
            rater.Risk.Doubts.Add(new(DoubtKind.PerhapsOneClaim));
        }
    }

    /// <summary>
    /// A mod's own Expected is after the plan's ratio, so rating it again would apply the ratio twice.
    /// </summary>
    private static bool StatesOtherExpectedPrimary(RiskRater rater)
    {
        if (rater.Formula.Rules.Expected.DRatios is not null)
        {
            return false;
        }

        foreach (ref var line in rater.Risk.Exposure.AsSpan())
        {
            if (Money.Of(rater.Book.Exposures.ExpectedPrimary[line.Row]) is not { } stated)
            {
                continue;
            }

            var countsAsStated = line.Policy is { IsInPeriod: true, Weight: null };
            if (countsAsStated && Math.Abs(stated - line.ExpectedPrimary) > 1)
            {
                return true;
            }
        }

        return false;
    }

    private static bool StatesOtherWeights(RiskRater rater, LossTotals totals)
    {
        static bool Differs(double? stated, decimal? used) => stated is not null && Money.Of(stated) != used;

        var weights = rater.Formula.Weights;
        foreach (ref var line in rater.Risk.Exposure.AsSpan())
        {
            if (
                Differs(totals.Weighting[line.Row], weights.Weighting)
                || Differs(totals.Ballast[line.Row], weights.Ballast)
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A claim within the exclusion is in the count, and is no claim for the single-claim maximum.</summary>
    private static bool MayHaveOneClaim(RiskRater rater)
    {
        var counts = rater.Actual.Counts;
        if (counts.All is not > 1 || rater.IneligibilityReason is not null)
        {
            return false;
        }

        var rules = rater.Formula.Rules.Claims.RulesAt(rater.Expected.Size);
        if (rules.Exclusion == 0 || rater.Counted.Primary > rules.SplitPoint)
        {
            return false;
        }

        return rater.Formula.ModFor(rater.Counted, counts with { WithPrimary = 1 }).Value < rater.Computed.Value;
    }
}
