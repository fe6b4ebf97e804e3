using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Credibility;

/// <summary>
/// Finds the least of a positive loss: the best of some starting points, and then a simplex search from it.
/// </summary>
internal static class Search
{
    private const double FirstMove = 0.4;
    private const double WorstLoss = double.MaxValue / 4;

    /// <summary>
    /// For a smooth loss with one minimum, in half a dozen trials: walks downhill in steps of 1, and ends at the bottom
    /// of the parabola through the last three points.
    /// </summary>
    /// <returns>
    /// A point within the range on either side of 0, or an end of it where the loss is still falling.
    /// </returns>
    public static double MinimizeOnLine(Func<double, double> loss, double start, double range)
    {
        var here = loss(start);
        var ahead = loss(start + 1);
        var behind = loss(start - 1);
        var direction = 1;
        if (behind < ahead)
        {
            direction = -1;
            (ahead, behind) = (behind, ahead);
        }

        var point = start;
        while (ahead < here)
        {
            point += direction;
            if (Math.Abs(point) >= range)
            {
                return direction * range;
            }

            behind = here;
            here = ahead;
            ahead = loss(point + direction);
        }

        var curvature = ahead - (2 * here) + behind;
        return curvature > 0 ? point + (direction * (behind - ahead) / (2 * curvature)) : point;
    }

    /// <param name="free">The coordinates that may move.</param>
    /// <param name="tolerance">The search ends when the loss is settled to this share of itself.</param>
    public static double[] Minimize(
        Func<double[], double> loss,
        IEnumerable<double[]> starts,
        int[] free,
        double tolerance,
        Work work,
        int effort = 120
    )
    {
        var maxTrials = effort * Math.Max(free.Length, 1);
        var trials = 0;
        double[] best = [];
        var least = double.PositiveInfinity;
        foreach (var start in starts)
        {
            Try(start);
        }

        // The library's test of convergence has an absolute term, so the loss is scaled to be free of the unit of
        // money.
        var origin = best;
        var unit = least;
        if (free.Length == 0 || unit <= 0)
        {
            return best;
        }

        var objective = ObjectiveFunction.Value(moves =>
        {
            var point = (double[])origin.Clone();
            for (var i = 0; i < free.Length; i++)
            {
                point[free[i]] += moves[i];
            }

            return Math.Min(Try(point) / unit, 1e100);
        });
        try
        {
            var noMoves = Vector<double>.Build.Dense(free.Length);
            NelderMeadSimplex.Minimum(objective, noMoves, noMoves + FirstMove, tolerance, maxTrials);
        }
        catch (MaximumIterationsException)
        {
            // On a flat or stepped loss the simplex wanders. The best point that it met stands.
        }

        return best;

        double Try(double[] point)
        {
            work.Progress("Tuning", Math.Min((double)trials++ / maxTrials, 1));
            var value = loss(point);
            if (!double.IsFinite(value))
            {
                value = WorstLoss;
            }

            if (value < least)
            {
                best = point;
                least = value;
            }

            return value;
        }
    }
}
