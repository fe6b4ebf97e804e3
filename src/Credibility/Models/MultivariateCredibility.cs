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
    public static Fit Fit(Panel panel, CovarianceEstimator covariance, Work work)
    {
        var names = panel.Layout.Measures;
        var size = names.Count;
        var means = Enumerable.Range(0, size).Select(measure => new EntityMeans(panel, measure)).ToArray();
        var weights = means[0].Weight;
        var variances = means.Select(measure => measure.RequireVariances("")).ToArray();
        var spreads = means.Select(measure => OneWay.Of(weights, measure.Mean)).ToArray();
        var diagonal = spreads.Select((spread, j) => Math.Max(spread.Between(variances[j]), 0)).ToArray();
        var unbiased = covariance == CovarianceEstimator.Unbiased;

        var within = Matrix<double>.Build.Dense(size, size, (j, k) => j == k ? variances[j]
            : unbiased ? WithinCovariance(panel, means, j, k)
            : 0);
        var between = Matrix<double>.Build.Dense(size, size, (j, k) =>
        {
            if (j == k || diagonal[j] == 0 || diagonal[k] == 0)
            {
                return j == k ? diagonal[j] : 0;
            }

            var products = weights
                .Select(
                    (weight, i) =>
                        weight * ((means[j].Mean[i] - means[j].OverallMean) * (means[k].Mean[i] - means[k].OverallMean))
                )
                .Sum();
            return unbiased
                ? (products - ((means[0].Count - 1) * within[j, k])) / spreads[0].Divisor
                : products / means[0].TotalWeight;
        });

        if (diagonal.Contains(0))
        {
            work.Warn(
                $"The between variance of {Listed(names.Where((_, j) => diagonal[j] == 0))} is not positive, so every Id takes the group's mean for it."
            );
        }

        if (Covariances.Repair(between) is { } repaired)
        {
            between = repaired;
            work.Warn(
                $"The estimated covariances between the measures cannot all hold at once (the matrix is not positive semi-definite). Its negative eigenvalues were clipped, and its diagonal kept."
            );
        }

        var models = names
            .Select(
                (name, j) =>
                    new MultivariateModel(panel.Layout, panel.Group(0))
                    {
                        Measure = name,
                        Covariance = covariance,
                        EntityCount = means[j].Count,
                        TotalWeight = means[j].TotalWeight,
                        Mean = means[j].OverallMean,
                        WithinVariance = variances[j],
                        BetweenVariance = diagonal[j],
                        K = OneWay.K(variances[j], diagonal[j]),
                        BetweenCovariance = new(names.Select((other, k) => (other, between[j, k]))),
                    }
            )
            .ToArray();

        var estimates = new MultivariateEstimate[panel.EntityCount, size];
        var floored = new List<string>();
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            work.Progress("Fitting classes", (double)entity / panel.EntityCount);
            var credibility =
                weights[entity] > 0 ? Covariances.Invert(between + (within / weights[entity])) * between : 0 * between;
            var departures = Vector<double>.Build.Dense(size, k => means[k].Mean[entity] - means[k].OverallMean);
            for (var j = 0; j < size; j++)
            {
                var c = credibility.Column(j);
                var estimate = Finite(models[j].Mean + (c * departures));
                if (estimate < 0)
                {
                    floored.Add(panel.Id(entity) + " " + names[j]);
                }

                estimates[entity, j] = new(models[j], new(names.Select((other, k) => (other, c[k]))))
                {
                    Id = panel.Id(entity),
                    Weight = weights[entity],
                    Observed = means[j].Observed(entity),
                    Z = c[j],
                    Complement = models[j].Mean,
                    Estimate = Math.Max(estimate, 0),
                    StandardError = Math.Sqrt(
                        Math.Max(between[j, j] - (c * between.Column(j)), 0)
                            + (Square(1 - c[j]) * variances[j] / means[j].TotalWeight)
                    ),
                };
            }
        }

        if (floored.Count > 0)
        {
            work.Warn($"{Counted(floored.Count, "negative estimate")} raised to 0: {Listed(floored)}.");
        }

        return new(models, (entity, measure) => estimates[entity, measure]);
    }

    private static double WithinCovariance(Panel panel, EntityMeans[] means, int j, int k)
    {
        double products = 0;
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            for (var cell = panel.Start[entity]; cell < panel.Start[entity + 1]; cell++)
            {
                var weight = panel.Weight[cell];
                products +=
                    weight
                    * (
                        ((panel.Values[j][cell] / weight) - means[j].Mean[entity])
                        * ((panel.Values[k][cell] / weight) - means[k].Mean[entity])
                    );
            }
        }

        return products / means[j].Degrees;
    }
}
