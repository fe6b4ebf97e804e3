using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>
/// An entity's true trend at one period. Each coefficient in the orthonormal basis is taken as a Bühlmann-Straub
/// problem of its own, whose between variance is known only roughly.
/// </summary>
internal sealed class TrendPosterior : Posterior
{
    private readonly Panel _panel;
    private readonly TrendBasis _basis;
    private readonly TrendStructure _structure;
    private readonly Vector<double> _point;
    private readonly Lazy<TrueMean[]> _trueMeans;
    private readonly Lazy<bool> _hasPositiveLosses;

    /// <param name="point">The basis at the period that is estimated.</param>
    public TrendPosterior(Panel panel, TrendBasis basis, TrendStructure structure, Vector<double> point)
    {
        _panel = panel;
        _basis = basis;
        _structure = structure;
        _point = point;
        _trueMeans = new(Mix);
        _hasPositiveLosses = new(() => HasPositiveLosses(panel));
    }

    protected override TrueMean? Of(CredibilityEstimate estimate)
    {
        // A falling trend may pass zero, and is then no longer a positive quantity.
        var isPositive = _hasPositiveLosses.Value && estimate.Estimate >= 0;
        if (_structure.Within == 0)
        {
            return FromStandardError(estimate, isPositive);
        }

        return _trueMeans.Value[estimate.Index] with
        {
            IsPositive = isPositive,
        };
    }

    private TrueMean[] Mix()
    {
        var count = _panel.EntityCount;
        var terms = new Tier[_basis.Size];
        var noise = new double[_basis.Size][];
        for (var k = 0; k < terms.Length; k++)
        {
            terms[k] = Tier.Flat(count);
            terms[k].Weight = new double[count];
            terms[k].Mean = new double[count];
            noise[k] = new double[count];
        }

        for (var entity = 0; entity < count; entity++)
        {
            AddEntity(entity, terms, noise);
        }

        var trueMeans = new TrueMean[count];
        for (var k = 0; k < terms.Length; k++)
        {
            var moments = MixTerm(terms[k], noise[k]);
            for (var entity = 0; entity < count; entity++)
            {
                var mean = trueMeans[entity].Mean + (_point[k] * moments[entity].Mean);
                var variance = trueMeans[entity].Variance + (Square(_point[k]) * moments[entity].Variance);
                trueMeans[entity] = new(mean, variance, IsPositive: false);
            }
        }

        return trueMeans;
    }

    /// <summary>
    /// Fills in the entity's own coefficients, their weights, and leave-one-out estimates of their noise.
    /// </summary>
    private void AddEntity(int entity, Tier[] terms, double[][] noise)
    {
        var trend = OwnTrend.Of(_panel, entity, _basis);
        if (trend.Coefficients is not { } own)
        {
            return;
        }

        var inverse = trend.Information.Inverse();
        var variances = LeaveOneOutVariances(entity, own, inverse) ?? _structure.Within * inverse.Diagonal();
        for (var k = 0; k < terms.Length; k++)
        {
            terms[k].Weight[entity] = 1 / inverse[k, k];
            terms[k].Mean[entity] = own[k];
            noise[k][entity] = variances[k];
        }
    }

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
            var cellVariance = (ratio - (row * _structure.Collective)) * (ratio - (row * own)) / (1 - leverage);
            variances += cellVariance * influence.PointwisePower(2);
        }

        return variances;
    }

    private Moments[] MixTerm(Tier term, double[] noise)
    {
        var within = _structure.Within;
        var moments = new Moments[term.Weight.Length];
        foreach (var between in UncertainVariance.Estimate(term, within, noise).Scenarios)
        {
            var k = Buhlmann.K(within, between);
            var (collectiveWeight, collective) = term.Pool(0, k);
            for (var entity = 0; entity < moments.Length; entity++)
            {
                var z = Buhlmann.Z(term.Weight[entity], k);
                var variance = (between * (1 - z)) + (Square(1 - z) * within / collectiveWeight);
                moments[entity].Add(collective + (z * (term.Mean[entity] - collective)), variance);
            }
        }

        return moments;
    }
}
