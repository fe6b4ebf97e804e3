namespace Credibility;

/// <summary>
/// The catalogue of errors. A member's name is the error id that scripts match on, so none is ever renamed.
/// </summary>
internal enum ErrorCode
{
    /// <summary>No file has that path, or the path is not in the file system.</summary>
    FileNotFound,

    /// <summary>The file cannot be opened, is damaged, or is not a table.</summary>
    FileUnreadable,

    /// <summary>The file ends in the middle of a row, or of its compressed data.</summary>
    FileCutOff,

    /// <summary>The file cannot be written.</summary>
    FileUnwritable,

    /// <summary>The file exists and may not be replaced.</summary>
    FileExists,

    /// <summary>No Edge, Chrome or Chromium is installed to print a PDF file.</summary>
    BrowserNotFound,

    /// <summary>The browser failed to print a PDF file, or ran out of time.</summary>
    PrintFailed,

    /// <summary>A row is too long, there are too many columns, or a compressed file expands too far.</summary>
    LimitExceeded,

    /// <summary>The workbook has no such sheet, or several that could be meant.</summary>
    WorksheetNotFound,

    /// <summary>No table or result was given, or it has no rows.</summary>
    NoData,

    /// <summary>A column that is needed, or was named, is not in the table.</summary>
    ColumnNotFound,

    /// <summary>Two columns could play one role.</summary>
    AmbiguousColumn,

    /// <summary>Nothing in the file shows whether 1,234 or 1.234 has decimals.</summary>
    AmbiguousNumberFormat,

    /// <summary>Nothing in the file shows whether the day or the month comes first, and it matters.</summary>
    AmbiguousDateOrder,

    /// <summary>A quote is not closed, or is followed by more text.</summary>
    InvalidQuote,

    /// <summary>A row has more or fewer cells than the header.</summary>
    InvalidRow,

    /// <summary>A cell is not a number in the file's format.</summary>
    InvalidNumber,

    /// <summary>A cell is not a date.</summary>
    InvalidDate,

    /// <summary>A cell is not a year, quarter, month or whole number.</summary>
    InvalidPeriod,

    /// <summary>A cell is neither yes nor no.</summary>
    InvalidFlag,

    /// <summary>A cell that is needed is blank.</summary>
    MissingValue,

    /// <summary>An object is not of a kind that the command takes.</summary>
    InvalidInput,

    /// <summary>A parameter is missing, out of range, or at odds with another.</summary>
    InvalidParameter,

    /// <summary>The weight of an Id and period is negative.</summary>
    NegativeWeight,

    /// <summary>An Id and period have a loss and no weight.</summary>
    LossWithoutWeight,

    /// <summary>There are too few entities for the method.</summary>
    TooFewEntities,

    /// <summary>There are too few periods for the method.</summary>
    TooFewPeriods,

    /// <summary>An iterative estimator does not settle.</summary>
    NotSettled,

    /// <summary>A covariate is constant, or follows from the other covariates.</summary>
    CollinearCovariates,

    /// <summary>The numbers are too large or too small to compute with.</summary>
    NumericOverflow,

    /// <summary>No class rates within the swing limit give the total loss.</summary>
    CannotBalance,

    /// <summary>A period of the experience lacks a development, trend or other factor.</summary>
    FactorNotFound,

    /// <summary>A period has the same factor twice.</summary>
    DuplicateFactor,

    /// <summary>A class is in one table of a class review, and missing from another.</summary>
    ClassNotFound,

    /// <summary>Class estimates may be ratios to premium or to payroll.</summary>
    AmbiguousBasis,

    /// <summary>An Id stands twice where each may stand once.</summary>
    DuplicateId,

    /// <summary>A number is outside the range that its role allows.</summary>
    ValueOutOfRange,

    /// <summary>The predictions have fewer than two distinct values.</summary>
    TooFewGroups,

    /// <summary>No Id is on both sides of a comparison.</summary>
    NothingMatched,

    /// <summary>No built-in plan or file has that name.</summary>
    PlanNotFound,

    /// <summary>A plan file holds code, or is not a PowerShell data file.</summary>
    PlanNotData,

    /// <summary>A plan has an unknown key, a value out of range, or a table with a gap or overlap.</summary>
    PlanInvalid,

    /// <summary>A plan file was written for a later version of the module.</summary>
    PlanTooNew,

    /// <summary>A plan lacks a state's value, such as G or the split point.</summary>
    PlanIncomplete,

    /// <summary>A risk's size is not in the plan's table.</summary>
    OutsidePlanTable,

    /// <summary>A risk's state is not among the plan's states.</summary>
    StateNotInPlan,

    /// <summary>A class has no rate.</summary>
    RateNotFound,

    /// <summary>A class has two different rates.</summary>
    DuplicateRate,

    /// <summary>A claim has no payroll for its risk and period.</summary>
    ClaimWithoutExposure,

    /// <summary>A claim number is repeated within a risk.</summary>
    DuplicateClaim,

    /// <summary>A scenario names a claim that the loss run lacks.</summary>
    ClaimNotFound,

    /// <summary>A claim is negative.</summary>
    NegativeClaim,

    /// <summary>A risk's payroll or expected losses are negative, or at odds with each other.</summary>
    InvalidExposure,

    /// <summary>A risk has no expected losses to rate it on.</summary>
    NoExpectedLosses,

    /// <summary>The claims of one accident are in states whose limits give different amounts.</summary>
    ConflictingLimits,

    /// <summary>The rating date is before the first of a state's dated values.</summary>
    NoValuesForDate,

    /// <summary>The data has more than one reasonable reading, and -Strict was given.</summary>
    DoubtfulData,

    /// <summary>A table has a new column or code, or lacks a column, compared with its layout.</summary>
    LayoutMismatch,

    /// <summary>A layout has an unknown key or a wrong value, holds code, or is from a later version.</summary>
    LayoutInvalid,

    /// <summary>The whole book is off, so nothing was published.</summary>
    BookRefused,

    /// <summary>Another job is publishing to the store.</summary>
    StoreLocked,

    /// <summary>The folder holds other files than a store's.</summary>
    NotAStore,

    /// <summary>A file of the store is missing, cut off or changed.</summary>
    StoreDamaged,

    /// <summary>The store was written by a later version of the module.</summary>
    StoreTooNew,

    /// <summary>The store keeps no such run, or the run published no mods.</summary>
    RunNotFound,
}
