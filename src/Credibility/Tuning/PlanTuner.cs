namespace Credibility;

internal sealed record PlanTuningOptions(
    IReadOnlyCollection<PlanTuning> Tune,
    CurveShape Curve = CurveShape.Linear,
    PlanCriterion Criterion = default,
    int? Gap = null,
    int? Years = null
);

/// <summary>Fits a split plan to a book. The last period takes no part in the fit, and scores the result.</summary>
internal sealed class PlanTuner
{
    private static readonly decimal[] SplitFactors = [0.25m, 0.5m, 0.75m, 1.5m, 2, 4];
    private readonly RatingPlan _start;
    private readonly PlanTuningOptions _options;
    private readonly Work _work;
    private readonly int _gap,
        _years,
        _last;
    private readonly int[] _targets;
    private readonly double _g;

    private PlanTuner(RatingPlan start, int[] periods, PlanTuningOptions options, Work work)
    {
        (_start, _options, _work, _g) = (start, options, work, (double)(start.G ?? 1));
        _last = periods[periods.Length - 1];
        var span = (long)_last - periods[0] + 1;
        _gap = options.Gap ?? (span >= 6 ? 1 : 0);
        _years = options.Years ?? (int)Math.Max(Math.Min(3, span - _gap - 2), 1);
        _targets = [.. periods.Where(period => period < _last && period - _gap - _years >= periods[0])];
        if (_targets.Length == 0 || (_years == 1 && Tunes(PlanTuning.PeriodWeight)))
        {
            var years = Tunes(PlanTuning.PeriodWeight) ? Math.Max(_years, 2) : _years;
            throw ErrorCode.TooFewPeriods.Error(
                $"The book spans {Counted(span, "period")}, and {years + _gap + 2} are needed: {years} of experience, a gap of {_gap}, one to fit on and one to test on."
            );
        }
    }

    public static TunedPlan Tune(Book book, RatingPlan start, PlanTuningOptions options, Work work)
    {
        if (
            start.Form != PlanForm.Split
            || start.StateRules.Count > 0
            || (start.SplitPoint is null && options.Tune.Contains(PlanTuning.SplitPoint))
        )
        {
            throw ErrorCode.InvalidParameter.Error(
                $"Only a plan of the form Split, with one state's values, can be tuned; and its split point only where it has one. Start from Ncci2024 or the like."
            );
        }

        Panel History(decimal? split, Work reporting) =>
            new BookRater(
                book,
                new(start.With(new Dictionary<string, object?> { ["PeriodWeights"] = null, ["SplitPoint"] = split })),
                reporting
            ).History();

        var history = History(start.SplitPoint, work);
        var tuner = new PlanTuner(start, history.Periods(), options, work);
        var best = tuner.Fit(history, start.SplitPoint, 1, null);
        var first = best;
        foreach (var factor in tuner.Tunes(PlanTuning.SplitPoint) ? SplitFactors : [])
        {
            if (
                Math.Ceiling(start.SplitPoint!.Value * factor / 100) * 100 is var split
                && !(split > start.AccidentLimit)
            )
            {
                var other = History(split, work.Quiet());
                var tried = tuner.Fit(
                    other,
                    split,
                    Math.Round(Ratio(tuner.PrimaryLosses(other), tuner.PrimaryLosses(history)) ?? 1, 4),
                    first.Point
                );
                best = tried.Score < best.Score ? tried : best;
            }
        }

        return tuner.Finish(history, best);
    }

    private bool Tunes(PlanTuning part) => _options.Tune.Contains(part);

    /// <summary>The claims before the test period say how the D-ratios move with the split point.</summary>
    private double PrimaryLosses(Panel history) =>
        Enumerable
            .Range(0, history.CellCount)
            .Where(cell => history.Period[cell] < _last)
            .Sum(cell => history.Values[0][cell]);

