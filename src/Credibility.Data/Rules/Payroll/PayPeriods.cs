namespace Credibility.Data;

/// <summary>Places each pay period in the policy that it ends in. Policies renew on the rating's anniversary.</summary>
internal sealed class PayPeriods(Table payroll, RatingRun? run)
{
    private readonly IntegerColumn _ratingDates = payroll.IntegerColumn(Roles.RatingDate);

    public static Rule Rule { get; } = new(Step.Use, table => new PayPeriods(table, table.Options.Rating.Run).Place());

    /// <summary>Whether each date opens its period, as the first of a month does under a bare Date.</summary>
    public static bool AreStarts(Table payroll)
    {
        var header = payroll.RequiredField(Roles.PayDate).Meaning;
        var dates = payroll.IntegerColumn(Roles.PayDate);
        return header.Has(Word.PeriodStart)
            || (!header.Has(Word.PeriodEnd) && payroll.RowsWhere(row => Days.ToDate(dates[row])?.Day > 1) is []);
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

        // A period that ends on an anniversary lies before it.
        var back = AreStarts(payroll) ? 0 : 1;
        int[] Starts(int[] days) =>
            [
                .. payroll.Each(row =>
                    new IntegerColumn(days)[row] is { } day ? StartOf(day - back, row) : IntegerColumn.StoredBlank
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
