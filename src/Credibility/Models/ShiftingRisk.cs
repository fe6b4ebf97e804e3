using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The best linear predictor of a period after a panel's last, for risks that shift (Heckman III.C).</summary>
internal sealed class ShiftingRisk
{
    private readonly Panel _panel;
    private readonly RiskDynamics _dynamics;
    private readonly KalmanFilter[] _filters;
    private readonly long _at;

    [MethodImpl(Hot.Loop)]
    public ShiftingRisk(Panel panel, RiskDynamics dynamics, long at)
    {
        _panel = panel;
        _dynamics = dynamics with { K = dynamics.FiniteK };
        _at = at;
        _filters = new KalmanFilter[panel.EntityCount];
        PooledMean collective = default;
        for (var entity = 0; entity < _filters.Length; entity++)
        {
            _filters[entity] = KalmanFilter.Run(panel, entity, _dynamics, at, ref collective);
        }

        Mean = collective.Mean;
        MeanVariance = 1 / collective.Precision;
    }

    /// <summary>The generalized least squares mean.</summary>
    public double Mean { get; }

    /// <summary>In units of the between variance.</summary>
    public double MeanVariance { get; }

    public KalmanFilter this[int entity] => _filters[entity];

    public double Predict(int entity) => _filters[entity].Predict(Mean);

    /// <summary>The expected squared error about the true mean, in units of the between variance.</summary>
    public double ErrorVariance(int entity, bool meanGiven = false)
    {
        var filter = _filters[entity];
        return meanGiven ? filter.Variance : filter.Variance + (Square(filter.ComplementWeight) * MeanVariance);
    }

    public double[] PeriodWeights(int entity) => KalmanFilter.PeriodWeights(_panel, entity, _dynamics, _at);
}
