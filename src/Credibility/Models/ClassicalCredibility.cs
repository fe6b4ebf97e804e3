using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>Limited fluctuation credibility, by the square-root rule.</summary>
internal static class ClassicalCredibility
{
    /// <summary>The Poisson claim count at which losses lie within the tolerance of their mean with that probability.</summary>
    public static double FullStandard(double probability = 0.9, double tolerance = 0.05, double severityCV = 0) =>
        Square(Normal.InvCDF(0, 1, (1 + probability) / 2) / tolerance) * (1 + Square(severityCV));

    /// <param name="panel">Its second amount is the claim count.</param>
    public static Fit Fit(Panel panel, double fullStandard, double? mean)
    {
        var means = new EntityMeans(panel);
        var counts = new double[panel.EntityCount];
        for (var entity = 0; entity < counts.Length; entity++)
        {
            counts[entity] = new ArraySegment<double>(
                panel.Values[1],
                panel.Start[entity],
                panel.Start[entity + 1] - panel.Start[entity]
            ).Sum();
            if (counts[entity] < 0)
            {
                throw ErrorCode.ValueOutOfRange.Error(
                    $"Id '{panel.Id(entity)}': the claim count is negative ({counts[entity]}).",
                    panel.Id(entity)
                );
            }
        }

        var model = new ClassicalModel(panel.Layout, panel.Group(0))
        {
            EntityCount = means.Count,
            TotalWeight = means.TotalWeight,
            Mean = mean ?? means.OverallMean,
            FullStandard = Finite(fullStandard),
        };
        return new(model, entity =>
        {
            var z = Math.Min(Math.Sqrt(counts[entity] / fullStandard), 1);
            return new ClassicalEstimate(model)
            {
                Id = panel.Id(entity),
                Weight = means.Weight[entity],
                Observed = means.Observed(entity),
                ClaimCount = counts[entity],
                Z = z,
                Complement = model.Mean,
                Estimate = model.Mean + (z * (means.Mean[entity] - model.Mean)),
            };
        });
    }
}
