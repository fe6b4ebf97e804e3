using System.Runtime.CompilerServices;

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

    public double? Between { get; set; }

    public int ParentCount => Start.Length - 1;

    public ReadOnlySpan<double> Under(int parent, double[] values) =>
        values.AsSpan(Start[parent], Start[parent + 1] - Start[parent]);

    public double Z(int node) => OneWay.Credibility(Weight[node], K[Parent[node]]);
}

/// <summary>The tree of a panel's levels, and the passes up and down it (Heckman III.B; Jewell).</summary>
internal sealed class Hierarchy
{
    // Where K = 0 a parent's weight is the limit of K x its number of children. This stands for that K.
    private const double Vanishing = 1e-100;

    public Hierarchy(Panel panel, EntityMeans means)
    {
        var count = panel.EntityCount;
        var nodeOf = new int[count];
        Tiers = new Tier[panel.Levels.Length];
        for (int depth = 0, parents = 1; depth < Tiers.Length; parents = Tiers[depth++].Parent.Length)
        {
            var labels = panel.Levels[depth];
            var numbered = new int[count];
            var firsts = Rows.Number(nodeOf, labels.Codes, labels.Labels.Count, count, numbered);
            var parentOf = Rows.Take(nodeOf, firsts);
            var start = Rows.Starts(parentOf, parents, firsts.Length, out _);
            var places = new int[firsts.Length];
            Rows.Destinations(parentOf, start, firsts.Length, places);
            Tiers[depth] = new()
            {
                Start = start,
                Parent = Rows.Scatter(parentOf, places, firsts.Length),
                Entity = Rows.Scatter(firsts, places, firsts.Length),
                Appearance = places,
            };
            nodeOf = Rows.Take(places, numbered);
        }

        Leaves.Weight = Rows.Take(means.Weight, Leaves.Entity);
        Leaves.Mean = Rows.Take(means.Mean, Leaves.Entity);
        Leaves.Within = means.Within;
    }

    /// <summary>The levels, top first.</summary>
    public Tier[] Tiers { get; }

    public Tier Leaves => Tiers[Tiers.Length - 1];

    /// <summary>Holds the collective's weight and mean.</summary>
    public Tier Root { get; } =
        new()
        {
            Start = [0, 1],
            Parent = [0],
            Entity = [0],
            Appearance = [0],
        };

    /// <summary>A parent's weight, the sum of its children's weight x (1 - Z), and its mean under those weights.</summary>
    public static (double Weight, double Mean) Pool(Tier tier, int parent, double k)
    {
        var (mean, total) = OneWay.Average(tier.Under(parent, tier.Weight), tier.Under(parent, tier.Mean), k);
        return (double.IsPositiveInfinity(k) ? total : Math.Max(k, Vanishing) * total, mean);
    }

    /// <summary>Goes up from the entities. At each level the callback sets K and Between, with the level's weights and means in place.</summary>
    public void Ascend(Action<Tier, int> estimate)
    {
        for (var depth = Tiers.Length - 1; depth >= 0; depth--)
        {
            var (tier, above) = (Tiers[depth], depth == 0 ? Root : Tiers[depth - 1]);
            estimate(tier, depth);
            above.Weight = new double[tier.ParentCount];
            above.Mean = new double[tier.ParentCount];
            for (var parent = 0; parent < tier.ParentCount; parent++)
            {
                (above.Weight[parent], above.Mean[parent]) = Pool(tier, parent, tier.K[parent]);
            }

            // With no variance within, each child counts once in its parent, with the variance between the children.
            above.Within = tier.Within == 0 ? tier.Between * Vanishing : tier.Within;
        }
    }

    /// <summary>The estimate of each node of each level, top first.</summary>
    [MethodImpl(Hot.Loop)]
    public double[][] Descend(double mean)
    {
        var estimates = new double[Tiers.Length][];
        double[] above = [mean];
        for (var depth = 0; depth < Tiers.Length; above = estimates[depth++])
        {
            var tier = Tiers[depth];
            estimates[depth] = Uninitialized<double>(tier.Parent.Length);
            for (var node = 0; node < tier.Parent.Length; node++)
            {
                var complement = above[tier.Parent[node]];
                estimates[depth][node] = complement + (tier.Z(node) * (tier.Mean[node] - complement));
            }
        }

        return estimates;
    }

    /// <summary>The expected squared error of a node's estimate.</summary>
    public double? ErrorVariance(int depth, int node, bool meanGiven)
    {
        if (depth < 0)
        {
            return meanGiven ? 0 : Root.Within / Root.Weight[0];
        }

        var tier = Tiers[depth];
        var (z, k) = (tier.Z(node), tier.K[tier.Parent[node]]);
        var between = k > 0 ? tier.Within / k : tier.Between;
        return z == 1
            ? tier.Within / tier.Weight[node]
            : (between * (1 - z)) + (Square(1 - z) * ErrorVariance(depth - 1, tier.Parent[node], meanGiven));
    }
}
