using System.Globalization;
using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The best linear predictor of a period after a panel's last, for risks that shift (Heckman III.C).</summary>
internal sealed class ShiftingRisk
{
    private readonly Panel _panel;
    private readonly RiskDynamics _dynamics;
    private readonly RiskFilter[] _filters;
    private readonly long _next;

    [MethodImpl(Hot.Loop)]
    public ShiftingRisk(Panel panel, RiskDynamics dynamics, long next)
    {
        _dynamics = dynamics = dynamics with { K = dynamics.FiniteK };
        _panel = panel;
        _next = next;
        _filters = new RiskFilter[panel.EntityCount];
        double sum = 0,
            precision = 0;
        for (var entity = 0; entity < _filters.Length; entity++)
        {
            var filter = new RiskFilter();
            for (var cell = panel.Start[entity]; cell < panel.Start[entity + 1]; cell++)
            {
                var (ratio, noise) = (panel.Loss[cell] / panel.Weight[cell], dynamics.Noise(panel.Weight[cell]));
                var share = filter.Rest / (filter.Variance + noise);
                sum += share * (ratio - filter.Own);
                precision += share * filter.Rest;
                filter.Observe(ratio, noise);
                filter.Advance(CarryAfter(entity, cell));
            }

            _filters[entity] = filter;
        }

        Mean = sum / precision;
        MeanVariance = 1 / precision;
    }

    /// <summary>The generalized least squares mean.</summary>
    public double Mean { get; }

    /// <summary>In units of the between variance.</summary>
    public double MeanVariance { get; }

    public RiskFilter this[int entity] => _filters[entity];

    public double Predict(int entity) => _filters[entity].Own + (_filters[entity].Rest * Mean);

    /// <summary>The expected squared error of the prediction about the true mean, in units of the between variance.</summary>
    public double ErrorVariance(int entity, bool meanGiven = false) =>
        _filters[entity].Variance + (meanGiven ? 0 : Square(_filters[entity].Rest) * MeanVariance);

    public static Fit Fit(
        Panel panel,
        EntityMeans means,
        RiskDynamics dynamics,
        double? givenMean,
        Func<double, CredibilityModel> describe
    )
    {
        var risks = new ShiftingRisk(panel, dynamics, panel.Periods().Last() + 1L);
        var model = describe(givenMean ?? risks.Mean);
        var between = dynamics.K > 0 ? model.WithinVariance / risks._dynamics.K : model.BetweenVariance;
        return new(model, entity =>
        {
            var filter = risks[entity];
            return new ShiftingEstimate(model)
            {
                Id = panel.Id(entity),
                Weight = means.Weight[entity],
                Observed = means.Observed(entity),
                Z = 1 - filter.Rest,
                Complement = model.Mean,
                Estimate = filter.Own + (filter.Rest * model.Mean),
                StandardError = between is { } a
                    ? Math.Sqrt(a * risks.ErrorVariance(entity, givenMean is not null))
                    : null,
                Weights = () => Named(panel, entity, risks.PeriodWeights(entity)),
            };
        });
    }

    public static IEnumerable<(string, double)> Named(Panel panel, int entity, double[] weights) =>
        weights.Select(
            (weight, i) => (panel.Period[panel.Start[entity] + i].ToString(CultureInfo.InvariantCulture), weight)
        );

    /// <summary>The weight that each of the entity's cells has in its prediction.</summary>
    public double[] PeriodWeights(int entity)
    {
        var first = _panel.Start[entity];
        var weights = new double[_panel.Start[entity + 1] - first];
        var kept = new double[weights.Length];
        var filter = new RiskFilter();
        for (var i = 0; i < weights.Length; i++)
        {
            kept[i] = filter.Observe(0, _dynamics.Noise(_panel.Weight[first + i]));
            filter.Advance(CarryAfter(entity, first + i));
        }

        var surviving = 1.0;
        for (var i = weights.Length - 1; i >= 0; i--)
        {
            surviving *= CarryAfter(entity, first + i);
            weights[i] = surviving * (1 - kept[i]);
            surviving *= kept[i];
        }

        return weights;
    }

    [MethodImpl(Hot.Inline)]
    private double CarryAfter(int entity, int cell) =>
        _dynamics.Carry((cell + 1 < _panel.Start[entity + 1] ? _panel.Period[cell + 1] : _next) - _panel.Period[cell]);
}