    /// <summary>A point is the primary curve, the excess curve, and the log weight of each older year.</summary>
    private double[] Weights(double[] point)
    {
        if (!Tunes(PlanTuning.PeriodWeight))
        {
            return OwnWeights(_start);
        }

        double[] weights = [1, .. point.Skip(2 * CurveFamily.Size).Select(log => Math.Exp(Math.Clamp(log, -4, 4)))];
        return [.. weights.Select(weight => weight / weights.Average())];
    }

    private double[] OwnWeights(RatingPlan plan) =>
        plan.Values.List<decimal>("PeriodWeights") switch
        {
            [] => Filled(_years, 1.0),
            var own when own.Length >= _years => [.. own.Select(weight => (double)weight)],
            _ => throw ErrorCode.InvalidParameter.Error(
                $"The plan has PeriodWeights for fewer than {_years} periods. Give -ExperiencePeriods."
            ),
        };

    private Candidate Fit(Panel history, decimal? split, double dRatioFactor, double[]? from)
    {
        var trial = new PlanTrial(history, _targets, _gap, _years, dRatioFactor);
        var (mods, own) = (new double[trial.Count], OwnWeights(_start));
        var sizes = Enumerable
            .Range(0, trial.Count)
            .Select(risk => Math.Max(trial.Totals(risk, own).Expected, 1))
            .ToArray();
        if (trial.Score(Filled(trial.Count, 1.0), PlanCriterion.SquaredError) is null)
        {
            throw ErrorCode.NoData.Error(
                $"There are no losses to fit on: no two risks have both experience and differing losses in {Listed(_targets.Select(period => Invariant($"{period}")))}."
            );
        }

        var caps = Array.ConvertAll(sizes, size =>
            (double?)_start.Rules.MaximumMod(Money.Of(size)) ?? double.PositiveInfinity
        );
        double Loss(double[] point, PlanCriterion criterion)
        {
            var weights = Weights(point);
            var (ballast, excess) = (CurveFamily.At(point), CurveFamily.At(point.AsSpan(CurveFamily.Size)));
            var fitted = Tunes(PlanTuning.Curve);
            for (var risk = 0; risk < mods.Length; risk++)
            {
                var (e, ep, ap, ax) = trial.Totals(risk, weights);
                var z =
                    e < 1 ? default
                    : fitted ? (e / (e + ballast.At(e, _g)), e / (e + excess.At(e, _g)))
                    : _start.Rules.Credibilities(Money.Of(e));
                mods[risk] =
                    e < 1
                        ? 1
                        : Math.Min(
                            ModFormula.Smooth(e, ep, (z.Item1, fitted ? Math.Min(z.Item1, z.Item2) : z.Item2), ap, ax),
                            caps[risk]
                        );
            }

            return trial.Score(mods, criterion) ?? double.NaN;
        }

        int[] Free(CurveShape shape) =>
            [
                .. Enumerable
                    .Range(0, 2 * CurveFamily.Size)
                    .Where(i => Tunes(PlanTuning.Curve) && i % CurveFamily.Size < CurveFamily.Free(shape)),
                .. Enumerable.Range(2 * CurveFamily.Size, Tunes(PlanTuning.PeriodWeight) ? _years - 1 : 0),
            ];

        // Each shape starts from the best of the simpler one, and the stepped quintiles statistic from the best squared error.
        var typical = sizes.Sum(size => size * size) / sizes.Sum();
        var z0 = _start.Rules.Credibilities(Money.Of(typical));
        var point = from
            ??
            [
                .. CurveFamily.Through(typical / _g, z0.Primary),
                .. CurveFamily.Through(typical / _g, z0.Excess),
                .. new double[_years - 1],
            ];
        for (var shape = from is null ? CurveShape.Constant : _options.Curve; shape <= _options.Curve; shape++)
        {
            point = Search.Minimize(
                x => Loss(x, PlanCriterion.SquaredError),
                [point],
                Free(shape),
                1e-7,
                _work,
                effort: 60
            );
        }

        point =
            _options.Criterion == PlanCriterion.SquaredError
                ? point
                : Search.Minimize(
                    x => Loss(x, _options.Criterion),
                    [point],
                    Free(_options.Curve),
                    1e-4,
                    _work,
                    effort: 40
                );
        return new(history, split, dRatioFactor, point, Loss(point, _options.Criterion));
    }

