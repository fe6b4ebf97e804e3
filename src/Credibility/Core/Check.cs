namespace Credibility;

/// <summary>
/// The catalogue of doubts and notices. A member's name is the Code of a finding, which scripts match on, so none is
/// ever renamed.
/// </summary>
internal enum Check
{
    /// <summary>A row that is not data, such as a total, is left out.</summary>
    RowLeftOut,

    /// <summary>A row repeats an earlier one.</summary>
    DuplicateRow,

    /// <summary>A period is missing within a history.</summary>
    PeriodGap,

    /// <summary>A weight moves by a factor of 7 or more, as a slipped digit would.</summary>
    WeightJump,

    /// <summary>The same round weight stands year after year, as an unaudited estimate does.</summary>
    RepeatedWeight,

    /// <summary>One claim would decide a fit.</summary>
    DominantClaim,

    /// <summary>One entity's loss in one period would decide a fit.</summary>
    DominantCell,

    /// <summary>Two Ids differ only in leading zeros.</summary>
    LookalikeId,

    /// <summary>The parts of a claim do not add up to its total.</summary>
    AmountsDisagree,

    /// <summary>One column says that a claim is medical-only, and another says that it is not.</summary>
    TypesDisagree,

    /// <summary>Another column may be the one that is meant.</summary>
    DoubtfulColumn,
}
