using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Each entity's total weight and mean ratio, and the variance of the cells about those means.</summary>
internal sealed class EntityMeans
{
    /// <summary>A sum of squares below this share of the sum of w x² is the rounding error of equal ratios.</summary>
    public const double Tolerance = 1e-28;

    [MethodImpl(Hot.Loop)]
    public EntityMeans(Panel panel, int measure = 0)
    {
        var (start, weight, loss) = (panel.Start, panel.Weight, panel.Values[measure]);
        var weights = Weight = Uninitialized<double>(panel.EntityCount);
        var means = Mean = Uninitialized<double>(panel.EntityCount);
        double squares = 0,
            size = 0,
            totalWeight = 0,
            totalLoss = 0;
        var count = 0;
        for (var entity = 0; entity < weights.Length; entity++)
        {
            double w = 0,
                sum = 0;
            for (var cell = start[entity]; cell < start[entity + 1]; cell++)
            {
                w += weight[cell];
                sum += loss[cell];
            }

            var mean = w > 0 ? sum / w : 0;
            for (var cell = start[entity]; cell < start[entity + 1]; cell++)
            {
                squares += weight[cell] * Square((loss[cell] / weight[cell]) - mean);
            }

            weights[entity] = w;
            means[entity] = mean;
            size += w * mean * mean;
            totalWeight += w;
            totalLoss += sum;
            count += w > 0 ? 1 : 0;
        }

        if (count == 0)
        {
            throw ErrorCode.NoData.Error(
                $"No row has any weight, so there is nothing to fit. Check the weight column."
            );
        }

        Count = count;
        TotalWeight = totalWeight;
        OverallMean = totalLoss / totalWeight;
        Degrees = panel.CellCount - count;
        Within =
            Degrees == 0 ? null
            : Finite(squares) <= Tolerance * Finite(size) ? 0
            : squares / Degrees;
    }

    public double[] Weight { get; }

    /// <summary>Zero for an entity with no weight.</summary>
    public double[] Mean { get; }

    /// <summary>The entities that have weight.</summary>
    public int Count { get; }

    public double TotalWeight { get; }

    public double OverallMean { get; }

    public int Degrees { get; }

    /// <summary>Null where no entity has two periods.</summary>
    public double? Within { get; }

    public double? Observed(int entity) => Weight[entity] > 0 ? Mean[entity] : null;

    /// <summary>The within variance, for a method that has to estimate both variances.</summary>
    public double RequireVariances(string remedy)
    {
        if (Count < 2)
        {
            throw ErrorCode.TooFewEntities.Error(
                $"Only one Id has weight, so the variance between entities cannot be estimated. Check the Id column{remedy}."
            );
        }

        return Within
            ?? throw ErrorCode.TooFewPeriods.Error(
                $"No Id has two periods, so the variance within entities cannot be estimated. Check the Id and Period columns{remedy}."
            );
    }
}
