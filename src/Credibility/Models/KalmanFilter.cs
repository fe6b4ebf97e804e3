using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// A scalar Kalman filter for one entity. Its prediction is OwnPart + ComplementWeight x the collective mean, so one
/// pass serves for any mean, and gives the sums from which the mean is estimated.
/// </summary>
internal struct KalmanFilter()
{
    /// <summary>The sum of the entity's ratios under their period weights.</summary>
    public double OwnPart { get; private set; }

    /// <summary>1 - Z.</summary>
    public double ComplementWeight { get; private set; } = 1;

    /// <summary>The variance of the prediction about the true mean, in units of the between variance.</summary>
    public double Variance { get; private set; } = 1;

    /// <summary>Filters all the cells of an entity, and carries the result forward to a later period.</summary>
    /// <param name="dynamics">With a finite K.</param>
    /// <param name="collective">Takes in what the entity says of the collective mean.</param>
    [MethodImpl(Hot.Inline)]
    public static KalmanFilter Run(Panel panel, int entity, RiskDynamics dynamics, long at, ref PooledMean collective)
    {
        var filter = new KalmanFilter();
        var end = panel.Start[entity + 1];
        for (var cell = panel.Start[entity]; cell < end; cell++)
        {
            var ratio = panel.Loss[cell] / panel.Weight[cell];
            var noise = dynamics.Noise(panel.Weight[cell]);
            var share = filter.ComplementWeight / (filter.Variance + noise);
            collective.Sum += share * (ratio - filter.OwnPart);
            collective.Precision += share * filter.ComplementWeight;
            filter.Observe(ratio, noise);

            var nextPeriod = cell + 1 < end ? panel.Period[cell + 1] : at;
            filter.Advance(dynamics.Correlation(nextPeriod - panel.Period[cell]));
        }

        return filter;
    }

    /// <summary>The weight that each of the entity's cells has in the prediction of <see cref="Run"/>.</summary>
    public static double[] PeriodWeights(Panel panel, int entity, RiskDynamics dynamics, long at)
    {
        var first = panel.Start[entity];
        var count = panel.CellCountOf(entity);
        var kept = new double[count];
        var correlations = new double[count];
        var filter = new KalmanFilter();
        for (var i = 0; i < count; i++)
        {
            var nextPeriod = i + 1 < count ? panel.Period[first + i + 1] : at;
            correlations[i] = dynamics.Correlation(nextPeriod - panel.Period[first + i]);
            kept[i] = filter.Observe(0, dynamics.Noise(panel.Weight[first + i]));
            filter.Advance(correlations[i]);
        }

        var weights = new double[count];
        var surviving = 1.0;
        for (var i = count - 1; i >= 0; i--)
        {
            surviving *= correlations[i];
            weights[i] = surviving * (1 - kept[i]);
            surviving *= kept[i];
        }

        return weights;
    }

    public readonly double Predict(double collectiveMean) => OwnPart + (ComplementWeight * collectiveMean);

    /// <summary>Moves on to a later period, whose true mean has this correlation with the present one.</summary>
    [MethodImpl(Hot.Inline)]
    public void Advance(double correlation)
    {
        OwnPart *= correlation;
        ComplementWeight = (correlation * ComplementWeight) + (1 - correlation);
        Variance = (correlation * correlation * Variance) + (1 - (correlation * correlation));
    }

    /// <summary>Takes in a ratio, and returns the share of the earlier prediction that is kept.</summary>
    [MethodImpl(Hot.Inline)]
    public double Observe(double ratio, double noise)
    {
        var gain = Variance / (Variance + noise);
        var kept = noise / (Variance + noise);
        OwnPart = (kept * OwnPart) + (gain * ratio);
        ComplementWeight *= kept;
        Variance *= kept;
        return kept;
    }
}

/// <summary>The sums behind the generalized least squares mean of some filtered entities.</summary>
internal struct PooledMean
{
    public double Sum;

    /// <summary>The between variance over the variance of the mean. Where risks do not shift, the sum of Z.</summary>
    public double Precision;

    public readonly double Mean => Precision > 0 ? Sum / Precision : 0;
}
