using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// The entities' own relativities, given their priors g: Bühlmann-Straub in the ratio x / g, with the weight
/// w g^(2 - power) and a mean of 1. To the rating variables, they are noise that does not shrink with weight.
/// </summary>
internal sealed class EntityEffects
{
    // Ratios that never vary would give full credibility, and leave nothing to fit the rating variables on.
    private const double LeastNoise = 1e-6;

    private readonly GlmDesign _design;
    private readonly double[] _runWeights;
    private readonly double[] _runLosses;
    private readonly EntityMeans _means;

    /// <param name="runLosses">The loss of each run.</param>
    /// <param name="priors">The prior of each run.</param>
    /// <param name="scratch">A panel of the same shape, whose weights and losses are overwritten.</param>
    /// <param name="lastBetween">The between variance of the last pass, or 0.</param>
    [MethodImpl(Hot.Loop)]
    public EntityEffects(
        Panel panel,
        GlmDesign design,
        double[] runLosses,
        double[] priors,
        GlmOptions options,
        Panel scratch,
        double lastBetween
    )
    {
        _design = design;
        _runWeights = new double[priors.Length];
        _runLosses = new double[priors.Length];
        var factors = new double[priors.Length];
        for (var run = 0; run < priors.Length; run++)
        {
            factors[run] = options.Power == 1 ? 1 : Math.Pow(priors[run], 1 - options.Power);
            _runWeights[run] = design.Weight[run] * priors[run] * factors[run];
            _runLosses[run] = runLosses[run] * factors[run];
        }

        var detail = panel.RequireDetail();
        Array.Clear(scratch.Weight, 0, scratch.CellCount);
        Array.Clear(scratch.Loss, 0, scratch.CellCount);
        for (var part = 0; part < detail.Count; part++)
        {
            if (detail.Cell[part] is { } cell)
            {
                var run = design.RunOfPart[part];
                scratch.Weight[cell] += detail.Weight[part] * priors[run] * factors[run];
                scratch.Loss[cell] += detail.Loss[part] * factors[run];
            }
        }

        _means = new EntityMeans(scratch);
        if (options.Entities is { } given)
        {
            Within = given.Within;
            K = given.K;
            Between = given.Within / given.K;
            return;
        }

        _means.RequireTwoEntities();
        var within = options.Poisson ? 1 : _means.RequireVariances(", or use -Poisson for claim counts");
        Between =
            options.Estimator == Estimator.Iterative
                ? BichselStraub.Between(_means.Weight, _means.Mean, within, lastBetween)
                : OneWayAnalysis.Of(_means.Weight, _means.Mean).Between(within);
        Within = Math.Max(within, LeastNoise * Math.Max(Between, LeastNoise) * _means.TotalWeight / _means.Count);
        K = Buhlmann.K(Within, Between);
    }

    public double Within { get; }

    /// <summary>It may be negative.</summary>
    public double Between { get; }

    public double K { get; }

    public double Relativity(int entity) => 1 + (Buhlmann.Z(_means.Weight[entity], K) * (_means.Mean[entity] - 1));

    /// <summary>The weight that an entity adds to its level, and its ratio to its prior.</summary>
    public (double Weight, double Observed) PartInLevel(int entity) =>
        (_means.Weight[entity] * (1 - Buhlmann.Z(_means.Weight[entity], K)), _means.Mean[entity]);

    /// <summary>
    /// For each column of the design, the losses less what the priors and the entities' effects expect.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double[] Scores()
    {
        var residuals = new double[_runWeights.Length];
        for (var entity = 0; entity < _design.EntityCount; entity++)
        {
            var relativity = Relativity(entity);
            for (var run = _design.RunStart[entity]; run < _design.RunStart[entity + 1]; run++)
            {
                residuals[run] = _runLosses[run] - (_runWeights[run] * relativity);
            }
        }

        return _design.SumByColumn(residuals);
    }

    /// <summary>
    /// How much the scores fall when the coefficients rise by a step: the information matrix times the step. An
    /// entity's own effect takes up the share Z of a change that all its runs have in common.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double[] InformationTimes(double[] step, double[] scratch)
    {
        _design.Multiply(step, scratch);
        var start = _design.RunStart;
        for (var entity = 0; entity < start.Length - 1; entity++)
        {
            double sum = 0;
            for (var run = start[entity]; run < start[entity + 1]; run++)
            {
                sum += _runWeights[run] * scratch[run];
            }

            var takenUp = sum / (_means.Weight[entity] + K);
            for (var run = start[entity]; run < start[entity + 1]; run++)
            {
                scratch[run] = _runWeights[run] * (scratch[run] - takenUp);
            }
        }

        return _design.SumByColumn(scratch);
    }

    /// <summary>The diagonal of the information matrix.</summary>
    [MethodImpl(Hot.Loop)]
    public double[] Information()
    {
        var information = new double[_design.ColumnCount];
        var entitySums = new double[_design.ColumnCount];
        for (var entity = 0; entity < _design.EntityCount; entity++)
        {
            var from = _design.RunStart[entity];
            var to = _design.RunStart[entity + 1];
            var share = 1 / (_means.Weight[entity] + K);
            information[0] += _means.Weight[entity] * (1 - (_means.Weight[entity] * share));
            for (var i = 0; i < _design.Covariates.Length; i++)
            {
                var values = _design.Covariates[i].Values;
                double sum = 0;
                for (var run = from; run < to; run++)
                {
                    sum += _runWeights[run] * values[run];
                    information[1 + i] += _runWeights[run] * values[run] * values[run];
                }

                information[1 + i] -= sum * sum * share;
            }

            foreach (var factor in _design.Factors)
            {
                for (var run = from; run < to; run++)
                {
                    entitySums[factor.FirstColumn + factor.LevelOfRun[run]] += _runWeights[run];
                }

                for (var run = from; run < to; run++)
                {
                    var column = factor.FirstColumn + factor.LevelOfRun[run];
                    information[column] += entitySums[column] * (1 - (entitySums[column] * share));
                    entitySums[column] = 0;
                }
            }
        }

        return information;
    }
}
