using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// How well some dynamics foretell each cell from the ones before it, in both its mean and its spread: the normal
/// likelihood of the filter's errors. Each cell counts by its weight, as it does in the hold-out loss, so many small
/// erratic entities do not decide for the large ones.
/// </summary>
internal sealed class DynamicsLikelihood
{
    // The sums are made in chunks of a fixed size, so that they do not depend on the number of threads.
    private const int ChunkSize = 8192;
    private readonly Panel _panel;
    private readonly Work _work;
    private readonly double[] _ratios;
    private readonly double _totalWeight;

    public DynamicsLikelihood(Panel panel, Work work)
    {
        var means = new EntityMeans(panel);
        (_panel, _work, _totalWeight) = (panel, work, means.TotalWeight);
        _ratios =
        [
            .. Enumerable
                .Range(0, panel.CellCount)
                .Select(cell => (panel.Loss[cell] / panel.Weight[cell]) - means.OverallMean),
        ];
    }

    /// <returns>A loss that falls as the likelihood rises, and the between variance that the errors imply.</returns>
    public (double Loss, double Between) Of(RiskDynamics dynamics)
    {
        var chunks = new double[(_panel.EntityCount + ChunkSize - 1) / ChunkSize][];
        _work.For(chunks.Length, chunk =>
            chunks[chunk] = Sums(dynamics with { K = dynamics.FiniteK }, chunk * ChunkSize)
        );
        double Total(int at) => chunks.Sum(sums => sums[at]);

        var mean = Total(1) / Total(2);
        double Squares(int at) => Math.Max(Total(at) - (2 * mean * Total(at + 1)) + (mean * mean * Total(at + 2)), 0);
        return (Squares(3) / _totalWeight * Math.Exp(Total(6) / _totalWeight), Squares(0) / _panel.CellCount);
    }

    /// <summary>
    /// With the error v - u x mean and its variance F: the sums of v v, v u and u u over F, the same weighted, and the
    /// weighted log of F.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private double[] Sums(RiskDynamics dynamics, int first)
    {
        var (start, period, weights, ratios) = (_panel.Start, _panel.Period, _panel.Weight, _ratios);
        double vv = 0,
            vu = 0,
            uu = 0,
            wvv = 0,
            wvu = 0,
            wuu = 0,
            logs = 0;
        for (var entity = first; entity < Math.Min(first + ChunkSize, _panel.EntityCount); entity++)
        {
            var filter = new KalmanFilter();
            for (var cell = start[entity]; cell < start[entity + 1]; cell++)
            {
                filter.Advance(cell == start[entity] ? 1 : dynamics.Correlation((long)period[cell] - period[cell - 1]));
                var (weight, noise) = (weights[cell], dynamics.Noise(weights[cell]));
                var (v, u, precision) = (
                    ratios[cell] - filter.OwnPart,
                    filter.ComplementWeight,
                    1 / (filter.Variance + noise)
                );
                var (a, b, c) = (v * v * precision, v * u * precision, u * u * precision);
                (vv, vu, uu) = (vv + a, vu + b, uu + c);
                (wvv, wvu, wuu) = (wvv + (weight * a), wvu + (weight * b), wuu + (weight * c));
                logs -= weight * Math.Log(precision);
                filter.Observe(ratios[cell], noise);
            }
        }

        return [vv, vu, uu, wvv, wvu, wuu, logs];
    }
}
