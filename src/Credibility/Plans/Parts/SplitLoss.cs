namespace Credibility;

/// <summary>Losses in their two parts.</summary>
internal readonly record struct SplitLoss(decimal Primary, decimal Excess)
{
    // Most excess parts are zero, and adding decimals is slow enough to be worth skipping.
    public decimal Total => Excess == 0 ? Primary : Primary + Excess;

    public static SplitLoss operator +(in SplitLoss a, in SplitLoss b) =>
        new(a.Primary + b.Primary, b.Excess == 0 ? a.Excess : a.Excess + b.Excess);

    public static SplitLoss operator -(in SplitLoss a, in SplitLoss b) =>
        new(a.Primary - b.Primary, a.Excess - b.Excess);

    // A zero excess stays a plain 0, and does not gain the share's decimals.
    public static SplitLoss operator *(in SplitLoss a, decimal share) =>
        new(a.Primary * share, a.Excess == 0 ? 0 : a.Excess * share);

    public SplitLoss Rounded(int decimals = 0) => new(Money.Round(Primary, decimals), Money.Round(Excess, decimals));

    /// <summary>Limits the total and the primary part. The excess is the rest.</summary>
    public SplitLoss Limit(decimal? totalLimit, decimal? primaryLimit)
    {
        var total = Math.Min(Total, totalLimit ?? Total);
        var primary = Math.Min(Math.Min(Primary, primaryLimit ?? Primary), total);
        return new(primary, total - primary);
    }
}