    private TunedPlan Finish(Panel history, Candidate best)
    {
        static Dictionary<string, object?> Keys(BallastCurve curve) =>
            new()
            {
                ["Numerator"] = curve.Numerator,
                ["Denominator"] = curve.Denominator,
                ["Minimum"] = null,
                ["MinimumPerG"] = null,
            };

        var changes = new Dictionary<string, object?>
        {
            ["Name"] = _start.Name + "Tuned",
            ["Description"] = Invariant(
                $"{_start.Name} with {string.Join(", ", _options.Tune.Distinct())} fitted on {_options.Criterion} to predict {string.Join(", ", _targets)}, from {Counted(_years, "period")} and a gap of {_gap}."
            ),
            ["SplitPoint"] = best.SplitPoint,
            ["DRatioFactor"] =
                best.DRatioFactor == 1
                    ? _start.Rules.DRatioFactor
                    : (decimal)best.DRatioFactor * (_start.Rules.DRatioFactor ?? 1),
        };
        if (Tunes(PlanTuning.Curve))
        {
            (changes["Ballast"], changes["ExcessBallast"]) = (
                Keys(CurveFamily.At(best.Point)),
                Keys(CurveFamily.At(best.Point.AsSpan(CurveFamily.Size)))
            );
            (changes["G"], changes["AccidentLimit"], changes["MaximumWeighting"]) = (_g, _start.AccidentLimit, 1);
            changes["Table"] = changes["SelfRating"] = changes["SelfRatingPoint"] = changes["MinimumWeighting"] = null;
        }

        if (Tunes(PlanTuning.PeriodWeight))
        {
            changes["PeriodWeights"] = Weights(best.Point).Select(weight => Math.Round(weight, 3)).ToArray();
        }

        // Both plans are scored by the mods that they would issue.
        var values = _start.Values.Merge(changes);
        (double? Score, int Count) Test(RatingPlan plan, Panel losses, double dRatioFactor)
        {
            var (trial, run, weights) = (
                new PlanTrial(losses, [_last], _gap, _years, dRatioFactor),
                new RatingRun(plan),
                OwnWeights(plan)
            );
            var mods = Enumerable
                .Range(0, trial.Count)
                .Select(risk =>
                    trial.Totals(risk, weights) is { Expected: >= 1 } totals
                        ? (double)
                            ModTotals
                                .Rate(
                                    run,
                                    null,
                                    Money.Of(totals.Expected),
                                    Money.Of(totals.ExpectedPrimary),
                                    new(Money.Of(totals.Primary), Money.Of(totals.Excess))
                                )
                                .Mod
                        : 1
                );
            return (trial.Score([.. mods], _options.Criterion), trial.Count);
        }

        var (before, after) = (Test(_start, history, 1), Test(new(values), best.History, best.DRatioFactor));
        if (!(after.Score <= before.Score))
        {
            _work.Warn(
                $"On {_last}, which neither plan saw, the tuned plan scores {after.Score:G6} and {_start.Name} {before.Score:G6}. The book does not show the tuned plan to be better."
            );
        }

        return new(values, history.Layout.Sources)
        {
            StartingPlan = _start.Name,
            Criterion = _options.Criterion,
            StartingScore = before.Score,
            TunedScore = after.Score,
            TestPeriod = _last,
            RiskCount = after.Count,
            Gap = _gap,
            ExperiencePeriods = _years,
        };
    }

    private sealed record Candidate(
        Panel History,
        decimal? SplitPoint,
        double DRatioFactor,
        double[] Point,
        double Score
    );
}
