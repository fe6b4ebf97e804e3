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
        var start = panel.Start;
        var cellWeights = panel.Weight;
        var cellLosses = panel.Values[measure];
        var weights = Uninitialized<double>(panel.EntityCount);
        var means = Uninitialized<double>(panel.EntityCount);
        double withinSquares = 0;
        double meanSquares = 0;
        double totalWeight = 0;
        double totalLoss = 0;
        var count = 0;
        for (var entity = 0; entity < weights.Length; entity++)
        {
            double weight = 0;
            double loss = 0;
            for (var cell = start[entity]; cell < start[entity + 1]; cell++)
            {
                weight += cellWeights[cell];
                loss += cellLosses[cell];
            }

            var mean = weight > 0 ? loss / weight : 0;
            for (var cell = start[entity]; cell < start[entity + 1]; cell++)
            {
                withinSquares += cellWeights[cell] * Square((cellLosses[cell] / cellWeights[cell]) - mean);
            }

            weights[entity] = weight;
            means[entity] = mean;
            meanSquares += weight * mean * mean;
            totalWeight += weight;
            totalLoss += loss;
            count += weight > 0 ? 1 : 0;
        }

        if (count == 0)
        {
            throw ErrorCode.NoData.Error(
                $"No row has any weight, so there is nothing to fit. Check the weight column."
            );
        }

        Weight = weights;
        Mean = means;
        Count = count;
        TotalWeight = totalWeight;
        OverallMean = totalLoss / totalWeight;
        Degrees = panel.CellCount - count;
        if (Degrees > 0)
        {
            var areEqual = Finite(withinSquares) <= Tolerance * Finite(meanSquares);
            Within = areEqual ? 0 : withinSquares / Degrees;
        }
    }

    public double[] Weight { get; }

    /// <summary>Zero for an entity with no weight.</summary>
    public double[] Mean { get; }

    /// <summary>The entities that have weight.</summary>
    public int Count { get; }

    public double TotalWeight { get; }

    public double OverallMean { get; }

    /// <summary>The degrees of freedom of the within variance.</summary>
    public int Degrees { get; }

    /// <summary>Null where no entity has two periods.</summary>
    public double? Within { get; }

    /// <summary>Bühlmann-Straub's K, by the unbiased estimator; null where the variances cannot be estimated.</summary>
    public double? EstimateK()
    {
        if (Count < 2 || Within is not { } within)
        {
            return null;
        }

        return Buhlmann.K(within, OneWayAnalysis.Of(Weight, Mean).Between(within));
    }

    public double? Observed(int entity) => Weight[entity] > 0 ? Mean[entity] : null;

    /// <summary>The within variance, for a method that has to estimate both variances.</summary>
    /// <param name="remedy">Ends the message's last sentence, as ", or give -K" does.</param>
    public double RequireVariances(string remedy = "")
    {
        RequireTwoEntities(remedy);
        if (Within is not { } within)
        {
            const string Problem = "No Id has two periods, so the variance within entities cannot be estimated.";
            throw ErrorCode.TooFewPeriods.Error($"{Problem} Check the Id and Period columns{remedy}.");
        }

        return within;
    }

    public void RequireTwoEntities(string remedy = "")
    {
        if (Count < 2)
        {
            const string Problem = "Only one Id has weight, so the variance between entities cannot be estimated.";
            throw ErrorCode.TooFewEntities.Error($"{Problem} Check the Id column{remedy}.");
        }
    }
}
