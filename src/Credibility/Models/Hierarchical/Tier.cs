namespace Credibility;

/// <summary>One level of a hierarchy. Siblings stand together, so that a parent's children are a span.</summary>
internal sealed class Tier
{
    /// <summary>Parent p has the nodes from Start[p] up to Start[p + 1].</summary>
    public required int[] Start { get; init; }

    public required int[] Parent { get; init; }

    /// <summary>An entity under each node, for its labels.</summary>
    public required int[] Entity { get; init; }

    /// <summary>The nodes in order of first appearance.</summary>
    public required int[] Appearance { get; init; }

    /// <summary>In exposure units: at the lowest level the entity's weight, and above it Heckman's K Z*.</summary>
    public double[] Weight { get; set; } = [];

    public double[] Mean { get; set; } = [];

    /// <summary>The credibility constant under each parent.</summary>
    public double[] K { get; set; } = [];

    /// <summary>The variance of a node's mean per unit of its weight; null where it is not known.</summary>
    public double? Within { get; set; }

    public double? Between { get; private set; }

    /// <summary>
    /// At the lowest level, where risks shift: each entity's filter, in place of its weight and mean.
    /// </summary>
    public KalmanFilter[]? Filters { get; set; }

    public int ParentCount => Start.Length - 1;

    /// <summary>The K of the level as a whole, from its two variances.</summary>
    public double PooledK => Buhlmann.K(Within ?? 0, Between ?? 0);

    /// <summary>So many nodes under one parent, each of them an entity.</summary>
    public static Tier Flat(int count)
    {
        int[] nodes = [.. Enumerable.Range(0, count)];
        return new()
        {
            Start = [0, count],
            Parent = new int[count],
            Entity = nodes,
            Appearance = nodes,
        };
    }

    public void SetBetween(double between)
    {
        Between = between;
        K = Filled(ParentCount, PooledK);
    }

    public void SetK(double k)
    {
        Between = k > 0 ? Within / k : null;
        K = Filled(ParentCount, k);
    }

    public ReadOnlySpan<double> Under(int parent, double[] values) =>
        values.AsSpan(Start[parent], Start[parent + 1] - Start[parent]);

    public double Z(int node) => (1 - Filters?[node].ComplementWeight) ?? Buhlmann.Z(Weight[node], K[Parent[node]]);

    /// <summary>The mean that Z is applied to. Where risks shift, recent periods count more in it.</summary>
    public double? Observed(int node)
    {
        if (Weight[node] == 0)
        {
            return null;
        }

        return Filters is null ? Mean[node] : Ratio(Filters[node].OwnPart, Z(node)) ?? Mean[node];
    }

    /// <summary>
    /// The weight that gives the node's Z under its K. Where risks shift, it is less than the node's own.
    /// </summary>
    public double EffectiveWeight(int node)
    {
        var z = Z(node);
        return Filters is not null && z is > 0 and < 1 ? K[Parent[node]] * z / (1 - z) : Weight[node];
    }

    /// <summary>
    /// A parent's weight, the sum of its children's weight x (1 - Z), and its mean under those weights.
    /// </summary>
    public (double Weight, double Mean) Pool(int parent, double k)
    {
        var (mean, total) = Buhlmann.Collective(Under(parent, Weight), Under(parent, Mean), k);

        // Where K = 0 the weight is the limit of K x the number of children.
        return (double.IsPositiveInfinity(k) ? total : Math.Max(k, RiskDynamics.SmallestK) * total, mean);
    }
}
