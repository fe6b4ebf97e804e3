namespace Credibility;

public enum Estimator
{
    Unbiased,
    Iterative,
}

public enum Correction
{
    None,
    Iso,
}

internal sealed record BuhlmannStraubOptions
{
    public Estimator Estimator { get; init; }

    public Correction Correction { get; init; }

    public double? K { get; init; }

    /// <summary>The collective mean; with complements, the factor on them.</summary>
    public double? Mean { get; init; }

    public double Decay { get; init; } = 1;

    public double VarianceFloor { get; init; }

    /// <summary>Whether the losses are Poisson counts, whose within variance is their mean.</summary>
    public bool Poisson { get; init; }

    /// <summary>The within variance, where it is known.</summary>
    public double? Within { get; init; }

    /// <summary>The between variance, where it has already been estimated.</summary>
    public double? Between { get; init; }

    public double? Cap { get; init; }

    /// <summary>Whether the panel's one covariate is each entity's own complement.</summary>
    public bool HasComplements { get; init; }
}

/// <summary>Bühlmann and Straub (1970), as Meyers sets it out for class ratemaking.</summary>
internal static class BuhlmannStraub
{
    public static Fit Fit(Panel panel, BuhlmannStraubOptions options, Work work)
    {
        var restatement = options.HasComplements ? OwnComplements.Restate(panel, work) : Restatement.None(panel);
        var fit = BuhlmannStraubFit.Of(restatement, options, work);
        var model = new BuhlmannStraubModel(panel.Layout, panel.Group(0))
        {
            EntityCount = fit.Given.Count,
            TotalWeight = fit.Given.TotalWeight,
            Mean = fit.AverageComplement,
            WithinVariance = fit.Variances.Within,
            BetweenVariance = fit.Variances.Between,
            K = fit.Variances.K,
            Estimator = options.K is null ? options.Estimator.ToString() : "Given",
            Correction = options.Correction,
            Decay = options.Decay,
            VarianceFloor = options.VarianceFloor,
            F = fit.Variances.F,
            WithinDegrees = options.Poisson ? null : fit.Given.Degrees,
            Cap = options.Cap,
            ExcessLoad = options.Cap is null ? null : fit.Restatement.ExcessLoad,
            ComplementScale = options.HasComplements ? fit.Mean * fit.Restatement.ExcessLoad : null,
            Quantile = Posterior(restatement, options, fit.Variances).Quantile,
        };
        return new(model, entity => fit.Estimate(entity, model));
    }

    /// <summary>The ISO Credibility Subcommittee's correction for the bias of an estimated Z.</summary>
    public static double IsoCredibility(double z, int entityCount) => ((z * (entityCount - 3)) + 3) / entityCount;

    private static Posterior Posterior(
        Restatement uncapped,
        BuhlmannStraubOptions options,
        VarianceComponents variances
    )
    {
        if (options.K is not null)
        {
            return new StandardErrorPosterior(uncapped.Fitted);
        }

        return new NestedPosterior(() => uncapped)
        {
            Decay = options.Decay,
            Floor = options.VarianceFloor,
            Mean = options.Mean,
            Within = options.Poisson ? variances.Within : null,
        };
    }
}
