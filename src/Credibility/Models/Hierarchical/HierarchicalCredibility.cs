namespace Credibility;

/// <param name="K">One for each level, top first, in place of an estimator.</param>
internal sealed record HierarchicalOptions(
    HierarchicalEstimator Estimator = default,
    IReadOnlyList<double>? K = null,
    double? Mean = null
);

/// <summary>Credibility within credibility, to any depth.</summary>
internal static class HierarchicalCredibility
{
    public static Fit Fit(Panel panel, HierarchicalOptions options, Work work)
    {
        var means = new EntityMeans(panel);
        var tree = Hierarchy.Of(panel, means);
        Posterior posterior;
        if (options.K is { } given)
        {
            ApplyConstants(tree, given);
            posterior = new StandardErrorPosterior(panel);
        }
        else
        {
            EstimateConstants(tree, means, options.Estimator, work);
            posterior = new NestedPosterior(() => Restatement.None(panel))
            {
                IsHierarchical = true,
                Mean = options.Mean,
            };
        }

        var levels = tree
            .Tiers.Select(
                (tier, depth) =>
                    new HierarchyLevel
                    {
                        Level = panel.Layout.Levels[depth],
                        NodeCount = HierarchyEstimators.CountWeighted(tier.Weight),
                        BetweenVariance = tier.Between,
                        K = options.K?[depth] ?? tier.PooledK,
                    }
            )
            .ToList();
        var model = new HierarchicalModel(panel.Layout, panel.Group(0))
        {
            EntityCount = means.Count,
            TotalWeight = means.TotalWeight,
            Mean = Finite(options.Mean ?? tree.CollectiveMean),
            WithinVariance = means.Within,
            BetweenVariance = tree.Leaves.Between,
            K = levels[levels.Count - 1].K,
            Estimator = options.K is null ? options.Estimator.ToString() : "Given",
            Levels = new(levels),
            Quantile = posterior.Quantile,
        };
        return Results(tree, means, model, meanGiven: options.Mean is not null);
    }

    /// <summary>The estimates of every node of a tree that has been ascended.</summary>
    public static Fit Results(Hierarchy tree, EntityMeans means, CredibilityModel model, bool meanGiven)
    {
        var panel = tree.Panel;
        var estimates = new Lazy<double[][]>(() => tree.Descend(model.Mean));
        var lowest = tree.Tiers.Length - 1;
        var upperLevels = Enumerable
            .Range(0, lowest)
            .SelectMany(depth => tree.Tiers[depth].Appearance.Select(node => Estimate(depth, node)));
        return new(model, entity => Estimate(lowest, tree.Leaves.Appearance[entity])) { UpperLevels = upperLevels };

        CredibilityEstimate Estimate(int depth, int node)
        {
            var tier = tree.Tiers[depth];
            var entity = tier.Entity[node];
            var parent = tier.Parent[node];
            var figures = new EstimateFigures(
                panel.Label(depth, entity),
                node,
                Weight: tree.Exposure(depth, node, means.Weight),
                tier.Observed(node),
                tier.Z(node),
                Complement: depth == 0 ? model.Mean : estimates.Value[depth - 1][parent],
                estimates.Value[depth][node],
                Root(tree.ErrorVariance(depth, node, meanGiven))
            );
            string[] parents = [.. Enumerable.Range(0, depth).Select(above => panel.Label(above, entity))];
            return new HierarchicalEstimate(model, figures, parents)
            {
                K = tier.K[parent],
                EffectiveWeight = tier.EffectiveWeight(node),
            };
        }
    }

    private static void ApplyConstants(Hierarchy tree, IReadOnlyList<double> constants)
    {
        if (constants.Count != tree.Tiers.Length)
        {
            var counts = $"{Counted(constants.Count, "value")} for {Counted(tree.Tiers.Length, "level")}";
            throw ErrorCode.InvalidParameter.Error($"-K has {counts}. Give one for each level, top first.");
        }

        tree.Ascend((tier, depth) => tier.SetK(constants[depth]));
    }

    private static void EstimateConstants(Hierarchy tree, EntityMeans means, HierarchicalEstimator estimator, Work work)
    {
        means.RequireVariances(", or give -K");
        HierarchyEstimators.Estimate(tree, estimator, work);
        foreach (var level in tree.Panel.Layout.Levels.Where((_, depth) => tree.Tiers[depth].Between == 0))
        {
            const string Meaning =
                "its members differ no more than chance explains, so each has Z = 0 and takes the estimate above it. "
                + "Capping large claims may help.";
            work.Warn($"The variance at level '{level}' is not positive: {Meaning}");
        }

        if (estimator == HierarchicalEstimator.BuhlmannGisler)
        {
            EstimatorCheck.WarnOfDisagreement(tree, work);
        }
    }
}
