namespace Credibility;

/// <summary>What a run found. Stores hold these names and scripts match on them, so none is ever renamed.</summary>
public enum RunFindingCode
{
    /// <summary>The risk is in neither feed.</summary>
    Vanished,

    /// <summary>The risk has a fault that leaves it without a mod.</summary>
    NotRated,

    ClaimsLost,

    ClaimsScaled,

    ClaimsDoubled,

    PayrollLost,

    /// <summary>Payroll is there twice, or is in another unit.</summary>
    PayrollScaled,

    RateChanged,

    /// <summary>Most claims of a type have another, or most payroll of several years has another class.</summary>
    Recoded,

    /// <summary>The risk would have been held, and -Accept or -AcceptChanges released it.</summary>
    Accepted,

    /// <summary>The rating date or the plan is new.</summary>
    NewTerms,

    /// <summary>The whole book is off, or its feeds cannot be read.</summary>
    BookOff,
}

/// <summary>Why a risk's data is not believed.</summary>
/// <param name="IsSure">
/// False where an ordinary night could do the same. The risk is then held only if several others surely share its
/// cause.
/// </param>
internal sealed record Hold(RunFindingCode Cause, string Reason, bool IsSure = true)
{
    /// <summary>
    /// Where the feed left the figure that it spoiled; null for a risk with no mod on one of the nights.
    /// </summary>
    public SpoiledFigure? Figure { get; init; }

    public static Hold Of(RunFindingCode cause, FormattableString reason, bool isSure = true) =>
        new(cause, Invariant(reason), isSure);

    /// <summary>The first that is sure, or else the first.</summary>
    public static Hold? Surest(params Hold?[] holds) =>
        Array.Find(holds, hold => hold?.IsSure == true) ?? Array.Find(holds, hold => hold is not null);
}

/// <summary>
/// A risk's losses, payroll, rate or mod, on its last good night and as the feed spoiled it. Later changes blur the
/// pattern of a fault, and this still shows whether it has been mended.
/// </summary>
internal sealed record SpoiledFigure(double Good, double Spoiled)
{
    public bool IsStillSpoiled(double tonight) => Math.Abs(tonight - Spoiled) < Math.Abs(Good - Spoiled) / 2;
}
