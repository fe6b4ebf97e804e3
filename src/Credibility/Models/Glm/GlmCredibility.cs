namespace Credibility;

/// <summary>Credibility-weighted rating factors and covariates, with each entity's own experience on top.</summary>
internal static class GlmCredibility
{
    public static Fit Fit(Panel given, GlmOptions options, Work work)
    {
        var panel = given.Detail is null ? given with { Detail = PanelDetail.Undivided(given) } : given;
        if (options.Poisson)
        {
            PoissonCounts.Require(panel, work);
        }

        var uncapped = GlmSolver.Solve(panel, new GlmDesign(panel), options, work);
        var variables = options.Cap is { } cap ? uncapped.Capped(cap, options, work) : uncapped;
        RatingTable.WarnOfFlatFactors(variables, work);

        // The intercept has made the mean 1. Estimating it again gives the same, and its part in the standard errors.
        var entityOptions = new BuhlmannStraubOptions
        {
            Within = options.Poisson ? 1 : null,
            Between = variables.Effects.Between,
        };
        var entities = BuhlmannStraubFit.Of(variables.Restate(panel), entityOptions, work);
        var posterior = new NestedPosterior(uncapped.RestateWithoutOwnExperience) { Within = entityOptions.Within };
        var model = new GlmModel(panel.Layout, panel.Group(0))
        {
            EntityCount = entities.Given.Count,
            TotalWeight = entities.Given.TotalWeight,
            Mean = entities.AverageComplement,
            WithinVariance = entities.Variances.Within,
            BetweenVariance = entities.Variances.Between,
            K = entities.Variances.K,
            Power = options.Power,
            Estimator = options.Estimator,
            Cap = options.Cap,
            ExcessLoad = options.Cap is null ? null : variables.ExcessLoad,
            Coefficients = RatingTable.Coefficients(variables, entities.Mean * variables.ExcessLoad),
            Relativities = RatingTable.Relativities(variables),
            Quantile = posterior.Quantile,
        };
        return new(model, entity => entities.Estimate(entity, model));
    }
}
