using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Risks' experience, by year, beside the losses of the period that it is to predict.</summary>
internal sealed class PlanTrial
{
    private readonly int _years;
    private readonly List<Year> _experience = [];
    private readonly List<(int Target, double Expected, double Loss)> _outcomes = [];
    private readonly int _targets;

    /// <param name="history">Expected losses with actual primary, actual excess and expected primary losses, under the split being tried.</param>
    /// <param name="targets">The periods to predict. The experience of each ends <paramref name="gap"/> periods before it.</param>
    /// <param name="dRatioFactor">What the split does to the D-ratios.</param>
    public PlanTrial(Panel history, int[] targets, int gap, int years, double dRatioFactor = 1)
    {
        (_years, _targets) = (years, targets.Length);
        for (var target = 0; target < targets.Length; target++)
        {
            for (var risk = 0; risk < history.EntityCount; risk++)
            {
                var cells = Enumerable
                    .Range(0, years)
                    .Select(age => history.CellOf(risk, targets[target] - gap - 1 - age) ?? -1)
                    .ToArray();
                if (history.CellOf(risk, targets[target]) is { } held && cells.Any(cell => cell >= 0))
                {
                    _outcomes.Add((target, history.Weight[held], history.Values[0][held] + history.Values[1][held]));
                    _experience.AddRange(
                        cells.Select(cell =>
                            cell < 0
                                ? default
                                : new Year(
                                    history.Weight[cell],
                                    Math.Min(dRatioFactor * history.Values[2][cell], history.Weight[cell]),
                                    history.Values[0][cell],
                                    history.Values[1][cell]
                                )
                        )
                    );
                }
            }
        }
    }

    public int Count => _outcomes.Count;

    /// <summary>A risk's experience under the weights of the years, newest first.</summary>
    [MethodImpl(Hot.Loop)]
    public Year Totals(int risk, double[] weights)
    {
        double expected = 0,
            expectedPrimary = 0,
            primary = 0,
            excess = 0;
        for (var age = 0; age < _years; age++)
        {
            var (year, weight) = (_experience[(risk * _years) + age], weights[age]);
            (expected, expectedPrimary) = (
                expected + (weight * year.Expected),
                expectedPrimary + (weight * year.ExpectedPrimary)
            );
            (primary, excess) = (primary + (weight * year.Primary), excess + (weight * year.Excess));
        }

        return new(expected, expectedPrimary, primary, excess);
    }

    /// <summary>The mods are first balanced to each period's losses, as an off-balance factor would: a plan is judged on its relativities.</summary>
    [MethodImpl(Hot.Loop)]
    public double? Score(double[] mods, PlanCriterion criterion)
    {
        var sums = new (double Loss, double Manual, double Standard)[_targets];
        for (var risk = 0; risk < mods.Length; risk++)
        {
            var (target, expected, loss) = _outcomes[risk];
            sums[target] = (
                sums[target].Loss + loss,
                sums[target].Manual + expected,
                sums[target].Standard + (expected * mods[risk])
            );
        }

        if (criterion == PlanCriterion.Quintiles)
        {
            var outcomes = _outcomes.Select(
                (each, risk) =>
                    new Outcome(
                        mods[risk],
                        each.Expected * sums[each.Target].Loss / sums[each.Target].Manual,
                        each.Loss
                    )
            );
            return Ranking.Score([.. outcomes.Where(outcome => outcome.Weight > 0)], EqualBy.Count).Statistic;
        }

        double rated = 0,
            flat = 0;
        for (var risk = 0; risk < mods.Length; risk++)
        {
            var (target, expected, loss) = _outcomes[risk];
            var period = sums[target];
            rated += Square(loss - (expected * mods[risk] * (period.Loss / period.Standard))) / expected;
            flat += Square(loss - (expected * (period.Loss / period.Manual))) / expected;
        }

        return Ratio(rated, flat);
    }

    internal readonly record struct Year(double Expected, double ExpectedPrimary, double Primary, double Excess);
}
