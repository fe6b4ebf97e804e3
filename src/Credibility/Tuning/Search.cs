using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Credibility;

/// <summary>
/// Finds the least of a positive loss: the best of some starting points, and then a simplex search from it.
/// </summary>
internal static class Search
{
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
        var (best, least, count, most) = (
            (double[]?)null,
            double.PositiveInfinity,
            0,
            effort * Math.Max(free.Length, 1)
        );
        double Try(double[] point)
        {
            work.Progress("Tuning", Math.Min((double)count++ / most, 1));
            var value = loss(point) is var raw && double.IsFinite(raw) ? raw : double.MaxValue / 4;
            (best, least) = value < least ? (point, value) : (best, least);
            return value;
        }

        foreach (var start in starts)
        {
            Try(start);
        }

        // The library's test of convergence has an absolute term, so the loss is scaled to be free of the unit of
        // money.
        var (origin, unit) = (best!, least);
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
            if (free.Length > 0 && unit > 0)
            {
                NelderMeadSimplex.Minimum(
                    objective,
                    Vector<double>.Build.Dense(free.Length),
                    Vector<double>.Build.Dense(free.Length, 0.4),
                    tolerance,
                    most
                );
            }
        }
        catch (MaximumIterationsException)
        {
            // On a flat or stepped loss the simplex wanders. The best point that it met stands.
        }

        return best!;
    }
}
