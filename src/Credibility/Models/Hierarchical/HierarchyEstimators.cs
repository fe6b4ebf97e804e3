namespace Credibility;

public enum HierarchicalEstimator
{
    BuhlmannGisler,
    Ohlsson,
    Iterative,
    PerClass,
}

/// <summary>The estimators of the variance at each level of a hierarchy whose within variance is known.</summary>
internal static class HierarchyEstimators
{
    /// <summary>Sets each level's variance and K.</summary>
    public static void Estimate(Hierarchy tree, HierarchicalEstimator estimator, Work work)
    {
        var isPooled = estimator is HierarchicalEstimator.Ohlsson or HierarchicalEstimator.Iterative;
        tree.Ascend(
            (tier, _) =>
            {
                var within = tier.Within ?? 0;
                var families = Families(tier);
                tier.SetBetween(Finite(isPooled ? Pooled(families, within) : Averaged(families, within)));
                if (estimator == HierarchicalEstimator.PerClass && tier == tree.Leaves && within > 0)
                {
                    tier.K = Array.ConvertAll(families, family => Buhlmann.K(within, family.Between(within)));
                }
            }
        );

        if (estimator == HierarchicalEstimator.Iterative)
        {
            Iterate(tree, work);
        }
    }

    public static int CountWeighted(ReadOnlySpan<double> weights)
    {
        var count = 0;
        foreach (var weight in weights)
        {
            count += weight > 0 ? 1 : 0;
        }

        return count;
    }

    public static OneWayAnalysis[] Families(Tier tier)
    {
        var families = new OneWayAnalysis[tier.ParentCount];
        for (var parent = 0; parent < families.Length; parent++)
        {
            families[parent] = OneWayAnalysis.Of(tier.Under(parent, tier.Weight), tier.Under(parent, tier.Mean));
        }

        return families;
    }

    /// <summary>Bühlmann and Gisler's.</summary>
    private static double Averaged(OneWayAnalysis[] families, double within) =>
        families.Where(family => family.Count > 0).Average(family => Math.Max(family.Between(within), 0));

    /// <summary>Ohlsson's.</summary>
    public static double Pooled(OneWayAnalysis[] families, double within)
    {
        var excess = families.Sum(family => family.Excess(within));
        var divisor = families.Sum(family => family.Divisor);
        return Math.Max(Ratio(excess, divisor) ?? 0, 0);
    }

    private static void Iterate(Hierarchy tree, Work work)
    {
        var first = Array.ConvertAll(tree.Tiers, tier => tier.Between ?? 0);
        var settled = false;
        for (var pass = 0; !settled; pass++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            settled = true;
            tree.Ascend(
                (tier, depth) =>
                {
                    var before = tier.Between ?? 0;
                    var after = before > 0 ? NextBetween(tier, first[depth]) : 0;
                    settled &= OneWayAnalysis.HasSettled(before, after, pass);
                    tier.SetBetween(Finite(after));
                }
            );
        }
    }

    private static double NextBetween(Tier tier, double first)
    {
        double squares = 0;
        double degrees = 0;
        for (var parent = 0; parent < tier.ParentCount; parent++)
        {
            var weights = tier.Under(parent, tier.Weight);
            squares += OneWayAnalysis.CredibleSquares(weights, tier.Under(parent, tier.Mean), tier.PooledK);
            degrees += Math.Max(CountWeighted(weights) - 1, 0);
        }

        // A variance on its way to zero shrinks by a constant share at each pass, and would never settle.
        return squares > 1e-10 * first * degrees ? squares / degrees : 0;
    }
}
