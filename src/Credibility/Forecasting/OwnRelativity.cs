using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>
/// A risk's true losses over its expected ones. Its present mod estimates that, and a gamma distribution around the
/// estimate has the variance that the mod's credibility leaves, as with gamma-Poisson counts.
/// </summary>
internal sealed record OwnRelativity(double Mean, double Credibility)
{
    // A risk drifts from year to year, so no amount of experience settles its future.
    private const double MostCredibility = 0.9;

    /// <summary>For a risk that has no mod yet.</summary>
    public static OwnRelativity Average { get; } = new(1, 0);

    /// <summary>
    /// From the newest rating whose policies had all ended by the valuation date, before caps and eligibility; null
    /// where there is none.
    /// </summary>
    public static OwnRelativity? Of(RiskRater rater, int number)
    {
        const int MostYearsBack = 20;
        for (var yearsLater = 0; yearsLater >= -MostYearsBack; yearsLater--)
        {
            if (!rater.TryRate(number, yearsLater))
            {
                return null;
            }

            if (!rater.Risk.Policies.Policies.Exists(rater.Risk.IsUnfinished))
            {
                return new((double)rater.Computed.Raw, 1 - (double)rater.Formula.LossFree().Raw);
            }
        }

        return null;
    }

    public double Draw(Random random)
    {
        var scale = Square(LossLevelCheck.Heterogeneity) * (1 - Math.Min(Credibility, MostCredibility));
        return Mean > 0 ? Gamma.Sample(random, Mean / scale, 1 / scale) : 0;
    }
}
