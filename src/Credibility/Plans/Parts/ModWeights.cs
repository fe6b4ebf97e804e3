using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Zp and Zx.</summary>
internal readonly record struct Credibilities(double Primary, double Excess)
{
    public static Credibilities OfBallast(double expected, double weighting, double ballast)
    {
        var primary = expected / (expected + ballast);
        return new(primary, weighting * primary);
    }
}

/// <summary>
/// What a dollar of primary and of excess loss adds to the mod's numerator: 1 and W where there is a ballast, and
/// otherwise the two credibilities.
/// </summary>
internal readonly record struct ModWeights(decimal Primary, decimal Excess, decimal? Ballast)
{
    /// <summary>W; null where the plan's table gives credibilities.</summary>
    public decimal? Weighting => Ballast is null ? null : Excess;

    public static ModWeights OfBallast(decimal weighting, decimal ballast) => new(1, weighting, ballast);

    public static ModWeights OfCredibility(decimal primary, decimal excess) => new(primary, excess, null);

    /// <summary>What some losses add to the numerator or the denominator.</summary>
    [MethodImpl(Hot.Loop)]
    public SplitLoss Ratable(SplitLoss losses) =>
        Ballast is null
            ? new(Primary * losses.Primary, Excess * losses.Excess)
            : new(losses.Primary, Money.Round(Excess * losses.Excess));

    public Credibilities Credibilities(decimal expected) =>
        Ballast is { } ballast
            ? Credibility.Credibilities.OfBallast((double)expected, (double)Excess, (double)ballast)
            : new((double)Primary, (double)Excess);
}
