using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Base + Slope x E / G + PerDollar x E. G is null where the slope is zero.</summary>
internal sealed record MaximumModFormula(decimal Base, decimal Slope, PlanNumber? G, decimal PerDollar)
{
    // Division is slow, so the slope is divided by G once, wherever that is exact.
    private readonly decimal? _slopeOverG = G is { IsKnown: true } ? ExactQuotient(Slope, G.At(0)) : null;

    [MethodImpl(Hot.Loop)]
    public decimal At(decimal size)
    {
        var maximum = G is null ? Base : Base + (_slopeOverG * size ?? Slope * size / G.At(size));
        return PerDollar == 0 ? maximum : maximum + (PerDollar * size);
    }

    private static decimal? ExactQuotient(decimal numerator, decimal denominator)
    {
        var quotient = numerator / denominator;
        return Money.Round(quotient, 14) == quotient ? quotient : null;
    }
}

/// <summary>The maximum mod by the size of the risk. Its table wins over its formula.</summary>
internal sealed class SizeCap(BandTable table, decimal[] tabled, MaximumModFormula? formula) : ModCap("maximum mod")
{
    /// <summary>The fewest claims to which it applies, where a cap by claim count takes its place below that.</summary>
    public int? FromClaimCount { get; init; }

    public BandTable Table => table;

    public decimal? At(decimal size) => table.Find(size) is { } band ? tabled[band] : formula?.At(size);

    [MethodImpl(Hot.Loop)]
    public override ModRange RangeFor(in CapFacts facts)
    {
        if (facts.Claims.All < FromClaimCount)
        {
            return default;
        }

        // Totals with their own W and B are rated without G, unless the mod is high enough for the cap to matter.
        var canDoWithoutG = formula?.G is { IsKnown: false } && facts.Uncapped <= formula.Base;
        if (canDoWithoutG && table.Find(facts.Size) is null)
        {
            return default;
        }

        return new(Most: At(facts.Size));
    }
}

/// <summary>A maximum mod for one claim, for two, and so on.</summary>
internal sealed class ClaimCountCap(decimal[] maximums) : ModCap("maximum mod by claim count")
{
    public override ModRange RangeFor(in CapFacts facts) =>
        facts.Claims.All is { } count and >= 1 && count <= maximums.Length ? new(Most: maximums[count - 1]) : default;

    public override CapInput? Lacks(in CapFacts facts) => facts.Claims.All is null ? CapInput.ClaimCount : null;
}

/// <summary>With only one claim that has a primary value, the mod is at most so much above the loss-free mod.</summary>
internal sealed class SingleClaimCap(decimal mostAdded) : ModCap("single-claim maximum")
{
    public override bool NeedsLossFreeMod => true;

    public override ModRange RangeFor(in CapFacts facts) =>
        facts.Claims.WithPrimary == 1 ? new(Most: facts.LossFreeMod + mostAdded) : default;

    public override CapInput? Lacks(in CapFacts facts) => facts.Claims.WithPrimary is null ? CapInput.ClaimCount : null;
}

/// <summary>A maximum for a risk that has no claims but medical-only ones.</summary>
internal sealed class ClaimFreeCap(PlanNumber maximum) : ModCap("claim-free maximum")
{
    public override ModRange RangeFor(in CapFacts facts) =>
        facts.Claims.LostTime == 0 ? new(Most: maximum.At(facts.Size)) : default;

    public override CapInput? Lacks(in CapFacts facts) => facts.Claims.LostTime is null ? CapInput.ClaimTypes : null;
}

/// <summary>The most that a mod may rise and fall from the prior one, each as a share of it.</summary>
internal sealed class SwingCap(PlanNumber? increase, decimal? decrease) : ModCap("swing limit")
{
    /// <summary>A risk whose prior mod is above this, and whose new one is under 1, gets 1.</summary>
    public decimal? ResetToOneAbove { get; init; }

    public override ModRange RangeFor(in CapFacts facts)
    {
        if (facts.PriorMod is not { } prior)
        {
            return default;
        }

        var most = prior * (1 + increase?.At(facts.Size));
        var resets = prior > ResetToOneAbove && facts.Uncapped < 1;
        return new(resets ? 1 : prior * (1 - decrease), most);
    }

    public override CapInput? Lacks(in CapFacts facts) => facts.PriorMod is null ? CapInput.PriorMod : null;
}
