using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>What a dollar of primary and of excess loss adds to the mod's numerator: 1 and W where there is a ballast, and else the credibilities.</summary>
internal readonly record struct ModWeights(decimal Primary, decimal Excess, decimal? Ballast)
{
    public static ModWeights OfBallast(decimal weighting, decimal ballast) => new(1, weighting, ballast);

    public static ModWeights OfCredibility(decimal primary, decimal excess) => new(primary, excess, null);

    /// <summary>What the losses add to the numerator or the denominator.</summary>
    [MethodImpl(Hot.Loop)]
    public SplitLoss Ratable(SplitLoss losses) =>
        Ballast is null
            ? new(Primary * losses.Primary, Excess * losses.Excess)
            : new(losses.Primary, Money.Round(Excess * losses.Excess));

    /// <summary>Zp and Zx.</summary>
    public (double Primary, double Excess) Credibilities(decimal expected)
    {
        var scale = Ballast is { } ballast ? (double)expected / ((double)expected + (double)ballast) : 1;
        return ((double)Primary * scale, (double)Excess * scale);
    }
}

/// <summary>The one mod calculation, for one risk: (Ap + S + W Ax) / (Ep + S + W Ex), then the plan's caps.</summary>
internal readonly struct ModFormula
{
    private readonly PlanRules _rules;
    private readonly decimal _denominator;
    private readonly decimal? _maximum;

    /// <param name="size">What the plan's tables are entered by: expected losses, or the subject loss cost.</param>
    [MethodImpl(Hot.Loop)]
    public ModFormula(PlanRules rules, decimal size, SplitLoss expected, ModWeights weights, decimal? priorMod)
    {
        (_rules, Size, Expected, Weights, PriorMod) = (rules, size, expected, weights, priorMod);
        StabilizingValue = weights.Ballast is { } ballast
            ? Money.Round((expected.Excess * (1 - weights.Excess)) + ballast)
            : (expected.Primary * (1 - weights.Primary)) + (expected.Excess * (1 - weights.Excess));
        _denominator = Adjusted(expected);
        _maximum = rules.MaximumMod(size, 0);
        if (_denominator <= 0)
        {
            throw ErrorCode.NoExpectedLosses.Error(
                $"The expected losses come to less than a dollar, so there is no mod."
            );
        }
    }

    public decimal Size { get; }

    public SplitLoss Expected { get; }

    public ModWeights Weights { get; }

    public decimal? PriorMod { get; }

    public decimal StabilizingValue { get; }

    /// <summary>The same formula with no rounding, for comparing and tuning plans.</summary>
    public static double Smooth(
        double expected,
        double expectedPrimary,
        (double Primary, double Excess) z,
        double primary,
        double excess
    ) =>
        1
        + (
            ((z.Primary * (primary - expectedPrimary)) + (z.Excess * (excess - (expected - expectedPrimary))))
            / expected
        );

    public decimal Raw(SplitLoss actual) => Adjusted(actual) / _denominator;

    /// <summary>The most that the mod may be, before any swing limit.</summary>
    [MethodImpl(Hot.Loop)]
    public decimal? Maximum(decimal raw, long claimCount)
    {
        var maximum = _maximum ?? _rules.MaximumMod(Size, raw);
        var byCount = _rules.MaximumModByClaimCount;
        return claimCount >= 1 && claimCount <= byCount.Length
            ? Math.Min(byCount[claimCount - 1], maximum ?? decimal.MaxValue)
            : maximum;
    }

    /// <summary>The swing limit comes last, so that no mod is below the one with no claims.</summary>
    [MethodImpl(Hot.Loop)]
    public decimal Capped(decimal raw, long claimCount)
    {
        var capped = Maximum(raw, claimCount) is { } maximum && maximum < raw ? maximum : raw;
        return Swing is { } swing ? Math.Clamp(capped, swing.Least, swing.Most) : capped;
    }

    public (decimal Least, decimal Most)? Swing =>
        PriorMod is { } prior && _rules.SwingLimit is { } limit ? (prior * (1 - limit), prior * (1 + limit)) : null;

    public int Decimals => _rules.ModDecimals;

    /// <summary>Always with its full number of decimals, as a mod is written.</summary>
    public decimal Rounded(decimal mod) => Money.Round(mod, Decimals) + new decimal(0, 0, 0, false, (byte)Decimals);

    private decimal Adjusted(SplitLoss losses) => Weights.Ratable(losses).Total + StabilizingValue;
}
