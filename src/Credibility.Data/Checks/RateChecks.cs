namespace Credibility.Data;

/// <summary>Checks rates by the rules that rating applies, and against the exposure where that is given too.</summary>
internal static class RateChecks
{
    public static void Run(DataChecks checks, Table rates, Table? exposure)
    {
        var exposures = exposure is null ? new Exposures(0, LabelColumn.Of([])) : BookReader.Exposures(exposure);
        var book = new RateBook(BookReader.Rates(rates), exposures, (row, error) =>
            checks.Add(FindingSeverity.Error, error.Code, rates, row, null, $"{error.Message}")
        );
        for (var row = 0; row < exposures.Count; row++)
        {
            if (book.Find(row) is null && double.IsNaN(exposures.Expected?[row] ?? double.NaN))
            {
                checks.Add(
                    FindingSeverity.Error,
                    ErrorCode.RateNotFound,
                    exposure!,
                    row,
                    Roles.Class,
                    $"Class '{exposures.Class?[row]}' of '{exposures.Id[row]}' has no rate."
                );
            }
        }
    }
}
