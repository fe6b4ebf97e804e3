namespace Credibility;

/// <summary>
/// The counted losses and the counts of drawn claims. Millions are added up, so the dollars are doubles.
/// </summary>
internal record struct NewClaims(double Primary, double Excess, long All, long WithPrimary, long LostTime)
{
    public readonly SplitLoss Losses => new((decimal)Primary, (decimal)Excess);

    public readonly ClaimCounts Counts => new(All, WithPrimary, LostTime);

    public static NewClaims Of(CountedClaim claim) =>
        new(
            (double)claim.Losses.Primary,
            (double)claim.Losses.Excess,
            claim.Counts.All ?? 0,
            claim.Counts.WithPrimary ?? 0,
            claim.Counts.LostTime ?? 0
        );

    /// <param name="weight">The plan's weight for the claims' year.</param>
    public void Add(in NewClaims claim, int count, double weight)
    {
        Primary += count * weight * claim.Primary;
        Excess += count * weight * claim.Excess;
        All += count * claim.All;
        WithPrimary += count * claim.WithPrimary;
        LostTime += count * claim.LostTime;
    }
}
