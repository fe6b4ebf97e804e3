using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>
/// The error of a multivariate estimate with the weights c has two parts: the chance error in the ratios that c
/// weighs, and the part of the true mean that c does not reach. The second is the between variance of one combination
/// of the measures, which is known only roughly.
/// </summary>
internal sealed class MultivariatePosterior(MeasureCovariances covariances) : Posterior
{
    private readonly Lazy<Spread> _spread = new(() => Spread.Of(covariances));

    protected override TrueMean? Of(CredibilityEstimate estimate)
    {
        var (within, total, noise, degrees) = _spread.Value;
        var own = (MultivariateEstimate)estimate;
        var names = own.Model.Layout.Measures;
        var weights = Vector<double>.Build.Dense(names.Count, k => own.MeasureWeights[names[k]]);
        var unreached = Vector<double>.Build.Dense(names.Count, k => names[k] == own.Measure ? 1 : 0) - weights;

        // The weights were chosen to make this combination's variance small, which costs a degree for each other
        // measure.
        var degreesLeft = Math.Max(degrees - (names.Count - 1), 1);
        var totalVariance = unreached * total * unreached * Math.Max(degrees / degreesLeft, 1);
        var between = UncertainVariance.Of(totalVariance, unreached * noise * unreached, degreesLeft).Mean;
        var chance = own.Weight > 0 ? weights * within * weights / own.Weight : 0;
        var errorOfMean = totalVariance / (degrees + 1);
        var variance = between + chance + errorOfMean;

        // An estimate may be low by chance, so a low one is taken to be no surer than an average one.
        return TrueMean.Skewed(own.Estimate, variance, Math.Min(own.Estimate, own.Complement));
    }

    /// <param name="Total">The covariance of the entities' observed means.</param>
    /// <param name="Noise">The part of that which chance explains.</param>
    private sealed record Spread(Matrix<double> Within, Matrix<double> Total, Matrix<double> Noise, double Degrees)
    {
        public static Spread Of(MeasureCovariances covariances)
        {
            var weights = covariances.Weights;
            var analysis = OneWayAnalysis.Of(weights, covariances.Means[0].Mean);
            var within = covariances.Within(CovarianceEstimator.Unbiased);
            var total = Matrix<double>.Build.Dense(covariances.Size, covariances.Size, (j, k) =>
                weights.Select((weight, i) => weight * covariances.Departure(j, i) * covariances.Departure(k, i)).Sum()
            );
            var degrees = analysis.Count - 1;
            return new(within, total / analysis.Divisor, within * degrees / analysis.Divisor, degrees);
        }
    }
}
