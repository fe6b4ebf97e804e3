using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>How the entities of a hierarchy shift about their parents, and the period that is estimated.</summary>
internal sealed record EntityShift(double Decay, double Floor, long At);

/// <summary>The tree of a panel's levels, and the passes up and down it (Heckman III.B; Jewell).</summary>
internal sealed class Hierarchy
{
    // Holds the collective's weight and mean.
    private readonly Tier _root = Tier.Flat(1);

    private Hierarchy(Panel panel, EntityMeans means, Tier[] tiers)
    {
        Panel = panel;
        Tiers = tiers;
        Leaves.Weight = Rows.Take(means.Weight, Leaves.Entity);
        Leaves.Mean = Rows.Take(means.Mean, Leaves.Entity);
        Leaves.Within = means.Within;
    }

    public Panel Panel { get; }

    /// <summary>The levels, top first.</summary>
    public Tier[] Tiers { get; }

    public Tier Leaves => Tiers[Tiers.Length - 1];

    /// <summary>Null where the entities' true means stay as they are.</summary>
    public EntityShift? Shift { get; set; }

    /// <summary>Known after <see cref="Ascend"/>.</summary>
    public double CollectiveMean => _root.Mean[0];

    public static Hierarchy Of(Panel panel, EntityMeans means)
    {
        var count = panel.EntityCount;
        var tiers = new Tier[panel.Levels.Length];
        var nodeOfEntity = new int[count];
        var parentCount = 1;
        for (var depth = 0; depth < tiers.Length; depth++)
        {
            var labels = panel.Levels[depth];
            var ordinals = new int[count];
            var firstEntities = Rows.Number(nodeOfEntity, labels.Codes, labels.Labels.Count, count, ordinals);
            var nodeCount = firstEntities.Length;
            var parents = Rows.Take(nodeOfEntity, firstEntities);
            var start = Rows.Starts(parents, parentCount, nodeCount, out _);
            var places = new int[nodeCount];
            Rows.Destinations(parents, start, nodeCount, places);
            tiers[depth] = new()
            {
                Start = start,
                Parent = Rows.Scatter(parents, places, nodeCount),
                Entity = Rows.Scatter(firstEntities, places, nodeCount),
                Appearance = places,
            };
            nodeOfEntity = Rows.Take(places, ordinals);
            parentCount = nodeCount;
        }

        return new(panel, means, tiers);
    }

    /// <summary>The entities as one level, whatever labels they have above them.</summary>
    public static Hierarchy Flat(Panel panel, EntityMeans means) => new(panel, means, [Tier.Flat(panel.EntityCount)]);

    /// <summary>Goes up from the entities.</summary>
    /// <param name="setK">
    /// Is given each level and its depth, with the weights and means in place, and sets its K.
    /// </param>
    public void Ascend(Action<Tier, int> setK)
    {
        for (var depth = Tiers.Length - 1; depth >= 0; depth--)
        {
            var tier = Tiers[depth];
            var above = depth == 0 ? _root : Tiers[depth - 1];
            setK(tier, depth);
            tier.Filters = tier == Leaves && Shift is not null ? new KalmanFilter[tier.Parent.Length] : null;
            above.Weight = new double[tier.ParentCount];
            above.Mean = new double[tier.ParentCount];
            for (var parent = 0; parent < tier.ParentCount; parent++)
            {
                (above.Weight[parent], above.Mean[parent]) = Pool(tier, parent);
            }

            // With no variance within, each child counts once in its parent, with the variance between the children.
            above.Within = tier.Within == 0 ? tier.Between * RiskDynamics.SmallestK : tier.Within;
        }
    }

    /// <summary>The estimate of each node of each level, top first.</summary>
    [MethodImpl(Hot.Loop)]
    public double[][] Descend(double mean)
    {
        var estimates = new double[Tiers.Length][];
        double[] above = [mean];
        for (var depth = 0; depth < Tiers.Length; depth++)
        {
            var tier = Tiers[depth];
            var own = Uninitialized<double>(tier.Parent.Length);
            for (var node = 0; node < own.Length; node++)
            {
                var complement = above[tier.Parent[node]];
                own[node] = tier.Filters?[node].Predict(complement)
                    ?? complement + (tier.Z(node) * (tier.Mean[node] - complement));
            }

            estimates[depth] = own;
            above = own;
        }

        return estimates;
    }

    /// <summary>The expected squared error of a node's estimate.</summary>
    public double? ErrorVariance(int depth, int node, bool meanGiven)
    {
        if (depth < 0)
        {
            return meanGiven ? 0 : _root.Within / _root.Weight[0];
        }

        var tier = Tiers[depth];
        var z = tier.Z(node);
        if (z == 1)
        {
            return tier.Within / tier.Weight[node];
        }

        var k = tier.K[tier.Parent[node]];
        var between = k > 0 ? tier.Within / k : tier.Between;
        var unexplainedShare = tier.Filters?[node].Variance ?? 1 - z;
        return (between * unexplainedShare) + (Square(1 - z) * ErrorVariance(depth - 1, tier.Parent[node], meanGiven));
    }

    /// <summary>The total weight of the entities under a node.</summary>
    public double Exposure(int depth, int node, double[] entityWeights)
    {
        if (depth == Tiers.Length - 1)
        {
            return entityWeights[Leaves.Entity[node]];
        }

        var children = Tiers[depth + 1];
        double exposure = 0;
        for (var child = children.Start[node]; child < children.Start[node + 1]; child++)
        {
            exposure += Exposure(depth + 1, child, entityWeights);
        }

        return exposure;
    }

    /// <summary>The weight and mean of one parent of the lowest level, under a K for its entities.</summary>
    /// <param name="filters">Where risks shift, takes the filter of each of the parent's entities.</param>
    [MethodImpl(Hot.Loop)]
    public (double Weight, double Mean) PoolEntities(int parent, double k, Span<KalmanFilter> filters)
    {
        if (Shift is not { } shift)
        {
            return Leaves.Pool(parent, k);
        }

        var dynamics = new RiskDynamics(
            Math.Clamp(k, RiskDynamics.SmallestK, RiskDynamics.LargestK),
            shift.Decay,
            shift.Floor
        );
        var first = Leaves.Start[parent];
        PooledMean pooled = default;
        for (var node = first; node < Leaves.Start[parent + 1]; node++)
        {
            filters[node - first] = KalmanFilter.Run(Panel, Leaves.Entity[node], dynamics, shift.At, ref pooled);
        }

        return (dynamics.K * pooled.Precision, pooled.Mean);
    }

    private (double Weight, double Mean) Pool(Tier tier, int parent) =>
        tier.Filters is { } filters
            ? PoolEntities(parent, tier.K[parent], filters.AsSpan(tier.Start[parent]))
            : tier.Pool(parent, tier.K[parent]);
}
