namespace Credibility;

/// <summary>Why a mod moved.</summary>
public enum ChangeCause
{
    /// <summary>
    /// A year's payroll came in, dropped out or changed. The credibility that goes with size is included.
    /// </summary>
    Payroll,

    /// <summary>The expected loss rates or the D-ratios changed.</summary>
    Rates,

    /// <summary>The plan or its values changed, such as the split point, G, or the tables.</summary>
    Plan,

    ClaimDropped,

    ClaimAdded,

    /// <summary>A claim's amount or type changed.</summary>
    ClaimRevalued,

    /// <summary>The caps, eligibility and rounding of the two mods.</summary>
    CapAndRounding,
}

/// <summary>
/// One line of the way from a risk's earlier mod to its later one. A risk's lines add up to its change.
/// </summary>
public sealed class ModChange : ITraceable
{
    internal ModChange(ModComparison comparison, ChangeCause cause)
    {
        Comparison = comparison;
        Cause = cause;
    }

    public string Id => Comparison.Id;

    public ChangeCause Cause { get; }

    public string? Claim { get; internal init; }

    public int? Period { get; internal init; }

    /// <summary>Hundredths of the mod.</summary>
    public decimal Points { get; internal init; }

    /// <summary>Those points of a year's manual premium; null where no premium is known.</summary>
    public decimal? Premium { get; internal init; }

    /// <summary>
    /// The claim's incurred loss, or the year's payroll, in the earlier mod; null where it did not count.
    /// </summary>
    public decimal? ReferenceAmount { get; internal init; }

    public decimal? DifferenceAmount { get; internal init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Comparison.Ratings.Sources;

    internal ModComparison Comparison { get; }

    /// <summary>Null for a line that is not a claim's.</summary>
    internal ClaimPair? Pair { get; init; }

    public override string ToString() => Invariant($"{Cause} {Claim} {Period}: {Points:+0.0;-0.0}");
}
