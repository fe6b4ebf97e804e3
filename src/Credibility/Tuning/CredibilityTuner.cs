namespace Credibility;

/// <param name="Tune">Null to choose from the data.</param>
internal sealed record TuningOptions(
    IReadOnlyCollection<TuningParameter>? Tune = null,
    int? Holdout = null,
    bool Hierarchical = false
)
{
    /// <summary>The period to estimate; by default the one after the last.</summary>
    public int? At { get; init; }
}

/// <summary>
/// Heckman's tuning of credibility on held-out periods, and a choice of model that leaves Bühlmann-Straub only on
/// evidence.
/// </summary>
internal sealed class CredibilityTuner
{
    private static readonly TuningParameter[] AllDynamics =
    [
        TuningParameter.K,
        TuningParameter.Decay,
        TuningParameter.VarianceFloor,
    ];
    private readonly Holdout _holdout;
    private readonly Work _work;

    // Bühlmann-Straub's K before each held-out period, and last from all periods.
    private readonly double[] _plainK;

    private CredibilityTuner(Holdout holdout, Work work)
    {
        (_holdout, _work) = (holdout, work);
        _plainK = new double[holdout.Folds.Length + 1];
        for (var i = _plainK.Length - 1; i >= 0; i--)
        {
            // One period cannot give a K, and takes that of the first two.
            var last = i == holdout.Folds.Length;
            var means = new EntityMeans(last ? holdout.Whole : holdout.Folds[i].Earlier);
            var within =
                last ? means.RequireVariances("")
                : means.Count > 1 ? means.Within
                : null;
            _plainK[i] = within is { } s2
                ? Buhlmann.K(s2, OneWayAnalysis.Of(means.Weight, means.Mean).Between(s2))
                : _plainK[i + 1];
        }
    }

    private static RiskDynamics Plain => new(double.NaN);

    public static Fit Fit(Panel panel, TuningOptions options, Work work)
    {
        var holdout = Holdout.Of(panel, options.Holdout, work) with { At = options.At };
        if (options.Hierarchical)
        {
            return HierarchyTuner.Fit(holdout, options.Tune, work);
        }

        var given = new CredibilityTuner(holdout, work);
        if (options.Tune is not { } tune)
        {
            return new CredibilityTuner(holdout.WithLevels(wary: true, work), work).Choose(given);
        }

        var (tuner, dynamics) = given.Tune(tune);
        var names = string.Join(", ", tune.Distinct());
        var declined =
            tune.Contains(TuningParameter.PeriodEffect) && tuner == given
                ? " A period effect did not lower it, and is left out."
                : "";
        var count = tune.Distinct().Count();
        return tuner.Results(
            given,
            dynamics,
            1,
            count,
            Invariant(
                $"{names} {(count == 1 ? "takes the value" : "take the values")} with the least hold-out loss.{declined}"
            )
        );
    }

    /// <summary>The hold-out loss at each K, with any other parameters that are named at their tuned values.</summary>
    public static IEnumerable<ScanPoint> Scan(Panel panel, IEnumerable<double> values, TuningOptions options, Work work)
    {
        var (tuner, dynamics) = new CredibilityTuner(Holdout.Of(panel, options.Holdout, work), work).Tune(
            options.Tune ?? []
        );
        return values.Select(k => new ScanPoint(
            k,
            Finite(tuner.Loss(dynamics with { K = k })),
            tuner.Before(tuner._holdout.Folds.Length - 1, dynamics with { K = k }).Mean,
            panel.Layout.Sources
        ));
    }

    /// <summary>The fit before a held-out period; one past the last is the fit to all periods.</summary>
    private ShiftingRisk Before(int fold, RiskDynamics dynamics)
    {
        dynamics = double.IsNaN(dynamics.K) ? dynamics with { K = _plainK[fold] } : dynamics;
        return fold < _holdout.Folds.Length
            ? new(_holdout.Folds[fold].Earlier, dynamics, _holdout.Folds[fold].Period)
            : new(_holdout.Whole, dynamics, _holdout.Next);
    }

    private double Loss(RiskDynamics dynamics) =>
        _holdout.Sum(_work, fold => _holdout.Folds[fold].Loss(Before(fold, dynamics).Predict));

    private (CredibilityTuner Tuner, RiskDynamics Dynamics) Tune(IReadOnlyCollection<TuningParameter> tune)
    {
        CredibilityTuner[] tuners = tune.Contains(TuningParameter.PeriodEffect)
            ? [this, new(_holdout.WithLevels(wary: false, _work), _work)]
            : [this];
        return tuners
            .Select(tuner =>
                (
                    Tuner: tuner,
                    Dynamics: DynamicsSearch.Best(_holdout.Whole, tune, tuner._plainK.Last(), tuner.Loss, 1e-12, _work)
                )
            )
            .OrderBy(each => each.Tuner.Loss(each.Dynamics))
            .First();
    }

