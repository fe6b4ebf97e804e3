namespace Credibility;

/// <summary>The variance within entities per unit of weight (EPV), and between their true means (VHM).</summary>
/// <param name="Within">Null where K was given and no entity has two periods.</param>
/// <param name="Between">An estimate stands as it is, even where it is negative.</param>
/// <param name="F">The variance between the entities' means, over what chance alone would give.</param>
internal sealed record VarianceComponents(double? Within, double? Between, double K, double? F)
{
    public static VarianceComponents FromK(double k, EntityMeans means, double? within)
    {
        var between = k > 0 ? within / k : null;
        var f = within is { } known ? OneWayAnalysis.Of(means.Weight, means.Mean).F(known) : null;
        return new(within, between, k, f);
    }

    /// <summary>Warns where the result gives no credibility.</summary>
    public static VarianceComponents Estimate(
        EntityMeans means,
        double within,
        BuhlmannStraubOptions options,
        Work work
    )
    {
        var analysis = OneWayAnalysis.Of(means.Weight, means.Mean);
        var between = options.Between ?? analysis.Between(options.Estimator, means.Weight, means.Mean, within, work);
        var f = analysis.F(within);
        if (f is null)
        {
            work.Warn($"Every ratio is the same, so the entities cannot be told apart: every Z is 0.");
        }
        else if (between <= 0)
        {
            const string Meaning =
                "the entities differ no more than chance explains, so every Z is 0 and every estimate is its "
                + "complement. Capping large claims (-Cap), or Optimize-Credibility, may help.";
            work.Warn($"The between variance is not positive ({between:G4}; F = {f:G3}): {Meaning}");
        }

        return new(within, between, Buhlmann.K(within, between), f);
    }
}
