using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>
/// The level that all entities share in each period (Heckman II), and its forecast. Levels are linked through the
/// entities that two periods have in common, so a shift in the mix of entities does not move them.
/// </summary>
internal sealed class PeriodLevels
{
    // Older periods say nothing more about the next, and would make the matrices large.
    private const int Memory = 24;

    // The standard deviations, as shares of the level, that each kind of movement may have.
    private static readonly double[] Spreads = [0, 0.01, 0.03, 0.1, 0.3];
    private readonly Link[] _links;

    [MethodImpl(Hot.Loop)]
    public PeriodLevels(Panel panel, int[] periods)
    {
        Periods = periods;
        var links = _links = new Link[periods.Length];
        for (var pass = 0; pass < 2; pass++)
        {
            for (var entity = 0; entity < panel.EntityCount; entity++)
            {
                for (var cell = panel.Start[entity] + 1; cell < panel.Start[entity + 1]; cell++)
                {
                    var t = Array.BinarySearch(periods, panel.Period[cell]);
                    if (panel.Period[cell - 1] == periods[t - 1])
                    {
                        links[t]
                            .Add(
                                panel.Weight[cell - 1],
                                panel.Loss[cell - 1],
                                panel.Weight[cell],
                                panel.Loss[cell],
                                pass
                            );
                    }
                }
            }
        }
    }

    public int[] Periods { get; }

    /// <summary>
    /// The level of each period before <paramref name="next"/>, over the forecast level of that one, from those periods
    /// alone. The level may jump for one period, wander, or trend. Each mix of these is weighted by its likelihood, so
    /// a level that shows no more movement than its sampling error stays flat.
    /// </summary>
    /// <param name="wary">
    /// Shrinks the movement by the doubt in the forecast, to nothing where the doubt is as large.
    /// </param>
    public double[] Relative(long next, bool wary)
    {
        var count = Periods.Count(period => period < next);
        var logs = new double[count];
        for (var t = 1; t < count; t++)
        {
            logs[t] = logs[t - 1] + _links[t].Change;
        }

        if (count < 2)
        {
            return Filled(count, 1.0);
        }

        var first = Math.Max(count - Memory, 0);
        var step = Enumerable.Range(1, count - 1).Min(t => (double)Periods[t] - Periods[t - 1]);
        double[] times =
        [
            .. Periods.Take(count).Skip(first).Select(period => (period - (double)Periods[first]) / step),
            (next - Periods[first]) / step,
        ];

        // A link's error comes from the two periods that it joins.
        var noise = Enumerable
            .Range(first, count - first)
            .Select(t => (_links[Math.Max(t, 1)].Variance + _links[Math.Min(t + 1, count - 1)].Variance) / 4)
            .ToArray();
        var observed = Vector<double>.Build.DenseOfEnumerable(logs.Skip(first));
        var paths = Spreads
            .SelectMany(jump =>
                Spreads.SelectMany(wander =>
                    Spreads.Select(trend => Smooth(times, observed, noise, jump, wander, trend))
                )
            )
            .ToArray();

        var best = paths.Max(path => path.Likelihood);
        var total = paths.Sum(path => Math.Exp(path.Likelihood - best));
        double Average(Func<LevelPath, double> value) =>
            paths.Sum(path => Math.Exp(path.Likelihood - best) * value(path)) / total;

        var forecast = Average(path => path.Logs[count - first]);
        var moves = logs.Select((log, t) => (t < first ? log : Average(path => path.Logs[t - first])) - forecast)
            .ToArray();
        var doubt = Average(path => path.Doubt + Square(path.Logs[count - first] - forecast));
        var share = wary ? Math.Max(1 - (Ratio(doubt, Square(moves.Average())) ?? 1), 0) : 1;
        return Array.ConvertAll(moves, move => Math.Exp(share * move));
    }

    /// <summary>The panel's losses at the level of the forecast.</summary>
    public Panel Restate(Panel panel, double[] levels)
    {
        var losses = Uninitialized<double>(panel.CellCount);
        for (var cell = 0; cell < losses.Length; cell++)
        {
            losses[cell] = panel.Loss[cell] / levels[Array.BinarySearch(Periods, panel.Period[cell])];
        }

        return panel with
        {
            Values = [losses],
        };
    }

    /// <summary>
    /// The best linear estimate of the log levels, at the observed times and one more, under one mix of movements.
    /// </summary>
    private static LevelPath Smooth(
        double[] times,
        Vector<double> observed,
        double[] noise,
        double jump,
        double wander,
        double trend
    )
    {
        var n = observed.Count;
        var prior = Matrix<double>.Build.Dense(n + 1, n + 1, (s, t) =>
            (s == t ? jump * jump : 0)
            + (wander * wander * Math.Min(times[s], times[t]))
            + (trend * trend * Drift(times[s], times[t]))
        );
        var factor = Matrix<double>
            .Build.Dense(n, n, (s, t) => prior[s, t] + (s == t ? noise[t] + 1e-9 : 0))
            .Cholesky();
        var precision = factor.Solve(Vector<double>.Build.Dense(n, 1));
        var centre = precision * observed / precision.Sum();
        var pull = factor.Solve(observed - centre);
        var ahead = prior.Row(n, 0, n);

        // Each kind of movement is as likely to be absent as present.
        var odds = ((double[])[jump, wander, trend]).Count(spread => spread == 0) * Math.Log(Spreads.Length - 1);
        return new(
            odds - (0.5 * (factor.DeterminantLn + Math.Log(precision.Sum()) + (pull * (observed - centre)))),
            centre + (prior.SubMatrix(0, n + 1, 0, n) * pull),
            prior[n, n]
                - (jump * jump)
                - (ahead * factor.Solve(ahead))
                + (Square(1 - (ahead * precision)) / precision.Sum())
        );
    }

    /// <summary>
    /// The covariance of the sums of a slope that keeps about nine tenths of itself from one period to the next.
    /// </summary>
    private static double Drift(double s, double t)
    {
        const double Rate = 0.1;
        return (
                (2 * Rate * Math.Min(s, t))
                - 1
                + Math.Exp(-Rate * s)
                + Math.Exp(-Rate * t)
                - Math.Exp(-Rate * Math.Abs(s - t))
            ) / (Rate * Rate);
    }

    /// <param name="Doubt">
    /// The variance of the forecast, apart from the next period's own jump, which no forecast could catch.
    /// </param>
    private sealed record LevelPath(double Likelihood, Vector<double> Logs, double Doubt);

    /// <summary>The change in level from one period to the next, among the entities that have both.</summary>
    private struct Link
    {
        private double _before,
            _after,
            _squares;
        private int _count;

        // Where either period has no losses, or only one entity links them, nothing is known of the change.
        private readonly bool Known => _before > 0 && _after > 0 && _count > 1;

        public readonly double Change => Known ? Math.Log(_after / _before) : 0;

        public readonly double Variance => Known ? _squares * _count / (_count - 1) : 100;

        /// <summary>
        /// The first pass sums the ratios under one weight for both periods. The second sums each entity's influence on
        /// their quotient.
        /// </summary>
        [MethodImpl(Hot.Inline)]
        public void Add(double weightBefore, double lossBefore, double weightAfter, double lossAfter, int pass)
        {
            var (before, after) = (
                lossBefore * weightAfter / (weightBefore + weightAfter),
                lossAfter * weightBefore / (weightBefore + weightAfter)
            );
            if (pass == 0)
            {
                (_before, _after, _count) = (_before + before, _after + after, _count + 1);
            }
            else if (Known)
            {
                _squares += Square((after / _after) - (before / _before));
            }
        }
    }
}
