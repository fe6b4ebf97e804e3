using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The errors of predicting each of an entity's cells from its earlier ones, under some dynamics.</summary>
internal sealed class OneStepErrors(Panel panel, Work work)
{
    // The sums are made in chunks of a fixed size, so that they do not depend on the number of threads.
    private const int ChunkSize = 8192;

    private readonly CellError _error = new(panel);

    public double Total(RiskDynamics dynamics) => Run(dynamics, byCell: null);

    /// <summary>How surely the second dynamics predict better than the first, from 0 to 1.</summary>
    public double EvidenceFor(RiskDynamics first, RiskDynamics second, int addedParameters)
    {
        var firstErrors = new double[panel.CellCount];
        var secondErrors = new double[panel.CellCount];
        Run(first, firstErrors);
        Run(second, secondErrors);
        Evidence evidence = default;
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            for (var cell = panel.Start[entity] + 1; cell < panel.Start[entity + 1]; cell++)
            {
                evidence.Add(firstErrors[cell] - secondErrors[cell]);
            }
        }

        return evidence.Share(addedParameters);
    }

    private double Run(RiskDynamics given, double[]? byCell)
    {
        var dynamics = given with { K = given.FiniteK };
        var chunkCount = (panel.EntityCount + ChunkSize - 1) / ChunkSize;
        var pools = new PooledMean[chunkCount];
        work.For(chunkCount, chunk => pools[chunk] = Pool(dynamics, chunk * ChunkSize));

        var mean = pools.Sum(pool => pool.Sum) / pools.Sum(pool => pool.Precision);
        var totals = new double[chunkCount];
        work.For(chunkCount, chunk => totals[chunk] = Errors(dynamics, mean, chunk * ChunkSize, byCell));
        return totals.Sum();
    }

    [MethodImpl(Hot.Loop)]
    private PooledMean Pool(RiskDynamics dynamics, int first)
    {
        PooledMean pool = default;
        for (var entity = first; entity < Math.Min(first + ChunkSize, panel.EntityCount); entity++)
        {
            if (panel.CellCountOf(entity) > 0)
            {
                KalmanFilter.Run(panel, entity, dynamics, panel.Period[panel.Start[entity + 1] - 1] + 1L, ref pool);
            }
        }

        return pool;
    }

    [MethodImpl(Hot.Loop)]
    private double Errors(RiskDynamics dynamics, double mean, int first, double[]? byCell)
    {
        var start = panel.Start;
        var periods = panel.Period;
        var weights = panel.Weight;
        var losses = panel.Loss;
        double total = 0;
        for (var entity = first; entity < Math.Min(first + ChunkSize, panel.EntityCount); entity++)
        {
            var filter = new KalmanFilter();
            for (var cell = start[entity]; cell < start[entity + 1]; cell++)
            {
                var ratio = losses[cell] / weights[cell];
                if (cell > start[entity])
                {
                    filter.Advance(dynamics.Correlation((long)periods[cell] - periods[cell - 1]));
                    var error = _error.Of(weights[cell], ratio, filter.Predict(mean));
                    total += error;
                    byCell?[cell] = error;
                }

                filter.Observe(ratio, dynamics.Noise(weights[cell]));
            }
        }

        return total;
    }
}
