namespace Credibility;

public enum Likelihood
{
    Poisson,
    Bernoulli,
    Binomial,
    Geometric,
    NegativeBinomial,
    Exponential,
    Gamma,
    Normal,
    Pareto,
}

/// <summary>The conjugate pairs, whose posterior mean is a credibility estimate (Jewell, 1974).</summary>
internal static class BayesCredibility
{
    /// <summary>The name of the likelihood's own known parameter, if it has one.</summary>
    public static string? KnownParameter(Likelihood likelihood) =>
        likelihood switch
        {
            Likelihood.Binomial or Likelihood.NegativeBinomial => "Size",
            Likelihood.Gamma => "Shape",
            Likelihood.Normal => "StandardDeviation",
            Likelihood.Pareto => "Minimum",
            _ => null,
        };

    /// <param name="known">The value of the likelihood's own parameter; 1 where it has none.</param>
    /// <param name="exposures">For Poisson counts, the exposure of each; by default 1.</param>
    public static CredibilityEstimate Estimate(
        Likelihood likelihood,
        IReadOnlyDictionary<string, double> parameters,
        double known,
        IReadOnlyList<double> observations,
        IReadOnlyList<double>? exposures = null,
        double confidence = CredibilityModel.DefaultConfidence
    )
    {
        var prior = new PriorParameters(likelihood, parameters).ToPrior(known);
        foreach (var x in observations.Where(x => !IsPossible(likelihood, x, known)))
        {
            throw ErrorCode.ValueOutOfRange.Error(
                $"The observation {x} is not one that a {likelihood} likelihood with these parameters can give."
            );
        }

        var weight = exposures is null ? observations.Count : TotalExposure(exposures, observations);
        var total = observations.Sum();

        // The Pareto pair estimates the shape: the count of the observations over the sum of their logarithms.
        var isPareto = likelihood == Likelihood.Pareto;
        if (isPareto)
        {
            weight = observations.Sum(x => Math.Log(x / known));
            total = observations.Count;
        }

        var posterior = prior.Update(weight, total);
        var model = new CredibilityModel("Bayes " + likelihood, new PanelLayout(), null)
        {
            EntityCount = 1,
            TotalWeight = weight,
            Mean = Finite(prior.Mean),
            BetweenVariance = isPareto ? null : prior.Variance,
            WithinVariance = isPareto ? null : prior.Variance * prior.K,
            K = prior.K,
            Confidence = confidence,
            Quantile = (_, probability) => posterior.Quantile(probability),
        };
        var figures = new EstimateFigures(
            likelihood.ToString(),
            Index: 0,
            weight,
            Observed: Ratio(total, weight),
            Buhlmann.Z(weight, prior.K),
            Complement: prior.Mean,
            Estimate: Finite(posterior.Mean),
            StandardError: Math.Sqrt(posterior.Variance)
        );
        return new(model, figures);
    }

    private static double TotalExposure(IReadOnlyList<double> exposures, IReadOnlyList<double> observations)
    {
        if (exposures.Count != observations.Count)
        {
            var counts = $"{Counted(exposures.Count, "value")} for {Counted(observations.Count, "observation")}";
            throw ErrorCode.InvalidParameter.Error($"-Exposure has {counts}. Give one for each.");
        }

        for (var i = 0; i < exposures.Count; i++)
        {
            if (exposures[i] == 0 && observations[i] > 0)
            {
                throw ErrorCode.LossWithoutWeight.Error($"Observation {i + 1} has claims and no exposure. Correct it.");
            }
        }

        return exposures.Sum();
    }

    private static bool IsPossible(Likelihood likelihood, double x, double known) =>
        likelihood switch
        {
            Likelihood.Normal => true,
            Likelihood.Pareto => x >= known,
            Likelihood.Exponential or Likelihood.Gamma => x >= 0,
            Likelihood.Bernoulli or Likelihood.Binomial => x >= 0 && x <= known && x == Math.Floor(x),
            _ => x >= 0 && x == Math.Floor(x),
        };
}
