using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>One held-out period, and all that may be known before it.</summary>
/// <param name="Cells">For each entity, its weight and ratio in the period; a weight of 0 where it has none.</param>
internal sealed record Fold(int Period, Panel Earlier, (double Weight, double Ratio)[] Cells)
{
    [MethodImpl(Hot.Loop)]
    public double Loss(Func<int, double> predict)
    {
        double loss = 0;
        for (var entity = 0; entity < Cells.Length; entity++)
        {
            loss += Cells[entity].Weight > 0 ? Cells[entity].Weight * Square(Cells[entity].Ratio - predict(entity)) : 0;
        }

        return loss;
    }
}

/// <summary>
/// A panel's last periods, each set apart from the ones before it; and the whole panel, from which the next is
/// estimated.
/// </summary>
/// <param name="Levels">What each period's ratios have been divided by; empty where they are as given.</param>
internal sealed record Holdout(Panel Whole, int[] Periods, Fold[] Folds, double[] Levels)
{
    public int? At { get; init; }

    public long Next => At ?? Periods[Periods.Length - 1] + 1L;

    public NamedValues NamedLevels => new(Levels.Select((level, t) => (Invariant($"{Periods[t]}"), level)));

    /// <param name="count">By default up to four periods, leaving at least one to fit on.</param>
    public static Holdout Of(Panel panel, int? count, Work work)
    {
        var periods = panel.Periods();
        if ((count ?? 1) >= periods.Length)
        {
            throw ErrorCode.TooFewPeriods.Error(
                $"The table has {Counted(periods.Length, "period")}. Holding out {count ?? 1} must leave one to fit on."
            );
        }

        var folds = new Fold[count ?? Math.Min(4, periods.Length - 1)];
        work.For(folds.Length, i =>
        {
            var period = periods[periods.Length - folds.Length + i];
            var cells = new (double, double)[panel.EntityCount];
            for (var entity = 0; entity < cells.Length; entity++)
            {
                cells[entity] = panel.CellOf(entity, period) is { } cell
                    ? (panel.Weight[cell], panel.Loss[cell] / panel.Weight[cell])
                    : default;
            }

            folds[i] = new(period, panel.Before(period), cells);
        });
        return new(panel, periods, folds, []);
    }

    /// <summary>
    /// The chance that the second predictions are the better ones, less the chance that the first are, by the normal
    /// law for the sum of the gains in the cells. It is 0 where the second are no better.
    /// </summary>
    public static double Evidence(IEnumerable<(double Weight, double Ratio, double First, double Second)> cells)
    {
        var (count, sum, squares) = (0, 0.0, 0.0);
        foreach (var (weight, ratio, first, second) in cells)
        {
            var gain = weight * (Square(ratio - first) - Square(ratio - second));
            (count, sum, squares) = (count + (weight > 0 ? 1 : 0), sum + gain, squares + (gain * gain));
        }

        return sum > 0 && count > 1
            ? (2 * Normal.CDF(0, 1, sum / Math.Sqrt(Math.Max(squares - (sum * sum / count), 0) * count / (count - 1))))
                - 1
            : 0;
    }

    /// <summary>The same, with each fold's history restated at the level forecast from that history.</summary>
    public Holdout WithLevels(bool wary, Work work)
    {
        var levels = new PeriodLevels(Whole, Periods);
        var folds = new Fold[Folds.Length];
        work.For(folds.Length, i =>
            folds[i] = Folds[i] with
            {
                Earlier = levels.Restate(Folds[i].Earlier, levels.Relative(Folds[i].Period, wary)),
            }
        );
        var last = levels.Relative(Next, wary);
        return new(levels.Restate(Whole, last), Periods, folds, last.All(level => level == 1) ? [] : last) { At = At };
    }

    /// <summary>The sum of a figure over the folds, in their order.</summary>
    public double Sum(Work work, Func<int, double> figure)
    {
        var figures = new double[Folds.Length];
        work.For(figures.Length, fold => figures[fold] = figure(fold));
        return figures.Sum();
    }

    /// <param name="tuned">The number of parameters that were tuned.</param>
    public double? Efficiency(double loss, IReadOnlyList<double> means, int tuned)
    {
        var entities = Enumerable
            .Range(0, Whole.EntityCount)
            .Count(entity => Whole.Start[entity + 1] > Whole.Start[entity]);
        return entities - tuned - 1 > 0
            ? 1
                - Ratio(
                    entities * loss,
                    (entities - tuned - 1) * Folds.Select((fold, i) => fold.Loss(_ => means[i])).Sum()
                )
            : null;
    }
}
