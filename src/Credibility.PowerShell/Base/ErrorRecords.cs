namespace Credibility.PowerShell;

internal static class ErrorRecords
{
    public static ErrorRecord Of(CredibilityException error) =>
        new(error, error.Code.ToString(), Category(error.Code), error.Target);

    private static ErrorCategory Category(ErrorCode code) =>
        code switch
        {
            ErrorCode.FileNotFound
            or ErrorCode.WorksheetNotFound
            or ErrorCode.ColumnNotFound
            or ErrorCode.PlanNotFound
            or ErrorCode.ClaimNotFound
            or ErrorCode.RunNotFound
            or ErrorCode.BrowserNotFound
            or ErrorCode.RateNotFound => ErrorCategory.ObjectNotFound,
            ErrorCode.FileUnreadable or ErrorCode.FileCutOff => ErrorCategory.ReadError,
            ErrorCode.FileUnwritable or ErrorCode.PrintFailed => ErrorCategory.WriteError,
            ErrorCode.FileExists => ErrorCategory.ResourceExists,
            ErrorCode.StoreLocked => ErrorCategory.ResourceBusy,
            ErrorCode.LimitExceeded => ErrorCategory.LimitsExceeded,
            ErrorCode.InvalidParameter or ErrorCode.InvalidInput or ErrorCode.PlanIncomplete =>
                ErrorCategory.InvalidArgument,
            ErrorCode.NotSettled or ErrorCode.CannotBalance or ErrorCode.NumericOverflow => ErrorCategory.InvalidResult,
            _ => ErrorCategory.InvalidData,
        };
}
