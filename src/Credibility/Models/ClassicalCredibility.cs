using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>What a standard for full credibility counts.</summary>
public enum StandardBasis
{
    ClaimCount,
    Exposure,
}

/// <param name="HasComplements">Whether the panel's one covariate is each entity's own complement.</param>
internal sealed record ClassicalOptions(
    double FullStandard,
    double? Mean = null,
    StandardBasis Basis = StandardBasis.ClaimCount,
    bool HasComplements = false
);

/// <summary>Limited fluctuation credibility, by the square-root rule.</summary>
internal static class ClassicalCredibility
{
    /// <summary>The Poisson claim count at which losses are within the tolerance of their mean, that often.</summary>
    public static double FullStandard(double probability = 0.9, double tolerance = 0.05, double severityCV = 0) =>
        Square(Normal.InvCDF(0, 1, (1 + probability) / 2) / tolerance) * (1 + Square(severityCV));

    /// <param name="panel">For a standard in claims, its second amount is the claim count.</param>
    public static Fit Fit(Panel panel, ClassicalOptions options, Work work)
    {
        var means = new EntityMeans(panel);
        var counts = options.Basis == StandardBasis.ClaimCount ? ClaimCounts(panel) : null;
        var restatement = options.HasComplements ? OwnComplements.Restate(panel, work) : Restatement.None(panel);
        var collective = options.HasComplements ? restatement.AverageScale(means) : means.OverallMean;
        var model = new ClassicalModel(panel.Layout, panel.Group(0))
        {
            EntityCount = means.Count,
            TotalWeight = means.TotalWeight,
            Mean = options.Mean ?? collective,
            FullStandard = Finite(options.FullStandard),
            StandardBasis = options.Basis,
            Quantile = new NestedPosterior(() => restatement).Quantile,
        };
        return new(model, entity =>
        {
            var volume = counts?[entity] ?? means.Weight[entity];
            var z = Math.Min(Math.Sqrt(volume / options.FullStandard), 1);
            var complement = restatement.Priors?[entity] ?? model.Mean;
            var estimate = complement + (z * (means.Mean[entity] - complement));
            var figures = new EstimateFigures(
                panel.Id(entity),
                entity,
                means.Weight[entity],
                means.Observed(entity),
                z,
                complement,
                estimate,
                StandardError: null
            );
            return new ClassicalEstimate(model, figures) { ClaimCount = counts?[entity] ?? 0 };
        });
    }

    private static double[] ClaimCounts(Panel panel)
    {
        var counts = new double[panel.EntityCount];
        for (var entity = 0; entity < counts.Length; entity++)
        {
            foreach (var count in panel.Of(entity, panel.Values[1]))
            {
                counts[entity] += count;
            }

            if (counts[entity] < 0)
            {
                var id = panel.Id(entity);
                throw ErrorCode.ValueOutOfRange.Error(
                    $"Id '{id}': the claim count is negative ({counts[entity]}).",
                    id
                );
            }
        }

        return counts;
    }
}
