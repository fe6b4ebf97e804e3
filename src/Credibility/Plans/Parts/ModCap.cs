using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The claims that counted. Totals with no claims behind them may not say, and then a count is null.</summary>
internal readonly record struct ClaimCounts(long? All, long? WithPrimary, long? LostTime)
{
    public static ClaimCounts None => new(0, 0, 0);

    public static ClaimCounts operator +(in ClaimCounts a, in ClaimCounts b) =>
        new(a.All + b.All, a.WithPrimary + b.WithPrimary, a.LostTime + b.LostTime);

    public static ClaimCounts operator -(in ClaimCounts a, in ClaimCounts b) =>
        new(a.All - b.All, a.WithPrimary - b.WithPrimary, a.LostTime - b.LostTime);
}

/// <summary>What a cap may depend on.</summary>
/// <param name="Uncapped">The mod before this cap.</param>
/// <param name="LossFreeMod">The mod with no claims, before any cap.</param>
internal readonly record struct CapFacts(
    decimal Size,
    decimal Uncapped,
    decimal LossFreeMod,
    ClaimCounts Claims,
    decimal? PriorMod
);

/// <summary>The least and the most that a mod may be. Null is no bound.</summary>
internal readonly record struct ModRange(decimal? Least = null, decimal? Most = null)
{
    [MethodImpl(Hot.Inline)]
    public decimal Clamp(decimal mod)
    {
        if (Most is { } most && mod > most)
        {
            return most;
        }

        return Least is { } least && mod < least ? least : mod;
    }

    /// <summary>The range that does what this one and then the next one do.</summary>
    [MethodImpl(Hot.Inline)]
    public ModRange Then(in ModRange next) =>
        new(Least is { } least ? next.Clamp(least) : next.Least, Most is { } most ? next.Clamp(most) : next.Most);
}

/// <summary>What a part of a plan needs, and a risk's data may lack.</summary>
internal enum CapInput
{
    PriorMod,
    ClaimCount,
    ClaimTypes,
}

/// <summary>A part of a plan that bounds the mod. A plan applies its caps in order.</summary>
/// <param name="name">What a worksheet calls it.</param>
internal abstract class ModCap(string name)
{
    public string Name => name;

    /// <summary>The loss-free mod takes a long division, so it is worked out only for a cap that asks.</summary>
    public virtual bool NeedsLossFreeMod => false;

    public abstract ModRange RangeFor(in CapFacts facts);

    /// <summary>What the cap would need in order to apply to this risk; null where nothing is lacking.</summary>
    public virtual CapInput? Lacks(in CapFacts facts) => null;
}
