using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>A mod before its rounding, with the bounds that the plan's caps put on it.</summary>
/// <param name="CappedBy">The cap that changed it; null where none did.</param>
internal readonly record struct CappedMod(decimal Raw, decimal Value, ModRange Range, ModCap? CappedBy);

/// <summary>
/// The one mod calculation, for one risk: (Ap + S + W Ax) / (Ep + S + W Ex), and then the plan's caps.
/// </summary>
internal readonly struct ModFormula
{
    private readonly decimal _denominator;

    /// <param name="size">What the plan's tables are entered by: expected losses, or the subject loss cost.</param>
    /// <param name="unreported">The part of the actual losses that is there even with no claims.</param>
    [MethodImpl(Hot.Loop)]
    public ModFormula(
        PlanRules rules,
        decimal size,
        SplitLoss expected,
        ModWeights weights,
        SplitLoss unreported = default,
        decimal? priorMod = null
    )
    {
        Rules = rules;
        Size = size;
        Expected = expected;
        Weights = weights;
        Unreported = unreported;
        PriorMod = priorMod;

        var expectedExcessKept = expected.Excess * (1 - weights.Excess);
        StabilizingValue = weights.Ballast is { } ballast
            ? Money.Round(expectedExcessKept + ballast)
            : (expected.Primary * (1 - weights.Primary)) + expectedExcessKept;
        _denominator = weights.Ratable(expected).Total + StabilizingValue;
        if (_denominator <= 0)
        {
            throw ErrorCode.NoExpectedLosses.Error(
                $"The expected losses come to less than a dollar, so there is no mod."
            );
        }
    }

    public PlanRules Rules { get; }

    public decimal Size { get; }

    public SplitLoss Expected { get; }

    public ModWeights Weights { get; }

    public SplitLoss Unreported { get; }

    public decimal StabilizingValue { get; }

    public decimal? PriorMod { get; }

    /// <summary>The same formula with no rounding, for comparing and tuning plans.</summary>
    public static double Smooth(double expected, double expectedPrimary, Credibilities z, double primary, double excess)
    {
        var expectedExcess = expected - expectedPrimary;
        return 1 + (((z.Primary * (primary - expectedPrimary)) + (z.Excess * (excess - expectedExcess))) / expected);
    }

    public ModFormula WithPriorMod(decimal? priorMod) => new(Rules, Size, Expected, Weights, Unreported, priorMod);

    /// <summary>The actual losses as a worksheet has them, from the sum of the claims.</summary>
    [MethodImpl(Hot.Inline)]
    public SplitLoss Actual(SplitLoss claims) =>
        (Unreported == default ? claims : claims + Unreported).Rounded(Rules.AmountDecimals);

    [MethodImpl(Hot.Loop)]
    public CappedMod ModFor(SplitLoss actual, in ClaimCounts claims) => Cap(Raw(actual), claims);

    public CappedMod LossFree() => Cap(LossFreeRaw(), ClaimCounts.None);

    /// <summary>Always with its full number of decimals, as a mod is written.</summary>
    public static decimal Rounded(decimal mod, PlanRules rules) =>
        Money.Round(mod, rules.ModDecimals) + new decimal(0, 0, 0, false, (byte)rules.ModDecimals);

    public decimal Rounded(decimal mod) => Rounded(mod, Rules);

    private decimal LossFreeRaw() => Unreported == default ? StabilizingValue / _denominator : Raw(Unreported);

    private decimal Raw(SplitLoss actual) => (Weights.Ratable(actual).Total + StabilizingValue) / _denominator;

    [MethodImpl(Hot.Loop)]
    private CappedMod Cap(decimal raw, in ClaimCounts claims)
    {
        var mod = raw;
        ModRange range = default;
        ModCap? cappedBy = null;
        foreach (var cap in Rules.Caps)
        {
            var own = cap.RangeFor(new(Size, mod, cap.NeedsLossFreeMod ? LossFreeRaw() : 0, claims, PriorMod));
            var capped = own.Clamp(mod);
            if (capped != mod)
            {
                mod = capped;
                cappedBy = cap;
            }

            range = range.Then(own);
        }

        return new(raw, mod, range, cappedBy);
    }
}
