namespace Credibility;

/// <summary>
/// Searches K, the decay and the variance floor. In these coordinates a decay of 1 and a floor of 0 are ordinary
/// points, and K is free of the unit of money.
/// </summary>
internal static class DynamicsSearch
{
    private const double Range = 25;

    /// <param name="loss">Takes a K of NaN where K is not tuned.</param>
    public static RiskDynamics Best(
        Panel panel,
        IReadOnlyCollection<TuningParameter> tune,
        double plainK,
        Func<RiskDynamics, double> loss,
        double tolerance,
        Work work
    )
    {
        var unit = panel.Weight.Take(panel.CellCount).Average();
        var (k, decay, floor) = (
            tune.Contains(TuningParameter.K),
            tune.Contains(TuningParameter.Decay),
            tune.Contains(TuningParameter.VarianceFloor)
        );
        RiskDynamics At(double[] x) =>
            new(k ? ToK(x[0], unit) : double.NaN, Square(Math.Cos(x[1])), Square(Math.Sinh(Math.Clamp(x[2], -8, 8))));

        double[] scales =
            !k ? [0]
            : decay || floor ? [FromK(plainK, unit), -6, -2, 2]
            : [FromK(plainK, unit), .. Enumerable.Range(-5, 10).Select(step => 2.0 * step)];
        double[] angles = decay ? [0, 0.5] : [0];
        var starts = scales.SelectMany(scale => angles.Select(angle => new[] { scale, angle, 0 }));
        int[] free =
        [
            .. Enumerable
                .Range(0, 3)
                .Where(i =>
                    i == 0 ? k
                    : i == 1 ? decay
                    : floor
                ),
        ];
        var best = At(Search.Minimize(x => loss(At(x)), starts, free, tolerance, work));

        // A value that the search has run up against its bound is put on it.
        var least = loss(best);
        Func<RiskDynamics, RiskDynamics>[] bounds =
        [
            each => each with { Decay = 1 },
            each => each with { Floor = 0 },
            each => k ? each with { K = 0 } : each,
            each => k ? each with { K = double.PositiveInfinity } : each,
        ];
        foreach (var bound in bounds)
        {
            best =
                bound(best) is var bounded && !bounded.Equals(best) && loss(bounded) <= least * (1 + tolerance)
                    ? bounded
                    : best;
        }

        return best;
    }

    public static double ToK(double x, double unit) => unit * Math.Exp(Math.Clamp(x, -Range, Range));

    public static double FromK(double k, double unit) => Math.Clamp(Math.Log(k / unit), -Range / 2, Range / 2);
}
