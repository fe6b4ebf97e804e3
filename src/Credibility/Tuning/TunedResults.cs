namespace Credibility;

/// <summary>What tuning chose for entities with no hierarchy.</summary>
/// <param name="ParameterCount">The parameters that were tuned, for Heckman's efficiency.</param>
internal sealed record TunedChoice(DynamicsTrial Trial, TrialDynamics Dynamics, int ParameterCount, string Reason)
{
    /// <summary>The share of each estimate that comes from the dynamics. The rest uses the static K.</summary>
    public double Share { get; init; } = 1;

    public double? StaticK { get; init; }
}

/// <summary>The model and the estimates of a choice.</summary>
internal sealed class TunedResults
{
    private readonly TunedChoice _choice;
    private readonly Holdout _holdout;
    private readonly Restatement _restatement;
    private readonly EntityMeans _given;
    private readonly RiskDynamics _dynamics;
    private readonly ShiftingRisk _static;
    private readonly ShiftingRisk _tuned;

    // The between variances that the two parts imply.
    private readonly double _staticBetween;
    private readonly double? _tunedBetween;

    private TunedResults(TunedChoice choice)
    {
        var trial = choice.Trial;
        _choice = choice;
        _holdout = trial.Holdout;
        _restatement = _holdout.Whole.Restatement;
        _given = new EntityMeans(_restatement.Given);
        _dynamics = choice.Dynamics.Or(trial.EstimatedK);
        _static = trial.Final(Static);
        _tuned = trial.Final(choice.Dynamics);
        _staticBetween = ImpliedVariance.Between(_restatement.Fitted, Static.Or(trial.EstimatedK));

        // With no noise at all, the errors of a filter say nothing about its scale.
        var isNoiseless = _dynamics.K == 0 && !_dynamics.Shifts;
        _tunedBetween = isNoiseless ? null : ImpliedVariance.Between(_restatement.Fitted, _dynamics);
    }

    private TrialDynamics Static => new(_choice.StaticK);

    /// <summary>The collective mean of the fitted panel.</summary>
    private double Mean => Mix(_static.Mean, _tuned.Mean);

    /// <param name="plain">The trial of the panel as it was given, for the textbook model's loss.</param>
    public static Fit Of(TunedChoice choice, DynamicsTrial plain, Work work)
    {
        var results = new TunedResults(choice);
        var model = results.Describe(plain, work);
        if (double.IsPositiveInfinity(results._dynamics.K))
        {
            work.Warn(
                $"No credibility predicted better than the mean alone, so every Z is 0. Capping large claims may help."
            );
        }

        return new(model, entity => results.Estimate(entity, model));
    }

    private double Mix(double fromStatic, double fromTuned) =>
        ((1 - _choice.Share) * fromStatic) + (_choice.Share * fromTuned);

    private TunedModel Describe(DynamicsTrial plain, Work work)
    {
        var whole = _holdout.Whole;
        var foldMeans = new double[_holdout.Folds.Length];
        var loss = _holdout.Sum(work, fold =>
        {
            var staticPart = _choice.Trial.Before(fold, Static);
            var tunedPart = _choice.Trial.Before(fold, _choice.Dynamics);
            foldMeans[fold] = Mix(staticPart.Mean, tunedPart.Mean);
            return _holdout.Folds[fold].Loss(entity => Mix(staticPart.Predict(entity), tunedPart.Predict(entity)));
        });

        // The textbook model is scored on the same periods, where rating variables have left one out.
        var skipped = plain.Holdout.Folds.Length - _holdout.Folds.Length;
        var baseline = skipped == 0 ? plain : new DynamicsTrial(plain.Holdout.Only(_holdout.Periods), work);
        return new(whole.Panel.Layout, whole.Panel.Group(0))
        {
            EntityCount = _given.Count,
            TotalWeight = _given.TotalWeight,
            Mean = Finite(Mean * _restatement.AverageScale(_given)),
            WithinVariance = _tunedBetween * _dynamics.FiniteK,
            BetweenVariance = double.IsPositiveInfinity(_dynamics.K) ? 0 : _tunedBetween,
            K = _dynamics.K,
            Decay = _dynamics.Decay,
            VarianceFloor = _dynamics.Floor,
            PeriodLevels = whole.Levels?.ByPeriod ?? new([]),
            TunedShare = _choice.Share,
            StaticK = _choice.StaticK,
            Cap = whole.Cap,
            ExcessLoad = whole.ExcessLoad,
            Power = whole.Variables?.Power,
            Coefficients = whole.Variables is null ? new([]) : RatingTable.Coefficients(whole.Variables, Mean),
            Relativities = whole.Variables is null ? new([]) : RatingTable.Relativities(whole.Variables),
            HoldoutPeriods = _holdout.Periods,
            HoldoutLoss = Finite(loss),
            PlainHoldoutLoss = baseline.Loss(TrialDynamics.BuhlmannStraub),
            Efficiency = _holdout.Efficiency(loss, foldMeans, _choice.ParameterCount),
            Reason = _choice.Reason,
            LossByK = LossByK(),
            Quantile = Posterior(work).Quantile,
        };
    }

    /// <summary>
    /// A decay that won on the hold-out loss may be chance, so the intervals use it as far as its evidence.
    /// </summary>
    private NestedPosterior Posterior(Work work)
    {
        var share = _choice.Share;
        if (_choice.StaticK is null && _dynamics.Shifts)
        {
            var errors = new OneStepErrors(_restatement.Fitted, new(_restatement.Fitted), work);
            share = errors.EvidenceFor(new(_choice.Trial.EstimatedK), _dynamics, addedParameters: 2);
        }

        var decay = 1 - (share * (1 - _dynamics.Decay));
        return _holdout.Whole.Posterior(decay, share * _dynamics.Floor, isHierarchical: false);
    }

    private List<(double K, double Loss)> LossByK()
    {
        var isOrdinary = _dynamics.K is > 0 and < double.PositiveInfinity;
        var means = new EntityMeans(_restatement.Fitted);
        var center = isOrdinary ? _dynamics.K : means.TotalWeight / means.Count;
        var values = Enumerable.Range(-4, 9).Select(step => center * Math.Pow(3, step));
        return [.. values.Select(k => (k, _choice.Trial.Loss(_choice.Dynamics with { K = k })))];
    }

    private ShiftingEstimate Estimate(int entity, TunedModel model)
    {
        var onStaticMean = _static[entity].ComplementWeight;
        var onTunedMean = _tuned[entity].ComplementWeight;
        var complementWeight = Mix(onStaticMean, onTunedMean);
        var complement = Mean;
        if (_choice.Share is > 0 and < 1)
        {
            complement = Ratio(Mix(onStaticMean * _static.Mean, onTunedMean * _tuned.Mean), complementWeight) ?? Mean;
        }

        double? errorVariance = _tunedBetween is { } between
            ? Mix(_staticBetween * _static.ErrorVariance(entity), between * _tuned.ErrorVariance(entity))
            : null;
        var scale = _restatement.Scale(entity);
        var figures = new EstimateFigures(
            _restatement.Given.Id(entity),
            entity,
            _given.Weight[entity],
            _given.Observed(entity),
            Z: 1 - complementWeight,
            scale * complement,
            Estimate: scale * Mix(_static.Predict(entity), _tuned.Predict(entity)),
            StandardError: scale * Root(errorVariance)
        );
        return new(model, figures, _restatement.Given, PeriodWeights);
    }

    private double[] PeriodWeights(int entity) =>
        [.. _static.PeriodWeights(entity).Zip(_tuned.PeriodWeights(entity), Mix)];
}
