namespace Credibility;

public enum HierarchicalEstimator
{
    BuhlmannGisler,
    Ohlsson,
    Iterative,
    PerClass,
}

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
        var tree = new Hierarchy(panel, means);
        if (options.K is { } given)
        {
            if (given.Count != tree.Tiers.Length)
            {
                throw ErrorCode.InvalidParameter.Error(
                    $"-K has {Counted(given.Count, "value")} for {Counted(tree.Tiers.Length, "level")}. Give one for each level, top first."
                );
            }

            tree.Ascend((tier, depth) => SetK(tier, given[depth]));
        }
        else
        {
            means.RequireVariances(", or give -K");
            Estimate(tree, options.Estimator, work);
            foreach (var level in panel.Layout.Levels.Where((_, depth) => tree.Tiers[depth].Between == 0))
            {
                work.Warn(
                    $"The variance at level '{level}' is not positive: its members differ no more than chance explains, so each has Z = 0 and takes the estimate above it. Capping large claims may help."
                );
            }
        }

        var model = new HierarchicalModel(panel.Layout, panel.Group(0))
        {
            EntityCount = means.Count,
            TotalWeight = means.TotalWeight,
            Mean = Finite(options.Mean ?? tree.Root.Mean[0]),
            WithinVariance = means.Within,
            BetweenVariance = tree.Leaves.Between,
            K = options.K?[options.K.Count - 1] ?? PooledK(tree.Leaves),
            Estimator = options.K is null ? options.Estimator.ToString() : "Given",
            Levels = new(
                tree.Tiers.Select(
                    (tier, depth) =>
                        new HierarchyLevel
                        {
                            Level = panel.Layout.Levels[depth],
                            NodeCount = CountWeighted(tier.Weight),
                            BetweenVariance = tier.Between,
                            K = options.K?[depth] ?? PooledK(tier),
                        }
                )
            ),
        };
        return Results(panel, tree, model, options.Mean is not null);
    }

    public static void SetK(Tier tier, double k)
    {
        tier.K = Filled(tier.ParentCount, k);
        tier.Between = k > 0 ? tier.Within / k : null;
    }

    public static Fit Results(Panel panel, Hierarchy tree, CredibilityModel model, bool meanGiven)
    {
        var estimates = new Lazy<double[][]>(() => tree.Descend(meanGiven ? model.Mean : tree.Root.Mean[0]));
        var lowest = tree.Tiers.Length - 1;

        double Exposure(int depth, int node) =>
            depth == lowest
                ? tree.Leaves.Weight[node]
                : Enumerable
                    .Range(
                        tree.Tiers[depth + 1].Start[node],
                        tree.Tiers[depth + 1].Start[node + 1] - tree.Tiers[depth + 1].Start[node]
                    )
                    .Sum(child => Exposure(depth + 1, child));

        CredibilityEstimate Node(int depth, int node)
        {
            var tier = tree.Tiers[depth];
            var entity = tier.Entity[node];
            return new HierarchicalEstimate(model)
            {
                Id = panel.Levels[depth][entity]!,
                Parents = [.. panel.Levels.Take(depth).Select(labels => labels[entity]!)],
                Weight = Exposure(depth, node),
                EffectiveWeight = tier.Weight[node],
                Observed = tier.Weight[node] > 0 ? tier.Mean[node] : null,
                K = tier.K[tier.Parent[node]],
                Z = tier.Z(node),
                Complement = depth == 0 ? model.Mean : estimates.Value[depth - 1][tier.Parent[node]],
                Estimate = estimates.Value[depth][node],
                StandardError = tree.ErrorVariance(depth, node, meanGiven) is { } variance ? Math.Sqrt(variance) : null,
            };
        }

        return new(model, entity => Node(lowest, tree.Leaves.Appearance[entity]))
        {
            UpperLevels = Enumerable
                .Range(0, lowest)
                .SelectMany(depth => tree.Tiers[depth].Appearance.Select(node => Node(depth, node))),
        };
    }

    public static void Estimate(Hierarchy tree, HierarchicalEstimator estimator, Work work)
    {
        tree.Ascend(
            (tier, _) =>
            {
                var within = tier.Within!.Value;
                var families = new OneWay[tier.ParentCount];
                for (var parent = 0; parent < families.Length; parent++)
                {
                    families[parent] = OneWay.Of(tier.Under(parent, tier.Weight), tier.Under(parent, tier.Mean));
                }

                SetBetween(
                    tier,
                    estimator is HierarchicalEstimator.Ohlsson or HierarchicalEstimator.Iterative
                        ? Math.Max(
                            Ratio(families.Sum(family => family.Excess(within)), families.Sum(family => family.Divisor))
                                ?? 0,
                            0
                        )
                        : families
                            .Where(family => family.Count > 0)
                            .Average(family => Math.Max(family.Between(within), 0))
                );
                if (estimator == HierarchicalEstimator.PerClass && tier == tree.Leaves && within > 0)
                {
                    tier.K = [.. families.Select(family => OneWay.K(within, family.Between(within)))];
                }
            }
        );

        if (estimator == HierarchicalEstimator.Iterative)
        {
            Iterate(tree, work);
        }
    }

    private static void Iterate(Hierarchy tree, Work work)
    {
        var first = tree.Tiers.Select(tier => tier.Between!.Value).ToArray();
        var settled = false;
        for (var pass = 0; !settled; pass++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            settled = true;
            tree.Ascend(
                (tier, depth) =>
                {
                    var before = tier.Between!.Value;
                    var k = PooledK(tier);
                    double squares = 0,
                        degrees = 0;
                    for (var parent = 0; before > 0 && parent < tier.ParentCount; parent++)
                    {
                        var weights = tier.Under(parent, tier.Weight);
                        squares += OneWay.CredibleSquares(weights, tier.Under(parent, tier.Mean), k);
                        degrees += Math.Max(CountWeighted(weights) - 1, 0);
                    }

                    // A variance that is on its way to zero shrinks by a constant share at each pass, and would never settle.
                    var after = squares > 1e-10 * first[depth] * degrees ? squares / degrees : 0;
                    settled &= OneWay.Settled(before, after, pass);
                    SetBetween(tier, after);
                }
            );
        }
    }

    private static void SetBetween(Tier tier, double between)
    {
        tier.Between = Finite(between);
        tier.K = Filled(tier.ParentCount, PooledK(tier));
    }

    private static double PooledK(Tier tier) => OneWay.K(tier.Within!.Value, tier.Between!.Value);

    private static int CountWeighted(ReadOnlySpan<double> weights)
    {
        var count = 0;
        foreach (var weight in weights)
        {
            count += weight > 0 ? 1 : 0;
        }

        return count;
    }
}
