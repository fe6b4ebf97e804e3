namespace Credibility.Data;

/// <summary>An earlier BookSummary, as much of it as survives being saved.</summary>
/// <param name="Reconciliation">The row count of each reason.</param>
internal sealed record Baseline(
    double RiskCount,
    double Expected,
    double Incurred,
    double ClaimRowCount,
    IReadOnlyList<(int? Period, double Expected, double ClaimCount)> Periods,
    IReadOnlyDictionary<string, double> Reconciliation
)
{
    public double? AverageMod { get; init; }

    public DateTime? EffectiveDate { get; init; }
}

/// <summary>
/// Compares a book with an earlier summary of it. From one night to the next reserves move, claims come and close, and
/// risks come and go. But claims do not vanish, payroll does not double, and the average mod hardly moves.
/// </summary>
/// <param name="hasPlan">Whether the book was rated under its own plan, so that its mods can be compared too.</param>
internal sealed class BaselineCheck(Baseline before, BookSummary now, bool hasPlan)
{
    private const double MostClaimRowsLost = 0.02;
    private const double MostClaimsLostInYear = 0.1;
    private const double MostExposureLost = 0.1;
    private const double MostExposureGained = 0.25;
    private const double MostClaimsGained = 0.5;

    // Below these counts one claim or one risk can move an average by itself, so the bounds on averages are wider.
    private const int ManyClaims = 100;
    private const int ManyRisks = 30;

    private readonly List<Diagnostic> _changes = [];

    public List<Diagnostic> Run()
    {
        // A new rating date drops the oldest year and adds another, so only the years in both can be compared.
        var coversSameYears = before.EffectiveDate == now.EffectiveDate;
        CompareRisks(coversSameYears);
        CompareClaims();
        if (_changes.Count == 0)
        {
            CompareYears(coversSameYears);
        }

        if (hasPlan && coversSameYears)
        {
            CompareMods();
        }

        return _changes;
    }

    private double RiskGrowth => Math.Max(Ratio(now.RiskCount, before.RiskCount) ?? 1, 1);

    /// <summary>Risks that leave take their claims with them, and may have had twice their share.</summary>
    private double AllowanceForLeavers
    {
        get
        {
            var lostExpected = 1 - (Ratio((double)now.Expected, before.Expected) ?? 1);
            var lostRisks = 1 - (Ratio(now.RiskCount, before.RiskCount) ?? 1);
            return 2 * Math.Max(Math.Max(lostExpected, lostRisks), 0);
        }
    }

    private void CompareRisks(bool coversSameYears)
    {
        if (now.RiskCount < (1 - MostExposureLost) * before.RiskCount)
        {
            Add($"The rated risks fell from {before.RiskCount:N0} to {now.RiskCount:N0}. The payroll may be cut off.");
        }
        else if (coversSameYears)
        {
            CompareExpected("The expected losses", before.Expected, (double)now.Expected);
        }
    }

    private void CompareExpected(string subject, double earlier, double later)
    {
        if (later < (1 - MostExposureLost) * earlier)
        {
            Add($"{subject} fell from {earlier:N0} to {later:N0}. Payroll may be missing, or in another unit.");
        }
        else if (later > (1 + MostExposureGained) * RiskGrowth * earlier)
        {
            Add($"{subject} rose from {earlier:N0} to {later:N0}. Payroll may be there twice, or in another unit.");
        }
    }

    private void CompareClaims()
    {
        var rows = Invariant($"from {before.ClaimRowCount:N0} to {now.ClaimRowCount:N0}");
        if (now.ClaimRowCount < (1 - MostClaimRowsLost - AllowanceForLeavers) * before.ClaimRowCount)
        {
            Add($"The claim rows fell {rows}. The loss run may be empty or cut off, or may lack a year.");
        }
        else if (now.ClaimRowCount > ((1 + MostClaimsGained) * RiskGrowth * before.ClaimRowCount) + 10)
        {
            Add($"The claim rows rose {rows}. Claims may be there twice.");
        }

        var earlierAverage = Ratio(before.Incurred, before.ClaimRowCount);
        var laterAverage = Ratio((double)now.Incurred, now.ClaimRowCount);
        var mostFactor = before.ClaimRowCount >= ManyClaims ? 2 : 20;
        if (
            earlierAverage > 0
            && (laterAverage > mostFactor * earlierAverage || laterAverage < earlierAverage / mostFactor)
        )
        {
            var averages = Invariant($"from {earlierAverage:N0} to {laterAverage:N0}");
            Add($"The average claim went {averages}. The amounts may be in cents or thousands, or in another column.");
        }
    }

    private void CompareYears(bool coversSameYears)
    {
        var newestYear = before.Periods.Max(year => year.Period);
        foreach (var (period, expected, claimCount) in before.Periods)
        {
            var year = now.Periods.FirstOrDefault(each => each.Period == period);
            if (year is null && !coversSameYears)
            {
                continue;
            }

            // Renewals keep adding payroll to the newest year.
            var laterExpected = (double)(year?.Expected ?? 0);
            if (period != newestYear || laterExpected < expected)
            {
                CompareExpected(Invariant($"The expected losses of {period}"), expected, laterExpected);
            }

            // A claim that closes with no payment stops counting, so a year may lose a few.
            var laterCount = year?.ClaimCount ?? 0;
            if (laterCount < ((1 - MostClaimsLostInYear - AllowanceForLeavers) * claimCount) - 2)
            {
                Add(
                    $"The claims of {period} fell from {claimCount:N0} to {laterCount:N0}. The loss run may lack some."
                );
            }
        }
    }

    private void CompareMods()
    {
        var reason = ReconciliationLine.Describe(LossAdjustment.MedicalOnly);
        var earlierShare = Ratio(before.Reconciliation.GetValueOrDefault(reason), before.ClaimRowCount);
        var laterRows = now.Reconciliation.FirstOrDefault(line => line.Reason == reason)?.RowCount ?? 0;
        var hadEnoughToTell = before.Reconciliation.GetValueOrDefault(reason) >= 2;
        if (hadEnoughToTell && Ratio(laterRows, now.ClaimRowCount) < earlierShare / 3)
        {
            var rows = Invariant($"from {before.Reconciliation[reason]:N0} to {laterRows:N0}");
            Add($"The medical-only claims fell {rows}. The column of injury types, or its codes, may have changed.");
        }

        var mostMove = before.RiskCount >= ManyRisks ? 0.05 : 0.5;
        if (now.AverageMod - before.AverageMod is { } move && Math.Abs(move) > mostMove)
        {
            Add(
                $"The average mod went from {before.AverageMod:F3} to {now.AverageMod:F3}. Check the plan and the rates."
            );
        }
    }

    private void Add(FormattableString change) =>
        _changes.Add(
            new(
                DiagnosticLevel.Error,
                Check.BaselineChange,
                Invariant(change) + " If the change is right, save a new baseline."
            )
        );
}
