namespace Credibility;

/// <summary>Searches for the curves and years' weights that predict one trial best.</summary>
/// <param name="ownWeights">The starting plan's weights for the years, newest first.</param>
internal sealed class PlanSearch(PlanTrial trial, PlanTuningOptions options, double[] ownWeights, Work work)
{
    // A point is the primary curve, then the excess curve, then the log weight of each older year.
    private const int CurveCoordinates = 2 * CurveFamily.Size;

    private readonly bool _tunesCurves = options.Tune.Contains(PlanTuning.Curve);
    private readonly bool _tunesWeights = options.Tune.Contains(PlanTuning.PeriodWeight);
    private readonly double[] _mods = new double[trial.Count];
    private readonly double[] _sizes = SizesOf(trial, ownWeights);
    private double?[]? _maximumMods;

    public static BallastCurve BallastAt(double[] point) => CurveFamily.At(point);

    public static BallastCurve ExcessBallastAt(double[] point) => CurveFamily.At(point.AsSpan(CurveFamily.Size));

    /// <summary>They average 1.</summary>
    public static double[] WeightsAt(double[] point)
    {
        double[] weights = [1, .. point.Skip(CurveCoordinates).Select(log => Math.Exp(Math.Clamp(log, -4, 4)))];
        var average = weights.Average();
        return Array.ConvertAll(weights, weight => weight / average);
    }

    public static PlanRules MainRules(StateShare[] states) =>
        states.OrderByDescending(state => state.Expected).First().Rules;

    /// <param name="start">
    /// The best point at another split point; null to start from the plan's own credibilities.
    /// </param>
    public (double[] Point, double Score) Minimize(double[]? start)
    {
        // Each shape starts from the best of the simpler one.
        var point = start ?? StartingPoint();
        for (var shape = start is null ? CurveShape.Constant : options.Curve; shape <= options.Curve; shape++)
        {
            point = Search.Minimize(
                x => Score(x, PlanCriterion.SquaredError),
                [point],
                FreeCoordinates(shape),
                1e-7,
                work,
                effort: 60
            );
        }

        // The quintiles statistic moves in steps, so its search starts from the best squared error.
        if (options.Criterion != PlanCriterion.SquaredError)
        {
            point = Search.Minimize(
                x => Score(x, options.Criterion),
                [point],
                FreeCoordinates(options.Curve),
                1e-4,
                work,
                effort: 40
            );
        }

        return (point, Score(point, options.Criterion));
    }

    private static double[] SizesOf(PlanTrial trial, double[] weights) =>
        [.. Enumerable.Range(0, trial.Count).Select(i => Math.Max(trial.Totals(i, weights).Expected, 1))];

    private static double GOf(PlanRules rules) => (double)(rules.G ?? 1);

    /// <summary>Constant curves that give the starting plan's credibilities to a risk of typical size.</summary>
    private double[] StartingPoint()
    {
        var typicalSize = _sizes.Sum(size => size * size) / _sizes.Sum();
        var rules = MainRules(trial.StatesOf(Array.IndexOf(_sizes, _sizes.Max())));
        var z = rules.Credibility.UnroundedAt(Money.Of(typicalSize));
        var x = typicalSize / GOf(rules);
        return
        [
            .. CurveFamily.Through(x, z.Primary),
            .. CurveFamily.Through(x, z.Excess),
            .. new double[ownWeights.Length - 1],
        ];
    }

    private int[] FreeCoordinates(CurveShape shape)
    {
        var curves = Enumerable.Range(0, _tunesCurves ? CurveCoordinates : 0);
        var weights = Enumerable.Range(CurveCoordinates, _tunesWeights ? ownWeights.Length - 1 : 0);
        return [.. curves.Where(i => i % CurveFamily.Size < CurveFamily.Free(shape)), .. weights];
    }

    /// <summary>A point that cannot be scored is the worst of all.</summary>
    private double Score(double[] point, PlanCriterion criterion)
    {
        _maximumMods ??=
        [
            .. _sizes.Select((size, i) => (double?)MainRules(trial.StatesOf(i)).SizeCap?.At(Money.Of(size))),
        ];
        var weights = _tunesWeights ? WeightsAt(point) : ownWeights;
        var ballast = BallastAt(point);
        var excessBallast = ExcessBallastAt(point);

        Credibilities InState(PlanRules rules, double size)
        {
            if (!_tunesCurves)
            {
                return rules.Credibility.UnroundedAt(Money.Of(size));
            }

            var primary = size / (size + ballast.At(size, GOf(rules)));
            return new(primary, Math.Min(primary, size / (size + excessBallast.At(size, GOf(rules)))));
        }

        for (var i = 0; i < _mods.Length; i++)
        {
            var totals = trial.Totals(i, weights);
            if (totals.Expected < 1)
            {
                _mods[i] = 1;
                continue;
            }

            var states = trial.StatesOf(i);
            var z =
                states.Length == 1
                    ? InState(states[0].Rules, totals.Expected)
                    : Interstate(states, totals.Expected, InState);
            var mod = ModFormula.Smooth(
                totals.Expected,
                totals.ExpectedPrimary,
                z,
                totals.ActualPrimary,
                totals.ActualExcess
            );
            _mods[i] = Math.Min(mod, _maximumMods[i] ?? mod);
        }

        return trial.Score(_mods, criterion) ?? double.PositiveInfinity;
    }

    /// <summary>As in a rating, it is W and B that are averaged, and not the credibilities.</summary>
    private static Credibilities Interstate(
        StateShare[] states,
        double size,
        Func<PlanRules, double, Credibilities> inState
    )
    {
        var total = (double)states.Sum(state => state.Expected);
        double weighting = 0;
        double ballast = 0;
        foreach (var (rules, expected) in states)
        {
            var z = inState(rules, size);
            var share = (double)expected / total;
            weighting += share * z.Excess / z.Primary;
            ballast += share * ((size / z.Primary) - size);
        }

        return Credibilities.OfBallast(size, weighting, ballast);
    }
}
