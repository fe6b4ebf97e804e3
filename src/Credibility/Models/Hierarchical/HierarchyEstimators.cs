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

    /// <summary>
    /// Bühlmann and Gisler floor each family's variance at zero before they average, which overstates it where the
    /// families are small or have large claims. This warns where Ohlsson's is far from it, and nearer to a third
    /// estimate that large claims do not decide.
    /// </summary>
    public static void WarnOfDisagreement(Hierarchy tree, EntityMeans means, Work work)
    {
        const double NotableFactor = 2;
        const double NotableChangeInZ = 0.05;
        if (means.Within is not { } within || within == 0)
        {
            return;
        }

        var referees = new Lazy<UncertainVariance[]>(() =>
            LevelVariances.Estimate(Hierarchy.Of(tree.Panel, means), within)
        );

        // The top level is one family, on which the estimators agree.
        for (var depth = tree.Tiers.Length - 1; depth > 0; depth--)
        {
            var tier = tree.Tiers[depth];
            var averaged = tier.Between ?? 0;
            var pooled = Pooled(Families(tier), within);
            if (Math.Max(averaged, pooled) <= NotableFactor * Math.Min(averaged, pooled))
            {
                continue;
            }

            var typicalWeight = tier.Weight.Where(weight => weight > 0).Average();
            double Z(double between) => Buhlmann.Z(typicalWeight, Buhlmann.K(within, between));
            if (Math.Abs(Z(averaged) - Z(pooled)) < NotableChangeInZ)
            {
                continue;
            }

            var refereeZ = Z(referees.Value[depth].Median);
            if (Math.Abs(Z(pooled) - refereeZ) < Math.Abs(Z(averaged) - refereeZ))
            {
                const string Advice = "Ohlsson's is the better supported here: use -Estimator Ohlsson.";
                var level = tree.Panel.Layout.Levels[depth];
                var figures = Invariant(
                    $"a typical Z is {Z(averaged):F2} by BuhlmannGisler and {Z(pooled):F2} by Ohlsson"
                );
                work.Warn($"The estimators disagree at level '{level}': {figures}. {Advice}");
                return;
            }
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

    private static OneWayAnalysis[] Families(Tier tier)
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
    private static double Pooled(OneWayAnalysis[] families, double within)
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
