using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// Tuning gives only ratios of variances. Their scale is the between variance under which the filter's errors, in
/// foretelling each cell from the ones before it, are as large as they should be.
/// </summary>
internal static class ImpliedVariance
{
    [MethodImpl(Hot.Loop)]
    public static double Between(Panel panel, RiskDynamics given)
    {
        var dynamics = given with { K = given.FiniteK };
        var center = new EntityMeans(panel).OverallMean;

        // A cell's error is (surprise - complement weight x the mean). These sums give its square for any mean.
        double surpriseSquares = 0;
        double products = 0;
        double weightSquares = 0;
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            var filter = new KalmanFilter();
            for (var cell = panel.Start[entity]; cell < panel.Start[entity + 1]; cell++)
            {
                if (cell > panel.Start[entity])
                {
                    filter.Advance(dynamics.Correlation((long)panel.Period[cell] - panel.Period[cell - 1]));
                }

                var ratio = (panel.Loss[cell] / panel.Weight[cell]) - center;
                var noise = dynamics.Noise(panel.Weight[cell]);
                var surprise = ratio - filter.OwnPart;
                var precision = 1 / (filter.Variance + noise);
                surpriseSquares += surprise * surprise * precision;
                products += surprise * filter.ComplementWeight * precision;
                weightSquares += filter.ComplementWeight * filter.ComplementWeight * precision;
                filter.Observe(ratio, noise);
            }
        }

        var mean = products / weightSquares;
        return Math.Max(surpriseSquares - (2 * mean * products) + (mean * mean * weightSquares), 0) / panel.CellCount;
    }
}
