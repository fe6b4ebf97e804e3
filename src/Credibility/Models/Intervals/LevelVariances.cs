namespace Credibility;

/// <summary>The variance at each level of a hierarchy, estimated so that a few large claims do not decide it.</summary>
internal static class LevelVariances
{
    /// <summary>Leaves the tree at the median of each variance.</summary>
    /// <returns>The variances, top first.</returns>
    public static UncertainVariance[] Estimate(Hierarchy tree, double within)
    {
        var variances = new UncertainVariance[tree.Tiers.Length];
        tree.Ascend(
            (tier, depth) =>
            {
                var noise = new double[tier.Weight.Length];
                for (var parent = 0; parent < tier.ParentCount; parent++)
                {
                    var center = tier.Pool(parent, double.PositiveInfinity).Mean;
                    for (var node = tier.Start[parent]; node < tier.Start[parent + 1]; node++)
                    {
                        var own =
                            tier == tree.Leaves
                                ? EntityNoise(tree.Panel, tier.Entity[node], center)
                                : ParentNoise(tree.Tiers[depth + 1], node, center);
                        noise[node] = own ?? Ratio(within, tier.Weight[node]) ?? 0;
                    }
                }

                variances[depth] = UncertainVariance.Estimate(tier, within, noise);
                tier.SetBetween(variances[depth].Median);
            }
        );
        return variances;
    }

    /// <summary>
    /// The average correlation between two periods of one entity. The estimate of the entities' variance rests on
    /// products of such periods, so it is this share of the whole variance.
    /// </summary>
    public static double AverageCorrelation(Panel panel, RiskDynamics dynamics)
    {
        double correlated = 0;
        double all = 0;
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            double weight = 0;
            double discountedWeight = 0;
            double pairs = 0;
            double correlatedPairs = 0;
            for (var cell = panel.Start[entity]; cell < panel.Start[entity + 1]; cell++)
            {
                if (cell > panel.Start[entity])
                {
                    discountedWeight *= dynamics.Correlation((long)panel.Period[cell] - panel.Period[cell - 1]);
                }

                pairs += panel.Weight[cell] * weight;
                correlatedPairs += panel.Weight[cell] * discountedWeight;
                weight += panel.Weight[cell];
                discountedWeight += panel.Weight[cell];
            }

            if (pairs > 0)
            {
                var share = Square(Buhlmann.Z(weight, dynamics.FiniteK));
                correlated += share * correlatedPairs / pairs;
                all += share;
            }
        }

        return Ratio(correlated, all) ?? 1;
    }

    private static double? EntityNoise(Panel panel, int entity, double center)
    {
        var weights = panel.Of(entity, panel.Weight);
        var ratios = panel.Of(entity, panel.Loss).ToArray();
        for (var i = 0; i < ratios.Length; i++)
        {
            ratios[i] /= weights[i];
        }

        return LeaveOneOut.Noise(weights, ratios, center);
    }

    private static double? ParentNoise(Tier children, int parent, double center)
    {
        var k = Math.Min(children.K[parent], RiskDynamics.LargestK);
        var weights = Array.ConvertAll(children.Under(parent, children.Weight).ToArray(), weight =>
            Buhlmann.Z(weight, k)
        );
        return LeaveOneOut.Noise(weights, children.Under(parent, children.Mean), center);
    }
}
