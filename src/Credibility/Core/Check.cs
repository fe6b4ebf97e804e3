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

    /// <summary>An entity's rows have different complements.</summary>
    ComplementVaries,

    /// <summary>A standard for full credibility may be in claims or in exposure.</summary>
    StandardBasisAssumed,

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

    /// <summary>Rows are outside the experience period, and do not count.</summary>
    OutsidePeriod,

    /// <summary>A claim has only an accident year, which spans two policies that do not count alike.</summary>
    AccidentYear,

    /// <summary>Claims share an accident number and differ in their date.</summary>
    DividedAccident,

    /// <summary>A grouped row's claims average more than the split point.</summary>
    LargeGroup,

    /// <summary>
    /// Claims with a catastrophe number are left out, or are counted though they may not be meant to.
    /// </summary>
    Catastrophe,

    /// <summary>Claims that may be medical-only count in full.</summary>
    MedicalOnly,

    /// <summary>A class that is in use has an ELR or a D-ratio of zero.</summary>
    ZeroRate,

    /// <summary>The split point moves with the risk, and the rates give a class one D-ratio.</summary>
    SingleDRatio,

    /// <summary>Two ratings have different split points and the same D-ratios.</summary>
    StaleDRatios,

    /// <summary>Mods are tested on a year that went into them.</summary>
    NotHeldOut,

    /// <summary>A value of the plan may not be the filed one, or may be in the wrong unit.</summary>
    PlanValue,

    /// <summary>A part of the plan is not applied, since the data or the plan lacks what it needs.</summary>
    PartNotApplied,

    /// <summary>Experience is from a state that the plan is not for.</summary>
    OtherState,

    /// <summary>Dated values, rates or a loss run are too old for the rating date.</summary>
    OldValues,

    /// <summary>The actual losses are far from the expected ones, in all or in one year.</summary>
    LossLevel,

    /// <summary>The book differs from its baseline by more than an ordinary day's changes.</summary>
    BaselineChange,

    /// <summary>Two Ids differ only in leading zeros.</summary>
    LookalikeId,

    /// <summary>A class of the book has no experience, so its rate comes from the other classes.</summary>
    NoExperience,

    /// <summary>A class of the book has payroll and no current rate.</summary>
    NoCurrentRate,

    /// <summary>Class rates are made from only some of the components that were reviewed.</summary>
    ComponentLeftOut,

    /// <summary>A target or a limit of class rates seems to be in another unit.</summary>
    DoubtfulTarget,

    /// <summary>The parts of a claim do not add up to its total.</summary>
    AmountsDisagree,

    /// <summary>One column says that a claim is medical-only, and another says that it is not.</summary>
    TypesDisagree,

    /// <summary>Another column may be the one that is meant.</summary>
    DoubtfulColumn,

    /// <summary>A column of amounts plays no role, and no sum explains it.</summary>
    UnusedAmount,

    /// <summary>Expense or a recovery is taken out of a claim's total, or a fuller total is used.</summary>
    AmountAdjusted,

    /// <summary>A header has a unit, or other text in brackets, that may change what its numbers mean.</summary>
    DoubtfulUnit,

    /// <summary>A claim type is not known as medical-only or as lost-time.</summary>
    UnknownCode,

    /// <summary>A column shows that the rows are not all alike, as with several lines of coverage.</summary>
    MixedRows,

    /// <summary>Claims or periods stand at several valuations, and the latest is used.</summary>
    SeveralValuations,

    /// <summary>A total row is not the sum of its rows.</summary>
    TotalDisagrees,

    /// <summary>A policy's premium is repeated on each of its class rows.</summary>
    RepeatedPremium,

    /// <summary>A fiscal year may be named for the year in which it starts or ends.</summary>
    FiscalYear,

    /// <summary>An ELR is too high for a class that is rated on payroll.</summary>
    ImplausibleRate,

    /// <summary>A row's claim number seems to be a count of small claims.</summary>
    GroupedClaims,

    /// <summary>A table of claims has a header and no rows.</summary>
    NoClaims,

    /// <summary>A table's shape is changed to read it: labels are filled down, or sheets are joined.</summary>
    TableReshaped,

    /// <summary>Text may be garbled, since its bytes do not fit the file's encoding.</summary>
    DoubtfulEncoding,

    /// <summary>Numbers or dates could be read two ways, and one was taken.</summary>
    DoubtfulFormat,
}
