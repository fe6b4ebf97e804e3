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
        _hasPositiveLosses = new(panel.HasPositiveLosses);
    }

    protected override TrueMean? Of(CredibilityEstimate estimate)
    {
        var isPositive = _hasPositiveLosses.Value;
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
        var terms = new TrendTerms(_panel, _basis, _structure.Collective);
        var variances = terms.EstimateVariances();
        var levels = terms.Mix(0, variances[0]);
        var unit = _basis.Row(_panel.Period[0])[0];
        variances = CappedCheck.Refine(
            variances,
            _panel,
            entity => unit * levels[entity].Mean,
            capped =>
            {
                var cappedTerms = new TrendTerms(capped, _basis, _structure.Collective);
                return cappedTerms.Within > 0 ? cappedTerms.EstimateVariances() : variances;
            }
        );

        var trueMeans = new TrueMean[_panel.EntityCount];
        for (var k = 0; k < variances.Length; k++)
        {
            var moments = terms.Mix(k, variances[k]);
            for (var entity = 0; entity < trueMeans.Length; entity++)
            {
                var mean = trueMeans[entity].Mean + (_point[k] * moments[entity].Mean);
                var variance = trueMeans[entity].Variance + (Square(_point[k]) * moments[entity].Variance);
                trueMeans[entity] = new(mean, variance, IsPositive: false);
            }
        }

        return trueMeans;
    }
}
