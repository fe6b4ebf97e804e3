using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The errors of predicting each of an entity's cells from its earlier ones, under some dynamics.</summary>
internal sealed class OneStepErrors(Panel panel, CellError measure, Work work)
{
    // The sums are made in chunks of a fixed size, so that they do not depend on the number of threads.
    private const int ChunkSize = 8192;

    private int ChunkCount => (panel.EntityCount + ChunkSize - 1) / ChunkSize;

    /// <param name="mean">The collective mean; by default the one that these dynamics give.</param>
    public double Total(RiskDynamics dynamics, double? mean = null) =>
        Run(dynamics, mean ?? Mean(dynamics), byCell: null);

    /// <summary>The generalized least squares mean.</summary>
    public double Mean(RiskDynamics dynamics)
    {
        var pools = new PooledMean[ChunkCount];
        work.For(pools.Length, chunk => pools[chunk] = Pool(dynamics with { K = dynamics.FiniteK }, chunk * ChunkSize));
        return pools.Sum(pool => pool.Sum) / pools.Sum(pool => pool.Precision);
    }

    /// <summary>How surely the second dynamics predict better than the first, from 0 to 1.</summary>
    public double EvidenceFor(RiskDynamics first, RiskDynamics second, int addedParameters)
    {
        var firstErrors = new double[panel.CellCount];
        var secondErrors = new double[panel.CellCount];
        Run(first, Mean(first), firstErrors);
        Run(second, Mean(second), secondErrors);
        Evidence evidence = default;
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            for (var cell = panel.Start[entity] + 1; cell < panel.Start[entity + 1]; cell++)
            {
                evidence.Add(firstErrors[cell] - secondErrors[cell]);
            }
        }

        return evidence.NotableShare(addedParameters);
    }

    private double Run(RiskDynamics given, double mean, double[]? byCell)
    {
        var dynamics = given with { K = given.FiniteK };
        var totals = new double[ChunkCount];
        work.For(totals.Length, chunk => totals[chunk] = Errors(dynamics, mean, chunk * ChunkSize, byCell));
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
                    var error = measure.Of(weights[cell], ratio, filter.Predict(mean));
                    total += error;
                    byCell?[cell] = error;
                }

                filter.Observe(ratio, dynamics.Noise(weights[cell]));
            }
        }

        return total;
    }
}
