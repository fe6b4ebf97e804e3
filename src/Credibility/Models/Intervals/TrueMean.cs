using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>The distribution of an entity's true mean: skewed for a positive quantity, and otherwise normal.</summary>
internal readonly record struct TrueMean(double Mean, double Variance, bool IsPositive)
{
    // Above this shape, Wilson and Hilferty's cube root gives the gamma's quantiles to five digits.
    private const double LargeShape = 200;

    /// <summary>
    /// For a positive quantity. A linear model gives each entity of one weight the same variance. In truth the
    /// variance grows with the estimate, in proportion for Poisson counts with a gamma prior.
    /// </summary>
    /// <param name="variance">The variance for an entity at the collective mean.</param>
    public static TrueMean Skewed(double mean, double variance, double collectiveMean)
    {
        if (mean <= 0 || collectiveMean <= 0)
        {
            return new(mean, variance, IsPositive: true);
        }

        return new(mean, variance * mean / collectiveMean, IsPositive: true);
    }

    public double Quantile(double probability)
    {
        if (Variance <= 0)
        {
            return IsPositive ? Math.Max(Mean, 0) : Mean;
        }

        var normal = Normal.InvCDF(0, 1, probability);
        if (!IsPositive || Mean <= 0)
        {
            var quantile = Mean + (normal * Math.Sqrt(Variance));
            return IsPositive ? Math.Max(quantile, 0) : quantile;
        }

        // Two moments cannot tell a gamma from a lognormal. Halfway between them, an interval holds for both.
        var logVariance = Math.Log(1 + (Variance / Square(Mean)));
        var logNormal = Math.Exp((normal * Math.Sqrt(logVariance)) - (logVariance / 2));
        return Mean * Math.Sqrt(logNormal * GammaQuantile(Square(Mean) / Variance, probability));
    }

    /// <summary>Of a gamma distribution whose mean is 1.</summary>
    public static double GammaQuantile(double shape, double probability)
    {
        if (shape < LargeShape)
        {
            return SpecialFunctions.GammaLowerRegularizedInv(shape, probability) / shape;
        }

        var spread = 1 / (9 * shape);
        return Math.Pow(1 - spread + (Normal.InvCDF(0, 1, probability) * Math.Sqrt(spread)), 3);
    }
}
