using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>The entities' own trends, term by term: each term's values, their weights and their noise.</summary>
internal sealed class TrendTerms
{
    private readonly Panel _panel;
    private readonly TrendBasis _basis;
    private readonly Vector<double> _collective;
    private readonly Tier[] _terms;
    private readonly double[][] _noise;

    public TrendTerms(Panel panel, TrendBasis basis, Vector<double> collective)
    {
        _panel = panel;
        _basis = basis;
        _collective = collective;
        var count = panel.EntityCount;
        _terms = new Tier[basis.Size];
        _noise = new double[basis.Size][];
        for (var k = 0; k < basis.Size; k++)
        {
            _terms[k] = Tier.Flat(count);
            _terms[k].Weight = new double[count];
            _terms[k].Mean = new double[count];
            _noise[k] = new double[count];
        }

        var trends = Enumerable.Range(0, count).Select(entity => OwnTrend.Of(panel, entity, basis)).ToArray();
        Within = trends.Average(trend => trend.Variance) ?? 0;
        for (var entity = 0; entity < count; entity++)
        {
            Add(entity, trends[entity]);
        }
    }

    public double Within { get; }

    public UncertainVariance[] EstimateVariances() =>
        [.. _terms.Select((term, k) => UncertainVariance.Estimate(term, Within, _noise[k]))];

    /// <summary>Each entity's true coefficient of one term, over the likely values of that term's variance.</summary>
    public Moments[] Mix(int degree, UncertainVariance variance)
    {
        var term = _terms[degree];
        var moments = new Moments[term.Weight.Length];
        foreach (var between in variance.Scenarios)
        {
            var k = Buhlmann.K(Within, between);
            var (collectiveWeight, collective) = term.Pool(0, k);
            for (var entity = 0; entity < moments.Length; entity++)
            {
                var z = Buhlmann.Z(term.Weight[entity], k);
                var errorVariance = (between * (1 - z)) + (Square(1 - z) * Within / collectiveWeight);
                moments[entity].Add(collective + (z * (term.Mean[entity] - collective)), errorVariance);
            }
        }

        return moments;
    }

    private void Add(int entity, OwnTrend trend)
    {
        if (trend.Coefficients is not { } own)
        {
            return;
        }

        var inverse = trend.Information.Inverse();
        var variances = LeaveOneOutVariances(entity, own, inverse) ?? Within * inverse.Diagonal();
        for (var k = 0; k < _terms.Length; k++)
        {
            _terms[k].Weight[entity] = 1 / inverse[k, k];
            _terms[k].Mean[entity] = own[k];
            _noise[k][entity] = variances[k];
        }
    }

    /// <summary>As <see cref="LeaveOneOut"/> gives for a mean; null where one cell decides the trend.</summary>
    private Vector<double>? LeaveOneOutVariances(int entity, Vector<double> own, Matrix<double> inverse)
    {
        var variances = Vector<double>.Build.Dense(own.Count);
        for (var cell = _panel.Start[entity]; cell < _panel.Start[entity + 1]; cell++)
        {
            var row = Vector<double>.Build.Dense(_basis.Row(_panel.Period[cell]));
            var influence = _panel.Weight[cell] * (inverse * row);
            var leverage = influence * row;
            if (leverage > LeaveOneOut.MaxLeverage)
            {
                return null;
            }

            var ratio = _panel.Loss[cell] / _panel.Weight[cell];
            var cellVariance = (ratio - (row * _collective)) * (ratio - (row * own)) / (1 - leverage);
            variances += cellVariance * influence.PointwisePower(2);
        }

        return variances;
    }
}
