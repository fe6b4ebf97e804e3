namespace Credibility;

/// <summary>
/// A claim after its own limits, and before its year's weight and any limit that it shares with others.
/// </summary>
internal readonly record struct CountedClaim(PlacedClaim Claim, ClaimRules Rules, ClaimFacts Facts, SplitLoss Losses)
{
    /// <summary>The accident whose limits it shares, in the ledger's list; null for a claim that shares none.</summary>
    public int? Accident { get; init; }

    public bool IsDisease => Facts.Is(ClaimTraits.Disease);

    /// <summary>A claim closed with no payment is not counted.</summary>
    public ClaimCounts Counts
    {
        get
        {
            var isReal = Facts.ClaimCount > 1 || Facts.Incurred > 0 || Losses.Primary > 0;
            var count = isReal ? Facts.ClaimCount : 0;
            return new(count, Losses.Primary > 0 ? count : 0, Facts.Is(ClaimTraits.MedicalOnly) ? 0 : count);
        }
    }
}
