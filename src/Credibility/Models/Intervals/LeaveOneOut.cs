namespace Credibility;

/// <summary>
/// The sampling variance of a weighted mean, from its own terms alone. A term's departure from the center, times its
/// departure from the mean of the other terms, is unbiased for that term's variance.
/// </summary>
internal static class LeaveOneOut
{
    /// <summary>Above this share of the weight, too little is left to compare a term with.</summary>
    public const double MaxLeverage = 0.8;

    /// <param name="center">The mean of the family that the weighted mean belongs to.</param>
    /// <returns>Null where one term has nearly all the weight.</returns>
    public static double? Noise(ReadOnlySpan<double> weights, ReadOnlySpan<double> values, double center)
    {
        var (mean, total) = Buhlmann.Collective(weights, values, double.PositiveInfinity);
        if (total <= 0)
        {
            return null;
        }

        double variance = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            var share = weights[i] / total;
            if (share > MaxLeverage)
            {
                return null;
            }

            variance += share * share * (values[i] - center) * (values[i] - mean) / (1 - share);
        }

        return variance;
    }
}
