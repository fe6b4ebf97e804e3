namespace Credibility;

/// <summary>
/// Bühlmann and Gisler floor each family's variance at zero before they average, which overstates it where the
/// families are small or have large claims. This compares their estimate with Ohlsson's.
/// </summary>
internal static class EstimatorCheck
{
    private const double NotableFactor = 2;
    private const double NotableChangeInZ = 0.05;

    // About this many entities are enough to say which of two distant estimates is nearer the truth.
    private const int SampleSize = 20_000;

    /// <summary>
    /// Warns where Ohlsson's is far from the tree's, and nearer to a third estimate that large claims do not decide.
    /// </summary>
    public static void WarnOfDisagreement(Hierarchy tree, Work work)
    {
        if (tree.Leaves.Within is not { } within || within == 0)
        {
            return;
        }

        var referees = new Lazy<UncertainVariance[]>(() => LevelVariances.Estimate(Sample(tree), within));

        // The top level is one family, on which the estimators agree.
        for (var depth = tree.Tiers.Length - 1; depth > 0; depth--)
        {
            var tier = tree.Tiers[depth];
            var averaged = tier.Between ?? 0;
            var pooled = HierarchyEstimators.Pooled(HierarchyEstimators.Families(tier), within);
            if (Math.Max(averaged, pooled) <= NotableFactor * Math.Min(averaged, pooled))
            {
                continue;
            }

            var typicalWeight = tier.Weight.Sum() / HierarchyEstimators.CountWeighted(tier.Weight);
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
                var figures = Invariant($"{Z(averaged):F2} by BuhlmannGisler and {Z(pooled):F2} by Ohlsson");
                work.Warn($"The estimators disagree at level '{level}': a typical Z is {figures}. {Advice}");
                return;
            }
        }
    }

    /// <summary>
    /// A new tree of the entities; of a large book, evenly spaced runs of them, with siblings together.
    /// </summary>
    private static Hierarchy Sample(Hierarchy tree)
    {
        const int RunLength = 100;
        var step = Math.Max(tree.Panel.EntityCount / SampleSize, 1);
        var sample = tree.Panel.Select([.. tree.Leaves.Entity.Where((_, node) => node / RunLength % step == 0)]);
        var isEmpty = sample.CellCount == 0;
        var sampled = isEmpty ? Hierarchy.Of(tree.Panel, new(tree.Panel)) : Hierarchy.Of(sample, new(sample));
        sampled.Leaves.Within = tree.Leaves.Within;
        return sampled;
    }
}
