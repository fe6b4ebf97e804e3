using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Risks' experience, by year, beside the losses of the period that it is to predict.</summary>
internal sealed class PlanTrial
{
    private readonly int _yearCount;
    private readonly int _targetCount;

    // For each case in turn, its years from the newest back. A year with no payroll is all zeros.
    private readonly List<RiskYear> _experience = [];
    private readonly List<(int Target, RiskYear HeldOut, StateShare[] States)> _cases = [];

    /// <param name="targets">The periods to predict.</param>
    /// <param name="gap">The periods between the end of the experience and its target.</param>
    /// <param name="dRatioFactor">What the split point that is being tried does to the D-ratios.</param>
    public PlanTrial(IReadOnlyList<RiskHistory> risks, int[] targets, int gap, int yearCount, double dRatioFactor = 1)
    {
        _yearCount = yearCount;
        _targetCount = targets.Length;
        for (var target = 0; target < targets.Length; target++)
        {
            foreach (var risk in risks)
            {
                var newest = targets[target] - gap - 1;
                var years = Enumerable.Range(0, yearCount).Select(age => YearOf(risk, newest - age)).ToList();
                var heldOut = YearOf(risk, targets[target]);
                if (heldOut.Expected > 0 && years.Exists(year => year.Expected > 0))
                {
                    _cases.Add((target, heldOut, risk.States));
                    _experience.AddRange(
                        years.Select(year =>
                            year with
                            {
                                ExpectedPrimary = Math.Min(dRatioFactor * year.ExpectedPrimary, year.Expected),
                            }
                        )
                    );
                }
            }
        }
    }

    /// <summary>The number of cases: a risk, with one period to predict.</summary>
    public int Count => _cases.Count;

    public StateShare[] StatesOf(int index) => _cases[index].States;

    /// <summary>A case's experience under the weights of the years, newest first.</summary>
    [MethodImpl(Hot.Loop)]
    public RiskYear Totals(int index, double[] weights)
    {
        double expected = 0;
        double expectedPrimary = 0;
        double primary = 0;
        double excess = 0;
        for (var age = 0; age < _yearCount; age++)
        {
            var year = _experience[(index * _yearCount) + age];
            expected += weights[age] * year.Expected;
            expectedPrimary += weights[age] * year.ExpectedPrimary;
            primary += weights[age] * year.ActualPrimary;
            excess += weights[age] * year.ActualExcess;
        }

        return new(0, expected, expectedPrimary, primary, excess);
    }

    /// <summary>
    /// The mods are first balanced to each period's losses, as an off-balance factor would do, so that a plan is judged
    /// on its relativities.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double? Score(double[] mods, PlanCriterion criterion)
    {
        var periods = new PeriodSums[_targetCount];
        for (var i = 0; i < mods.Length; i++)
        {
            var (target, heldOut, _) = _cases[i];
            periods[target].Loss += LossOf(heldOut);
            periods[target].Manual += heldOut.Expected;
            periods[target].Modified += heldOut.Expected * mods[i];
        }

        return criterion == PlanCriterion.Quintiles ? Quintiles(mods, periods) : RelativeSquaredError(mods, periods);
    }

    private static double LossOf(in RiskYear year) => year.ActualPrimary + year.ActualExcess;

    private static RiskYear YearOf(RiskHistory risk, int year) =>
        Array.Find(risk.Years, each => each.Year == year && each.Expected > 0);

    private double? Quintiles(double[] mods, PeriodSums[] periods)
    {
        var outcomes = new List<Outcome>(mods.Length);
        for (var i = 0; i < mods.Length; i++)
        {
            var (target, heldOut, _) = _cases[i];
            var balanced = heldOut.Expected * periods[target].Loss / periods[target].Manual;
            if (balanced > 0)
            {
                outcomes.Add(new(mods[i], balanced, LossOf(heldOut)));
            }
        }

        return Ranking.Score([.. outcomes], EqualBy.Count).Statistic;
    }

    [MethodImpl(Hot.Loop)]
    private double? RelativeSquaredError(double[] mods, PeriodSums[] periods)
    {
        double withMods = 0;
        double withoutMods = 0;
        for (var i = 0; i < mods.Length; i++)
        {
            var (target, heldOut, _) = _cases[i];
            var period = periods[target];
            var expected = heldOut.Expected;
            withMods += Square(LossOf(heldOut) - (expected * mods[i] * (period.Loss / period.Modified))) / expected;
            withoutMods += Square(LossOf(heldOut) - (expected * (period.Loss / period.Manual))) / expected;
        }

        return Ratio(withMods, withoutMods);
    }

    private struct PeriodSums
    {
        public double Loss;
        public double Manual;
        public double Modified;
    }
}
