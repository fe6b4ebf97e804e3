namespace Credibility.PowerShell;

/// <summary>
/// Reads a BookSummary by its properties, so that one from Import-Clixml or ConvertFrom-Json serves too.
/// </summary>
internal static class Baselines
{
    public static Baseline Read(object value)
    {
        if (Values.Items(value).ToList() is not [var summary] || Property(summary, nameof(BookSummary.Periods)) is null)
        {
            throw NotASummary();
        }

        var periods = Values
            .Items(Property(summary, nameof(BookSummary.Periods)))
            .Select(year =>
                (
                    (int?)Values.Number(Property(year, nameof(PeriodSummary.Period))),
                    Number(year, nameof(PeriodSummary.Expected)),
                    Number(year, nameof(PeriodSummary.ClaimCount))
                )
            );
        var rowsByReason = new Dictionary<string, double>();
        foreach (var line in Values.Items(Property(summary, nameof(BookSummary.Reconciliation))))
        {
            rowsByReason[$"{Property(line, nameof(ReconciliationLine.Reason))}"] = Number(
                line,
                nameof(ReconciliationLine.RowCount)
            );
        }

        return new(
            Number(summary, nameof(BookSummary.RiskCount)),
            Number(summary, nameof(BookSummary.Expected)),
            Number(summary, nameof(BookSummary.Incurred)),
            Number(summary, nameof(BookSummary.ClaimRowCount)),
            [.. periods],
            rowsByReason
        )
        {
            AverageMod = Values.Number(Property(summary, nameof(BookSummary.AverageMod))),
            EffectiveDate = (Property(summary, nameof(BookSummary.EffectiveDate)) as DateTime?)?.Date,
        };
    }

    private static object? Property(object item, string name) =>
        Values.Unwrap(PSObject.AsPSObject(item).Properties[name]?.Value);

    private static double Number(object item, string name) =>
        Values.Number(Property(item, name)) ?? throw NotASummary();

    private static CredibilityException NotASummary() =>
        ErrorCode.InvalidParameter.Error(
            $"-Baseline takes one result of Get-ExperienceMod -Summary, as it is or back from Import-Clixml."
        );
}
