using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>The best linear estimate of the log levels, past and next, under one mix of movements.</summary>
/// <param name="LogWeight">The logarithm of the mix's likelihood, times its prior odds.</param>
/// <param name="Doubt">
/// The variance of the forecast, without the next period's own jump, which none could catch.
/// </param>
internal sealed record LevelPath(double LogWeight, Vector<double> Logs, double Doubt)
{
    // The standard deviations, as shares of the level, that each kind of movement may have.
    private static readonly double[] Spreads = [0, 0.01, 0.03, 0.1, 0.3];

    /// <summary>A path for each mix of one-period jumps, wandering and trend.</summary>
    /// <param name="times">Those of the observed levels, and one more.</param>
    /// <param name="noise">The sampling variance of each observed level.</param>
    public static LevelPath[] All(double[] times, Vector<double> observed, double[] noise) =>
        [
            .. from jump in Spreads
            from wander in Spreads
            from trend in Spreads
            select Smooth(times, observed, noise, jump, wander, trend),
        ];

    private static LevelPath Smooth(
        double[] times,
        Vector<double> observed,
        double[] noise,
        double jump,
        double wander,
        double trend
    )
    {
        // Keeps the matrix positive definite where the levels have no sampling error.
        const double LeastNoise = 1e-9;
        var n = observed.Count;
        var prior = Matrix<double>.Build.Dense(n + 1, n + 1, (s, t) =>
            (s == t ? jump * jump : 0)
            + (wander * wander * Math.Min(times[s], times[t]))
            + (trend * trend * Drift(times[s], times[t]))
        );
        var covariance = Matrix<double>.Build.Dense(n, n, (s, t) => prior[s, t] + (s == t ? noise[t] + LeastNoise : 0));
        var factor = covariance.Cholesky();
        var precision = factor.Solve(Vector<double>.Build.Dense(n, 1));
        var center = precision * observed / precision.Sum();
        var pull = factor.Solve(observed - center);
        var logs = center + (prior.SubMatrix(0, n + 1, 0, n) * pull);

        // Each kind of movement is as likely to be absent as present.
        double[] movements = [jump, wander, trend];
        var logOdds = movements.Count(spread => spread == 0) * Math.Log(Spreads.Length - 1);
        var misfit = factor.DeterminantLn + Math.Log(precision.Sum()) + (pull * (observed - center));

        var withNext = prior.Row(n, 0, n);
        var unexplained = prior[n, n] - (jump * jump) - (withNext * factor.Solve(withNext));
        var errorOfCenter = Square(1 - (withNext * precision)) / precision.Sum();
        return new(logOdds - (0.5 * misfit), logs, unexplained + errorOfCenter);
    }

    /// <summary>The covariance of the sums of a slope that keeps about nine tenths of itself each period.</summary>
    private static double Drift(double s, double t)
    {
        const double Rate = 0.1;
        var sum =
            (2 * Rate * Math.Min(s, t))
            - 1
            + Math.Exp(-Rate * s)
            + Math.Exp(-Rate * t)
            - Math.Exp(-Rate * Math.Abs(s - t));
        return sum / (Rate * Rate);
    }
}
