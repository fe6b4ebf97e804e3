using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

public enum CovarianceEstimator
{
    Sample,
    Unbiased,
}

/// <summary>Couret and Venter: each measure of an entity is estimated from all of them.</summary>
internal static class MultivariateCredibility
{
    public static Fit Fit(Panel panel, CovarianceEstimator estimator, Work work)
    {
        var names = panel.Layout.Measures;
        var covariances = new MeasureCovariances(panel);
        var within = covariances.Within(estimator);
        var estimated = covariances.Between(estimator, within);
        var between = Usable(estimated, names, work);
        var posterior = new MultivariatePosterior(covariances);
        var models = new MultivariateModel[names.Count];
        for (var j = 0; j < models.Length; j++)
        {
            models[j] = new(panel.Layout, panel.Group(0))
            {
                Measure = names[j],
                Covariance = estimator,
                EntityCount = covariances.Means[j].Count,
                TotalWeight = covariances.Means[j].TotalWeight,
                Mean = covariances.Means[j].OverallMean,
                WithinVariance = within[j, j],
                BetweenVariance = estimated[j, j],
                K = Buhlmann.K(within[j, j], estimated[j, j]),
                BetweenCovariance = Named(names, between.Row(j)),
                Quantile = posterior.Quantile,
            };
        }

        var estimates = new MultivariateEstimate[panel.EntityCount, names.Count];
        var floored = new List<string>();
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            work.Progress("Fitting classes", (double)entity / panel.EntityCount);
            var weight = covariances.Weights[entity];
            var credibility = weight > 0 ? Covariances.Invert(between + (within / weight)) * between : 0 * between;
            var departures = Vector<double>.Build.Dense(names.Count, k => covariances.Departure(k, entity));
            for (var j = 0; j < names.Count; j++)
            {
                var weights = credibility.Column(j);
                var estimate = Finite(models[j].Mean + (weights * departures));
                if (estimate < 0)
                {
                    floored.Add(panel.Id(entity) + " " + names[j]);
                }

                var unexplained = Math.Max(between[j, j] - (weights * between.Column(j)), 0);
                var errorOfMean = Square(1 - weights[j]) * within[j, j] / models[j].TotalWeight;
                var figures = new EstimateFigures(
                    panel.Id(entity),
                    entity,
                    weight,
                    covariances.Means[j].Observed(entity),
                    Z: weights[j],
                    Complement: models[j].Mean,
                    Estimate: Math.Max(estimate, 0),
                    StandardError: Math.Sqrt(unexplained + errorOfMean)
                );
                estimates[entity, j] = new(models[j], figures, Named(names, weights));
            }
        }

        if (floored.Count > 0)
        {
            work.Warn($"{Counted(floored.Count, "negative estimate")} raised to 0: {Listed(floored)}.");
        }

        return new(models, (entity, measure) => estimates[entity, measure]);
    }

    private static NamedValues Named(IReadOnlyList<string> names, Vector<double> values) =>
        new(names.Select((name, k) => (name, values[k])));

    /// <summary>The between matrix, repaired where it is impossible, with a warning for each of its faults.</summary>
    private static Matrix<double> Usable(Matrix<double> between, IReadOnlyList<string> names, Work work)
    {
        var flat = names.Where((_, j) => between[j, j] == 0).ToList();
        if (flat.Count > 0)
        {
            work.Warn(
                $"The between variance of {Listed(flat)} is not positive, so every Id takes the group's mean for it."
            );
        }

        if (Covariances.Repair(between) is not { } repaired)
        {
            return between;
        }

        const string Problem =
            "The estimated covariances between the measures cannot all hold at once (the matrix is not positive "
            + "semi-definite).";
        work.Warn($"{Problem} Its negative eigenvalues were clipped, and its diagonal kept.");
        return repaired;
    }
}
