using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>Reads the slope of the standard ratios, where it is more than chance.</summary>
internal static class QuintileDiagnosis
{
    private const double Significance = 0.05;

    public static string Of(OutcomeTotals[] groups, bool manualRatiosRise)
    {
        var reading = ReadSlope(groups);
        return manualRatiosRise ? reading : "Manual ratios do not rise with the predictions. " + reading;
    }

    private static string ReadSlope(OutcomeTotals[] groups)
    {
        var ratios = groups.Select(group => group.StandardRatio).OfType<double>().ToArray();
        if (ratios.Length < groups.Length)
        {
            return "A group's predictions are all zero, so it has no standard ratio.";
        }

        var positions = ratios.Select((_, i) => i - ((ratios.Length - 1) / 2.0)).ToArray();
        var trend = positions.Zip(ratios, (position, ratio) => position * ratio).Sum();
        if (Math.Abs(trend) <= 1e-9 * ratios.Sum(Math.Abs))
        {
            return "Standard ratios are level.";
        }

        if (!IsMoreThanChance(trend, positions, ratios, groups))
        {
            return "Standard ratios show no slope beyond chance.";
        }

        return trend < 0
            ? "Standard ratios fall: too much credibility."
            : "Standard ratios rise: too little credibility.";
    }

    /// <summary>
    /// A two-sided t test. Chance is measured by the scatter of the entities within the groups, or by the scatter of
    /// the groups about a straight line, whichever is larger.
    /// </summary>
    private static bool IsMoreThanChance(double trend, double[] positions, double[] ratios, OutcomeTotals[] groups)
    {
        double variance = 0;
        var degrees = groups.Length - 2;
        if (degrees > 0)
        {
            var positionSquares = positions.Sum(Square);
            var slope = trend / positionSquares;
            var mean = ratios.Average();
            var residualSquares = ratios.Select((ratio, i) => Square(ratio - mean - (slope * positions[i]))).Sum();
            variance = positionSquares * residualSquares / degrees;
        }

        var samplingVariances = groups.Select(group => group.StandardRatioVariance).OfType<double>().ToArray();
        if (samplingVariances.Length == groups.Length)
        {
            var samplingVariance = samplingVariances.Select((each, i) => Square(positions[i]) * each).Sum();
            variance = Math.Max(variance, samplingVariance);
            degrees = groups.Sum(group => group.Count - 1);
        }

        if (degrees == 0)
        {
            return false;
        }

        return variance == 0 || 2 * StudentT.CDF(0, 1, degrees, -Math.Abs(trend) / Math.Sqrt(variance)) < Significance;
    }
}
