namespace Credibility.Tests;

public class BayesTests
{
    private static CredibilityEstimate Estimate(
        Likelihood likelihood,
        string prior,
        double known,
        double[] observations,
        double[]? exposures = null
    )
    {
        var parameters = prior
            .Split(' ')
            .Select(pair => pair.Split('='))
            .ToDictionary(
                pair => pair[0],
                pair => double.Parse(pair[1], System.Globalization.CultureInfo.InvariantCulture)
            );
        return BayesCredibility.Estimate(likelihood, parameters, known, observations, exposures);
    }

    [Theory]
    // Three successes and a failure make Beta(5, 4).
    [InlineData(Likelihood.Bernoulli, "Alpha=2 Beta=3", 1, new double[] { 1, 0, 1, 1 }, 2.0 / 5, 5.0 / 9, 20.0 / 810)]
    // Seven successes in ten trials make Beta(9, 6), and an observation has five trials.
    [InlineData(Likelihood.Binomial, "Alpha=2 Beta=3", 5, new double[] { 3, 4 }, 2, 3, 25 * 54.0 / (225 * 16))]
    // Three successes and six failures make Beta(6, 10). The odds of failure have the moments 10/5 and 10 x 11 / (5 x
    // 4).
    [InlineData(Likelihood.Geometric, "Alpha=3 Beta=4", 1, new double[] { 0, 1, 5 }, 2, 2, 5.5 - 4)]
    // Four successes and eight failures make Beta(7, 12): twice odds with the moments 12/6 and 12 x 13 / (6 x 5).
    [InlineData(Likelihood.NegativeBinomial, "Alpha=3 Beta=4", 2, new double[] { 3, 5 }, 4, 4, 4 * (5.2 - 4))]
    // The rate is Gamma(5, 100), whose reciprocal has the moments 100/4 and 100 x 100 / (4 x 3).
    [InlineData(Likelihood.Exponential, "Shape=3 Rate=20", 1, new double[] { 30, 50 }, 10, 25, (10_000.0 / 12) - 625)]
    // The rate is Gamma(7, 60), and the mean is twice its reciprocal.
    [InlineData(Likelihood.Gamma, "Shape=3 Scale=0.05", 2, new double[] { 15, 25 }, 20, 20, 4 * ((3600.0 / 30) - 100))]
    // The precisions are 1/4 and 4/16, so the mean is halfway from 10 to 14.
    [InlineData(Likelihood.Normal, "Mean=10 StandardDeviation=2", 4, new double[] { 11, 13, 15, 17 }, 10, 12, 2)]
    // The logarithms over the minimum are 1 and 2, which make Gamma(8, 5).
    [InlineData(Likelihood.Pareto, "Shape=6 Rate=2", 10, new[] { 10 * Math.E, 10 * Math.E * Math.E }, 3, 1.6, 8.0 / 25)]
    public void Each_pair_follows_a_hand_calculation(
        Likelihood likelihood,
        string prior,
        double known,
        double[] observations,
        double priorMean,
        double mean,
        double variance
    )
    {
        var estimate = Estimate(likelihood, prior, known, observations);
        Near(priorMean, estimate.Complement);
        Near(mean, estimate.Estimate);
        Near(Math.Sqrt(variance), estimate.StandardError);
        Near(mean, (estimate.Z * estimate.Observed) + ((1 - estimate.Z) * priorMean));
    }

    [Fact]
    public void Failures_move_the_estimate_by_their_credibility()
    {
        // Beta(5, 13) has the odds 13/4, and Beta(7, 20) twice the odds 20/6.
        Near(3.25, Estimate(Likelihood.Geometric, "Alpha=3 Beta=4", 1, [4, 5]).Estimate);
        Near(20.0 / 3, Estimate(Likelihood.NegativeBinomial, "Alpha=3 Beta=4", 2, [7, 9]).Estimate);

        // The rate is Gamma(7, 120).
        Near(40, Estimate(Likelihood.Gamma, "Shape=3 Rate=20", 2, [45, 55]).Estimate);
    }

    [Fact]
    public void Exposures_weigh_Poisson_counts()
    {
        // (4 + 26) / (50 + 400).
        var estimate = Estimate(Likelihood.Poisson, "Shape=4 Scale=0.02", 1, [5, 9, 12], [80, 120, 200]);
        Near(1.0 / 15, estimate.Estimate);
        Near(8.0 / 9, estimate.Z);
        Fails(ErrorCode.InvalidParameter, () => Estimate(Likelihood.Poisson, "Shape=4 Rate=1", 1, [5, 9], [80]));
        Fails(ErrorCode.LossWithoutWeight, () => Estimate(Likelihood.Poisson, "Shape=4 Rate=1", 1, [5], [0]));
        Fails(ErrorCode.InvalidParameter, () => Estimate(Likelihood.Poisson, "Shape=4 Rate=1 Scale=1", 1, [5]));
    }

    [Theory]
    // A chi-square of 10 degrees has the quantiles 3.24697 and 20.48318.
    [InlineData(Likelihood.Poisson, "Shape=5 Rate=0.5", 3.24697, 20.48318)]
    [InlineData(Likelihood.Exponential, "Shape=5 Rate=50", 100 / 20.48318, 100 / 3.24697)]
    [InlineData(Likelihood.Bernoulli, "Alpha=1 Beta=1", 0.025, 0.975)]
    // The chance of success p has the distribution p², so the odds of failure are 1 / sqrt(q) - 1.
    [InlineData(Likelihood.Geometric, "Alpha=2 Beta=1", 0.0127394, 5.324555)]
    [InlineData(Likelihood.Normal, "Mean=1 StandardDeviation=1", -0.959964, 2.959964)]
    public void An_interval_has_the_quantiles_of_the_posterior(
        Likelihood likelihood,
        string prior,
        double lower,
        double upper
    )
    {
        var estimate = Estimate(likelihood, prior, 1, []);
        Near(lower, estimate.Lower, 1e-5);
        Near(upper, estimate.Upper, 1e-5);
    }
}