    /// <summary>
    /// Squared error alone overfits where a few large entities carry it. So the dynamics are fitted by likelihood,
    /// and the held-out periods decide only how far to trust them.
    /// </summary>
    private Fit Choose(CredibilityTuner given)
    {
        var likelihood = new DynamicsLikelihood(_holdout.Whole, _work);
        var dynamics =
            _plainK.Last() == 0 || new EntityMeans(_holdout.Whole).Within == 0
                ? Plain
                : DynamicsSearch.Best(
                    _holdout.Whole,
                    AllDynamics,
                    _plainK.Last(),
                    each => likelihood.Of(each).Loss,
                    1e-7,
                    _work
                );
        var share = Holdout.Evidence(
            _holdout.Folds.SelectMany(
                (fold, i) =>
                {
                    var (plain, tuned) = (Before(i, Plain), Before(i, dynamics));
                    return fold.Cells.Select(
                        (cell, entity) => (cell.Weight, cell.Ratio, plain.Predict(entity), tuned.Predict(entity))
                    );
                }
            )
        );

        var levels = _holdout.Levels;
        var effect =
            levels.Length == 0
                ? "No period effect: the common level has moved no more than a forecast of it could err."
                : Invariant(
                    $"A period effect: the common level is forecast at {1 / levels.Average():F3} times its past average."
                );
        var found = Invariant(
            $"The likeliest model (K {dynamics.K:G4}, decay {dynamics.Decay:G3}, variance floor {dynamics.Floor:G3})"
        );
        var verdict =
            double.IsNaN(dynamics.K) ? "No entity's ratio varies, so there is nothing to tune."
            : share == 0 ? found + " predicted the held-out periods no better than Buhlmann-Straub, which is kept."
            : Invariant(
                $"{found} predicted the held-out periods better than Buhlmann-Straub, with evidence that earns it {100 * share:F0}% of each estimate."
            );
        return Results(
            given,
            share == 0 ? Plain : dynamics,
            share,
            (share == 0 ? 1 : AllDynamics.Length) + Math.Sign(levels.Length),
            effect + " " + verdict
        );
    }

    private Fit Results(CredibilityTuner given, RiskDynamics dynamics, double share, int parameters, string reason)
    {
        double Mix(double plain, double tuned) => ((1 - share) * plain) + (share * tuned);

        var (folds, whole) = (_holdout.Folds, _holdout.Whole);
        var foldMeans = new double[folds.Length];
        var loss = _holdout.Sum(_work, i =>
        {
            var (before, after) = (Before(i, Plain), Before(i, dynamics));
            foldMeans[i] = Mix(before.Mean, after.Mean);
            return folds[i].Loss(entity => Mix(before.Predict(entity), after.Predict(entity)));
        });

        var (plain, tuned) = (Before(folds.Length, Plain), Before(folds.Length, dynamics));
        dynamics = double.IsNaN(dynamics.K) ? dynamics with { K = _plainK.Last() } : dynamics;
        var means = new EntityMeans(given._holdout.Whole);
        var errors = new DynamicsLikelihood(whole, _work);

        // With no noise at all, the errors of a filter say nothing about its scale.
        var (plainScale, scale) = (
            errors.Of(new(_plainK.Last())).Between,
            dynamics is { K: 0, Floor: 0, Decay: 1 } ? (double?)null : errors.Of(dynamics).Between
        );
        var centre = dynamics.K is > 0 and < double.PositiveInfinity ? dynamics.K : means.TotalWeight / means.Count;
        var model = new TunedModel(whole.Layout, whole.Group(0))
        {
            EntityCount = means.Count,
            TotalWeight = means.TotalWeight,
            Mean = Finite(Mix(plain.Mean, tuned.Mean)),
            WithinVariance = scale * dynamics.FiniteK,
            BetweenVariance = double.IsPositiveInfinity(dynamics.K) ? 0 : scale,
            K = dynamics.K,
            Decay = dynamics.Decay,
            VarianceFloor = dynamics.Floor,
            PeriodLevels = _holdout.NamedLevels,
            TunedShare = share,
            HoldoutPeriods = new(folds.Select(fold => fold.Period)),
            HoldoutLoss = Finite(loss),
            PlainHoldoutLoss = given.Loss(Plain),
            Efficiency = _holdout.Efficiency(loss, foldMeans, parameters),
            Reason = reason,
            LossByK =
            [
                .. Enumerable
                    .Range(-4, 9)
                    .Select(step => centre * Math.Pow(3, step))
                    .Select(k => (k, Loss(dynamics with { K = k }))),
            ],
        };
        if (double.IsPositiveInfinity(dynamics.K))
        {
            _work.Warn(
                $"No credibility predicted better than the mean alone, so every Z is 0. Capping large claims may help."
            );
        }

        return new(model, entity =>
        {
            var rest = Mix(plain[entity].ComplementWeight, tuned[entity].ComplementWeight);
            var figures = new EstimateFigures(
                whole.Id(entity),
                entity,
                means.Weight[entity],
                means.Observed(entity),
                1 - rest,
                share is 0 or 1
                    ? model.Mean
                    : Ratio(
                        Mix(plain[entity].ComplementWeight * plain.Mean, tuned[entity].ComplementWeight * tuned.Mean),
                        rest
                    ) ?? model.Mean,
                Mix(plain.Predict(entity), tuned.Predict(entity)),
                scale is { } a
                    ? Math.Sqrt(Mix(plainScale * plain.ErrorVariance(entity), a * tuned.ErrorVariance(entity)))
                    : null
            );
            return new ShiftingEstimate(model, figures, whole, each =>
                [.. plain.PeriodWeights(each).Zip(tuned.PeriodWeights(each), Mix)]
            );
        });
    }
}
