using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>The covariances of several measures, within the entities and between their true means.</summary>
internal sealed class MeasureCovariances
{
    private readonly Panel _panel;
    private readonly double[] _withinVariances;
    private readonly OneWayAnalysis[] _analyses;

    public MeasureCovariances(Panel panel)
    {
        _panel = panel;
        Means = [.. panel.Layout.Measures.Select((_, measure) => new EntityMeans(panel, measure))];
        _withinVariances = Array.ConvertAll(Means, measure => measure.RequireVariances());
        _analyses = Array.ConvertAll(Means, measure => OneWayAnalysis.Of(Weights, measure.Mean));
    }

    public EntityMeans[] Means { get; }

    public double[] Weights => Means[0].Weight;

    public int Size => Means.Length;

    /// <summary>The paper takes the measures' chance errors to be independent.</summary>
    public Matrix<double> Within(CovarianceEstimator estimator) => Matrix<double>.Build.Dense(Size, Size, (j, k) =>
        {
            if (j == k)
            {
                return _withinVariances[j];
            }

            return estimator == CovarianceEstimator.Unbiased ? WithinCovariance(j, k) : 0;
        });

    /// <summary>A measure whose variance is not positive has a row and a column of zeros.</summary>
    public Matrix<double> Between(CovarianceEstimator estimator, Matrix<double> within)
    {
        var variances = _analyses.Select((analysis, j) => Math.Max(analysis.Between(within[j, j]), 0)).ToArray();
        return Matrix<double>.Build.Dense(Size, Size, (j, k) =>
        {
            if (j == k)
            {
                return variances[j];
            }

            if (variances[j] == 0 || variances[k] == 0)
            {
                return 0;
            }

            var products = Weights
                .Select((weight, entity) => weight * (Departure(j, entity) * Departure(k, entity)))
                .Sum();
            if (estimator == CovarianceEstimator.Sample)
            {
                return products / Means[0].TotalWeight;
            }

            return (products - ((Means[0].Count - 1) * within[j, k])) / _analyses[0].Divisor;
        });
    }

    /// <summary>An entity's mean of a measure, less the group's.</summary>
    public double Departure(int measure, int entity) => Means[measure].Mean[entity] - Means[measure].OverallMean;

    private double WithinCovariance(int j, int k)
    {
        double products = 0;
        for (var entity = 0; entity < _panel.EntityCount; entity++)
        {
            for (var cell = _panel.Start[entity]; cell < _panel.Start[entity + 1]; cell++)
            {
                var weight = _panel.Weight[cell];
                var first = (_panel.Values[j][cell] / weight) - Means[j].Mean[entity];
                var second = (_panel.Values[k][cell] / weight) - Means[k].Mean[entity];
                products += weight * (first * second);
            }
        }

        return products / Means[j].Degrees;
    }
}
