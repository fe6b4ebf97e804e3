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

    private readonly Book _book;
    private readonly RatingPlan _start;
    private readonly PlanTuningOptions _options;
    private readonly Work _work;
    private readonly List<RiskHistory> _history;
    private readonly IReadOnlyList<InputSource> _sources;
    private readonly int _gap;
    private readonly int _years;
    private readonly int _testPeriod;
    private readonly int[] _targets;

    private PlanTuner(Book book, RatingPlan start, PlanTuningOptions options, Work work)
    {
        _book = book;
        _start = start;
        _options = options;
        _work = work;
        var assembled = Assemble(splitFactor: 1, work);
        _history = [.. assembled.Histories()];
        _sources = assembled.Run.Sources;

        var periods = RiskHistory.ToPanel(_history, _sources, work).Periods();
        _testPeriod = periods[periods.Length - 1];
        var span = (long)_testPeriod - periods[0] + 1;
        _gap = options.Gap ?? (span >= 6 ? 1 : 0);
        _years = options.Years ?? (int)Math.Max(Math.Min(3, span - _gap - 2), 1);
        _targets = [.. periods.Where(period => period < _testPeriod && period - _gap - _years >= periods[0])];

        var yearsNeeded = Tunes(PlanTuning.PeriodWeight) ? Math.Max(_years, 2) : _years;
        if (_targets.Length == 0 || _years < yearsNeeded)
        {
            var uses = Invariant($"{yearsNeeded} of experience, a gap of {_gap}, one to fit on and one to test on");
            throw ErrorCode.TooFewPeriods.Error(
                $"The book spans {Counted(span, "period")}, and {yearsNeeded + _gap + 2} are needed: {uses}."
            );
        }
    }

    public static TunedPlan Tune(Book book, RatingPlan start, PlanTuningOptions options, Work work)
    {
        CheckCanTune(start, options, work);
        var tuner = new PlanTuner(book, start, options, work);
        var first = tuner.Fit(tuner._history, splitFactor: 1, dRatioFactor: 1, start: null);
        var best = first;
        foreach (var factor in tuner.Tunes(PlanTuning.SplitPoint) ? SplitFactors : [])
        {
            if (tuner.FitAtSplitPoint(factor, first.Point) is { } candidate && candidate.Score < best.Score)
            {
                best = candidate;
            }
        }

        return tuner.Finish(best);
    }

    private static void CheckCanTune(RatingPlan start, PlanTuningOptions options, Work work)
    {
        var states = start.NewestByState.ToList();
        var hasWeightingAndBallast = states.TrueForAll(rules =>
            rules.Credibility is BallastCurves or SelfRating or FiledWeights
        );
        var hasSplitPoints = states.TrueForAll(rules =>
            rules.Claims.SplitPoint is PlanNumber.Fixed or PlanNumber.Missing
        );
        if (!hasWeightingAndBallast || (options.Tune.Contains(PlanTuning.SplitPoint) && !hasSplitPoints))
        {
            const string Rule =
                "Only a plan of the form Split can be tuned, and its split point only where it has one.";
            throw ErrorCode.InvalidParameter.Error($"{Rule} Start from Ncci2024 or the like.");
        }

        if (start.HasDatedValues)
        {
            const string Advice = "Give it one date's values, as parameters or with -Set @{ States = ... }.";
            throw ErrorCode.InvalidParameter.Error($"A plan with values by effective date cannot be tuned. {Advice}");
        }

        if (states.Exists(rules => rules.Eligibility is not null || rules.Caps.Any(cap => cap is not SizeCap)))
        {
            const string Parts = "eligibility, swing limits and caps by claim count";
            work.Report(
                Diagnostic.Notice(
                    Check.PartNotApplied,
                    $"Tuning and its scores leave out the plan's {Parts}. The tuned plan keeps them as they are."
                )
            );
        }
    }

    private bool Tunes(PlanTuning part) => _options.Tune.Contains(part);

    /// <summary>The book's years unweighted, since the trials weigh them.</summary>
    private AssembledBook Assemble(decimal splitFactor, Work work)
    {
        var changes = new PlanChanges(_start).MoveSplitPoint(splitFactor);
        changes.Keys["PeriodWeights"] = null;
        return new(_book, new(new(changes.Merged(), _start.Sources)), work, RatingDepth.Losses);
    }

    /// <summary>Null for a split point above an accident limit, or one at which some risk has no D-ratio.</summary>
    private Candidate? FitAtSplitPoint(decimal factor, double[] start)
    {
        if (
            _start.AllRules.Any(rules =>
                PlanChanges.MovedSplitPoint(rules, factor) > (rules.Claims.AccidentLimit as PlanNumber.Fixed)?.At(0)
            )
        )
        {
            return null;
        }

        List<RiskHistory> moved = [.. Assemble(factor, _work.Quiet()).Histories()];
        return moved.Count < _history.Count ? null : Fit(moved, factor, DRatioFactor(moved), start);
    }

    /// <summary>
    /// D-ratios by split point, the plan's or the rates', have already moved with it. Flat ones have not, so they are
    /// made to move as the primary losses before the test period did.
    /// </summary>
    private double DRatioFactor(List<RiskHistory> moved)
    {
        if (moved.TrueForAll(risk => risk.FlatPrimary == 0))
        {
            return 1;
        }

        double? Growth(Func<RiskYear, double> amount)
        {
            double Sum(List<RiskHistory> risks) =>
                risks.SelectMany(risk => risk.Years).Where(year => year.Year < _testPeriod).Sum(amount);
            return Ratio(Sum(moved), Sum(_history));
        }

        return Math.Round((Growth(year => year.ActualPrimary) ?? 1) / (Growth(year => year.ExpectedPrimary) ?? 1), 4);
    }

    private double[] WeightsOf(RatingPlan plan)
    {
        var weights = plan.Experience.YearWeights;
        if (weights.Length == 0)
        {
            return Filled(_years, 1.0);
        }

        if (weights.Length < _years)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The plan has PeriodWeights for fewer than {_years} periods. Give -ExperiencePeriods."
            );
        }

        return [.. weights.Take(_years).Select(weight => (double)weight)];
    }

    private Candidate Fit(List<RiskHistory> history, decimal splitFactor, double dRatioFactor, double[]? start)
    {
        var trial = new PlanTrial(history, _targets, _gap, _years, dRatioFactor);
        if (trial.Score(Filled(trial.Count, 1.0), PlanCriterion.SquaredError) is null)
        {
            var targets = Listed(_targets.Select(period => Invariant($"{period}")));
            throw ErrorCode.NoData.Error(
                $"There are no losses to fit on: no two risks have both experience and differing losses in {targets}."
            );
        }

        var (point, score) = new PlanSearch(trial, _options, WeightsOf(_start), _work).Minimize(start);
        return new(history, splitFactor, dRatioFactor, point, score);
    }

    private TunedPlan Finish(Candidate best)
    {
        var values = TunedValues(best);
        var (startingScore, _) = Test(_start, _history, 1);
        var (tunedScore, riskCount) = Test(new(values), best.History, best.DRatioFactor);
        if (!(tunedScore <= startingScore))
        {
            var scores = Invariant($"the tuned plan scores {tunedScore:G6} and {_start.Name} {startingScore:G6}");
            _work.Warn(
                $"On {_testPeriod}, which neither plan saw, {scores}. The book does not show the tuned plan to be better."
            );
        }

        return new(values, _sources)
        {
            StartingPlan = _start.Name,
            Criterion = _options.Criterion,
            StartingScore = startingScore,
            TunedScore = tunedScore,
            TestPeriod = _testPeriod,
            RiskCount = riskCount,
            Gap = _gap,
            ExperiencePeriods = _years,
        };
    }

    private Dictionary<string, object?> TunedValues(Candidate best)
    {
        var changes = new PlanChanges(_start).MoveSplitPoint(best.SplitFactor, best.DRatioFactor);
        var fitted = $"{_start.Name} with {string.Join(", ", _options.Tune.Distinct())} fitted on {_options.Criterion}";
        var basis = Invariant($"from {Counted(_years, "period")} and a gap of {_gap}");
        changes.Keys["Name"] = _start.Name + "Tuned";
        changes.Keys["Description"] = $"{fitted} to predict {string.Join(", ", _targets)}, {basis}.";
        if (Tunes(PlanTuning.Curve))
        {
            changes.SetCurves(PlanSearch.BallastAt(best.Point), PlanSearch.ExcessBallastAt(best.Point));
        }

        if (Tunes(PlanTuning.PeriodWeight))
        {
            changes.Keys["PeriodWeights"] = Array.ConvertAll(PlanSearch.WeightsAt(best.Point), weight =>
                Math.Round(weight, 3)
            );
        }

        return changes.Merged();
    }

    /// <summary>Scores a plan on the test period, by the rounded mods that it would issue.</summary>
    private (double? Score, int RiskCount) Test(RatingPlan plan, List<RiskHistory> history, double dRatioFactor)
    {
        var trial = new PlanTrial(history, [_testPeriod], _gap, _years, dRatioFactor);
        var run = new RatingRun(plan);
        var yearWeights = WeightsOf(plan);

        double ModOf(int index)
        {
            var totals = trial.Totals(index, yearWeights);
            if (totals.Expected < 1)
            {
                return 1;
            }

            var states = Array.ConvertAll(trial.StatesOf(index), state =>
                state with
                {
                    Rules = plan.RulesFor(state.Rules.Edition.State),
                }
            );
            var rules = PlanSearch.MainRules(states);
            var size = Money.Round(Money.Of(totals.Expected));
            var expected = rules.Expected.Split(size, Money.Round(Money.Of(totals.ExpectedPrimary)));
            var formula = new ModFormula(rules, size, expected, RiskWeights.Interstate(states, size, run));
            var actual = formula.Actual(new(Money.Of(totals.ActualPrimary), Money.Of(totals.ActualExcess)));
            return (double)formula.Rounded(formula.ModFor(actual, claims: default).Value);
        }

        return (trial.Score([.. Enumerable.Range(0, trial.Count).Select(ModOf)], _options.Criterion), trial.Count);
    }

    private sealed record Candidate(
        List<RiskHistory> History,
        decimal SplitFactor,
        double DRatioFactor,
        double[] Point,
        double Score
    );
}
