using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// The error of predicting one cell, by which a model is chosen. For a positive quantity it is the Poisson deviance,
/// which a few large claims do not decide. For any other it is the squared error.
/// </summary>
internal readonly struct CellError
{
    // A prediction of zero or less counts as this share of the mean, so that its deviance is large and finite.
    private const double LeastShare = 1e-6;

    private readonly double _leastRatio;

    public CellError(Panel panel)
    {
        var mean = new EntityMeans(panel).OverallMean;
        IsDeviance = mean > 0 && panel.HasPositiveLosses();
        _leastRatio = LeastShare * mean;
    }

    /// <summary>The squared error, whatever the quantity.</summary>
    public static CellError AlwaysSquared => default;

    public bool IsDeviance { get; }

    [MethodImpl(Hot.Inline)]
    public static double Squared(double weight, double ratio, double prediction) => weight * Square(ratio - prediction);

    [MethodImpl(Hot.Inline)]
    public double Of(double weight, double ratio, double prediction)
    {
        if (!IsDeviance)
        {
            return Squared(weight, ratio, prediction);
        }

        return weight * Deviance.OfPositive(Math.Max(ratio, 0), Math.Max(prediction, _leastRatio));
    }
}
