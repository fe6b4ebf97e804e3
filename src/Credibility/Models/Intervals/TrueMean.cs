using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>The distribution of an entity's true mean: gamma for a positive quantity, and otherwise normal.</summary>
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
            return Mean;
        }

        var normal = Normal.InvCDF(0, 1, probability);
        if (!IsPositive || Mean <= 0)
        {
            var quantile = Mean + (normal * Math.Sqrt(Variance));
            return IsPositive ? Math.Max(quantile, 0) : quantile;
        }

        var shape = Mean * Mean / Variance;
        if (shape < LargeShape)
        {
            return Mean / shape * SpecialFunctions.GammaLowerRegularizedInv(shape, probability);
        }

        var spread = 1 / (9 * shape);
        return Mean * Math.Pow(1 - spread + (normal * Math.Sqrt(spread)), 3);
    }
}
