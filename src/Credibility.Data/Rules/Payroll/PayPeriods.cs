namespace Credibility.Data;

/// <summary>Places each pay period in the policy that it ends in. Policies renew on the rating's anniversary.</summary>
internal sealed class PayPeriods(Table payroll, RatingRun? run)
{
    // Pay dates drift by up to a fortnight against a policy's.
    private const int Slack = 16;

    private readonly IntegerColumn _ratingDates = payroll.IntegerColumn(Roles.RatingDate);

    public static Rule Rule { get; } = new(Step.Use, table => new PayPeriods(table, table.Options.Rating.Run).Place());

    /// <summary>Runs on all the files together, since each may hold one quarter.</summary>
    public static Rule Gaps { get; } = new(Step.Table, ReportGaps);

    /// <summary>A policy with only some of its pay periods would be set against all of its claims.</summary>
    private static void ReportGaps(Table payroll)
    {
        if (!payroll.Has(Roles.PayDate) || payroll.FieldOf(Roles.PolicyDate) is not { IsComputed: true })
        {
            return;
        }

        var starts = payroll.IntegerColumn(Roles.PolicyDate);
        var payDays = payroll.IntegerColumn(Roles.PayDate);
        var days = payroll.Each(row => payDays[row]).OfType<int>().Distinct().OrderBy(day => day).ToList();
        var steps = days.Zip(days.Skip(1), (day, next) => next - day).OrderBy(gap => gap).ToList();
        var step = steps.Count == 0 ? 0 : steps[steps.Count / 2];
        var counted = new CountedRows(payroll);
        foreach (
            var policy in payroll
                .RowsWhere(row => payDays[row] is not null && counted.MayCount(row))
                .GroupBy(row => starts[row] ?? 0)
        )
        {
            var end = Days.Of(Days.ToDate(policy.Key).AddYears(1));
            var own = days.FindAll(day => day >= policy.Key && day < end);
            var longest = own.Prepend(policy.Key).Zip(own, (day, next) => next - day).Max();
            var isCutShort = end - own[own.Count - 1] > Slack + (days[days.Count - 1] < end ? 0 : step);
            if (longest > step + Slack || isCutShort)
            {
                payroll.Report(
                    new(
                        Fault.PayPeriodsMissing,
                        Days.ToDate(policy.Key),
                        Days.ToDate(own[0]),
                        Days.ToDate(own[own.Count - 1])
                    )
                    {
                        Rows = [.. policy],
                        Column = payroll.HeaderOf(Roles.PayDate),
                    }
                );
            }
        }
    }

    private void Place()
    {
        if (
            payroll.Dates(Roles.PayDate) is not { } dates
            || payroll.Count == 0
            || Enumerable.Range(0, payroll.Count).Any(row => payroll.PolicyYear(row) is not null)
        )
        {
            return;
        }

        int[] Starts(int[] days) =>
            [
                .. payroll.Each(row =>
                    new IntegerColumn(days)[row] is { } day ? StartOf(day, row) : IntegerColumn.StoredBlank
                ),
            ];

        payroll.SetComputed(
            Roles.PolicyDate,
            dates with
            {
                Days = Starts(dates.Days),
                Other = dates.Other is null ? null : Starts(dates.Other),
            }
        );
        payroll.Report(
            new(Fault.PayPeriodsPlaced, Invariant($"{AnniversaryOf(0):MMMM d}"))
            {
                Column = payroll.HeaderOf(Roles.PayDate),
            }
        );
    }

    private DateTime AnniversaryOf(int row) =>
        run?.Plan.Experience.FiscalYearStart is { } month
            ? new(2000, month, 1)
            : run?.EffectiveDate ?? Days.ToDate(_ratingDates[row]) ?? new(2000, 1, 1);

    private int StartOf(int day, int row)
    {
        var anniversary = AnniversaryOf(row);
        var years = Days.ToDate(day).Year - anniversary.Year;
        return Days.Of(anniversary.AddYears(years)) <= day
            ? Days.Of(anniversary.AddYears(years))
            : Days.Of(anniversary.AddYears(years - 1));
    }
}
