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

/// <summary>Heckman's tuning of credibility on held-out periods.</summary>
internal static class CredibilityTuner
{
    private const double Tolerance = 1e-12;
    private static readonly double[] Caps = [32, 16, 8, 4, 2, 1, 0.5, 0.25];

    public static Fit Fit(Panel panel, TuningOptions options, Work work)
    {
        if (options.Tune is not { } tune)
        {
            var periods = panel.Periods();
            var at = options.At ?? (periods.LastOrDefault() + PeriodLevels.Spacing(periods));
            var toChooseOn = Holdout.Of(panel, options.Holdout, work, at);
            return options.Hierarchical
                ? HierarchyTuner.Choose(toChooseOn, work)
                : AutomaticChoice.Fit(toChooseOn, work);
        }

        var holdout = Holdout.Of(panel, options.Holdout, work, options.At);
        if (options.Hierarchical)
        {
            return HierarchyTuner.Tune(holdout, tune, work);
        }

        var plain = new DynamicsTrial(holdout, work);
        var (trial, dynamics) = Tune(holdout, tune, work);
        var choice = new TunedChoice(
            trial,
            dynamics,
            tune.Distinct().Count(),
            TuningReason.OfTuned(tune, trial.Holdout)
        );
        return TunedResults.Of(choice, plain, work);
    }

    /// <summary>The hold-out loss at each K, with any other parameters that are named at their tuned values.</summary>
    public static IEnumerable<ScanPoint> Scan(Panel panel, IEnumerable<double> values, TuningOptions options, Work work)
    {
        var (trial, tuned) = Tune(Holdout.Of(panel, options.Holdout, work), options.Tune ?? [], work);
        var lastFold = trial.Holdout.Folds.Length - 1;
        var last = trial.Holdout.Folds[lastFold].History.Restatement;
        var scale = last.AverageScale(new EntityMeans(last.Given));
        return values.Select(k =>
        {
            var dynamics = tuned with { K = k };
            var mean = scale * trial.Before(lastFold, dynamics).Mean;
            return new ScanPoint(k, Finite(trial.Loss(dynamics)), mean, panel.Layout.Sources);
        });
    }

    /// <summary>The hold-out with and without each restatement that is to be tuned, the plainest first.</summary>
    public static IEnumerable<Holdout> Candidates(
        Holdout holdout,
        IReadOnlyCollection<TuningParameter> tune,
        Predictor pilot,
        Work work
    )
    {
        var caps = tune.Contains(TuningParameter.Cap) ? Caps : [];
        foreach (var candidate in caps.Select(cap => holdout.WithCap(cap, pilot, work)).Prepend(holdout))
        {
            // A cap that cuts nothing is no cap.
            if (candidate.Whole.ExcessLoad == 1)
            {
                continue;
            }

            yield return candidate;
            if (tune.Contains(TuningParameter.PeriodEffect))
            {
                yield return candidate.WithLevels(wary: false, work);
            }
        }
    }

    private static (DynamicsTrial Trial, TrialDynamics Dynamics) Tune(
        Holdout given,
        IReadOnlyCollection<TuningParameter> tune,
        Work work
    )
    {
        var holdout = given.WithPriors(power: 1, work);
        var pilot = new DynamicsTrial(holdout, work);
        return Candidates(holdout, tune, pilot.PredictPlainly, work)
            .Select(candidate =>
            {
                var trial = new DynamicsTrial(candidate, work);
                var search = new DynamicsSearch(new(trial.AverageCellWeight), trial.Loss, Tolerance, work);
                return (Trial: trial, Dynamics: search.Widely(tune, trial.EstimatedK));
            })
            .OrderBy(each => each.Trial.Loss(each.Dynamics))
            .First();
    }
}
