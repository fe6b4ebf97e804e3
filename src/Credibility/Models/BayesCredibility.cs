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
    public static CredibilityEstimate Estimate(
        Likelihood likelihood,
        IReadOnlyDictionary<string, double> prior,
        double known,
        IReadOnlyList<double> observations
    )
    {
        var (p, q) = ReadPrior(likelihood, prior);
        foreach (var x in observations.Where(x => !Possible(likelihood, x, known)))
        {
            throw ErrorCode.ValueOutOfRange.Error(
                $"The observation {x} is not one that a {likelihood} likelihood with these parameters can give."
            );
        }

        // The Pareto pair estimates the shape, from the logarithms.
        var (n, sum) = (observations.Count, observations.Sum());
        (double weight, double total) =
            likelihood == Likelihood.Pareto ? (observations.Sum(x => Math.Log(x / known)), (double)n) : (n, sum);
        var (before, after) = likelihood switch
        {
            Likelihood.Poisson or Likelihood.Pareto => (GammaMean(p, q), GammaMean(p + total, q + weight)),
            Likelihood.Bernoulli or Likelihood.Binomial => (
                BetaMean(p, q, known),
                BetaMean(p + sum, q + (n * known) - sum, known)
            ),
            Likelihood.Geometric or Likelihood.NegativeBinomial => (
                BetaOdds(p, q, known),
                BetaOdds(p + (n * known), q + sum, known)
            ),
            Likelihood.Exponential or Likelihood.Gamma => (
                GammaScale(p, q, known),
                GammaScale(p + (n * known), q + sum, known)
            ),
            _ => (
                new Belief(p, q * q, Square(known / q)),
                new Belief(
                    ((p * Square(known / q)) + sum) / (Square(known / q) + n),
                    1 / ((1 / (q * q)) + (n / Square(known))),
                    0
                )
            ),
        };

        var variances = likelihood != Likelihood.Pareto;
        var model = new CredibilityModel("Bayes " + likelihood, new PanelLayout(), null)
        {
            EntityCount = 1,
            TotalWeight = weight,
            Mean = Finite(before.Mean),
            BetweenVariance = variances ? before.Variance : null,
            WithinVariance = variances ? before.Variance * before.K : null,
            K = before.K,
        };
        return new(model)
        {
            Id = likelihood.ToString(),
            Weight = weight,
            Observed = Ratio(total, weight),
            Z = OneWay.Credibility(weight, before.K),
            Complement = before.Mean,
            Estimate = Finite(after.Mean),
            StandardError = Math.Sqrt(after.Variance),
        };
    }

    private static Belief GammaMean(double shape, double rate) => new(shape / rate, shape / Square(rate), rate);

    private static Belief BetaMean(double alpha, double beta, double size) =>
        new(
            size * alpha / (alpha + beta),
            Square(size / (alpha + beta)) * alpha * beta / (alpha + beta + 1),
            (alpha + beta) / size
        );

    private static Belief BetaOdds(double alpha, double beta, double size) =>
        new(
            size * beta / (alpha - 1),
            Square(size / (alpha - 1)) * beta * (alpha + beta - 1) / Math.Max(alpha - 2, 0),
            (alpha - 1) / size
        );

    private static Belief GammaScale(double shape, double rate, double own) =>
        new(own * rate / (shape - 1), Square(own * rate / (shape - 1)) / Math.Max(shape - 2, 0), (shape - 1) / own);

    private static bool Possible(Likelihood likelihood, double x, double known) =>
        likelihood switch
        {
            Likelihood.Normal => true,
            Likelihood.Pareto => x >= known,
            Likelihood.Exponential or Likelihood.Gamma => x >= 0,
            Likelihood.Bernoulli or Likelihood.Binomial => x >= 0 && x <= known && x == Math.Floor(x),
            _ => x >= 0 && x == Math.Floor(x),
        };

    private static (double, double) ReadPrior(Likelihood likelihood, IReadOnlyDictionary<string, double> prior)
    {
        var (first, second, least) = likelihood switch
        {
            Likelihood.Bernoulli or Likelihood.Binomial => ("Alpha", "Beta", 0),
            Likelihood.Geometric or Likelihood.NegativeBinomial => ("Alpha", "Beta", 1),
            Likelihood.Exponential or Likelihood.Gamma => ("Shape", "Rate", 1),
            Likelihood.Normal => ("Mean", "StandardDeviation", double.NegativeInfinity),
            _ => ("Shape", "Rate", 0),
        };
        if (prior.Count != 2 || !prior.TryGetValue(first, out var p) || !prior.TryGetValue(second, out var q))
        {
            throw ErrorCode.InvalidParameter.Error(
                $"A {likelihood} likelihood takes -Prior @{{ {first} = ...; {second} = ... }}, and was given {Listed(prior.Keys)}."
            );
        }

        return p > least && q > 0
            ? (p, q)
            : throw ErrorCode.InvalidParameter.Error(
                $"The prior's {(q > 0 ? first : second)} must be above {(q > 0 ? least : 0)} for a {likelihood} likelihood to have a mean."
            );
    }

    /// <summary>The mean and variance of the true mean, and the observations that the belief is worth.</summary>
    private readonly record struct Belief(double Mean, double Variance, double K);
}
