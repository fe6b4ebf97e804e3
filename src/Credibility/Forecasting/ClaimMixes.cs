using System.Collections.Concurrent;

namespace Credibility;

/// <summary>Finds the mix of claims for some expected losses. Risks with like D-ratios share one.</summary>
internal sealed class ClaimMixes
{
    private const int StepsOfShare = 200;

    // A split point that follows the size gives each risk rules of its own, which no other risk would use.
    private const int MostKept = 2000;

    private readonly ConcurrentDictionary<(ClaimRules Rules, double Share), CountedMix> _solved = new();
    private readonly ConcurrentDictionary<(ClaimMix Mix, ClaimRules Rules), CountedMix> _recounted = new();

    /// <summary>The mix, and the number of claims that gives an average risk its expected losses.</summary>
    /// <param name="expected">The exposure's expected losses, as the plan's tables are entered by.</param>
    public (CountedMix Mix, double Count) For(ClaimRules rules, in ModFormula formula, double expected, double primary)
    {
        if (!formula.Rules.Expected.EstimatesPrimary)
        {
            var usual = Under(ClaimMix.Usual, rules);
            return (usual, Ratio(primary, usual.MeanPrimary + usual.MeanExcess) ?? 0);
        }

        var total = HasExcess(rules) ? expected * (double)(formula.Expected.Total / formula.Size) : expected;
        var share = Math.Round(StepsOfShare * primary / total) / StepsOfShare;
        var mix = Kept(_solved, (rules, share), Solve);
        return (mix, Ratio(primary, mix.MeanPrimary) ?? 0);
    }

    public CountedMix Under(ClaimMix mix, ClaimRules rules) =>
        Kept(_recounted, (Mix: mix, Rules: rules), key => key.Mix.Under(key.Rules));

    private static bool HasExcess(ClaimRules rules) =>
        rules is { SplitPoint: not null } or { MultiSplit: not null } or { Liability.Increased: not null };

    private static CountedMix Solve((ClaimRules Rules, double Share) key)
    {
        var (rules, share) = key;
        var mix = HasExcess(rules) ? ClaimMix.WithDRatio(rules, share) : ClaimMix.WithLimitedShare(rules, share);
        return mix.Under(rules);
    }

    private static CountedMix Kept<TKey>(
        ConcurrentDictionary<TKey, CountedMix> kept,
        TKey key,
        Func<TKey, CountedMix> make
    )
        where TKey : notnull
    {
        if (kept.TryGetValue(key, out var found))
        {
            return found;
        }

        if (kept.Count > MostKept)
        {
            kept.Clear();
        }

        return kept.GetOrAdd(key, make);
    }
}
