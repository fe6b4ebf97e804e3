namespace Credibility.Data;

/// <summary>Places each pay period in the policy that it ends in. Policies renew on the rating's anniversary.</summary>
internal sealed class PayPeriods(Table payroll, RatingRun? run)
{
    // Pay dates drift by up to a fortnight against a policy's.
    private const int Slack = 16;

    private const int LongestMonth = 31;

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

        // With no rating date, the policies' own dates are not known.
        if (payroll.Options.Rating is { Run: null } or { NeedsDates: false })
        {
            return;
        }

        var risks = RowKeys.Of(payroll, Roles.Risk);
        var rowsOf = new RowGroups(risks.Groups, risks.Count, payroll.Count);
        var counted = new CountedRows(payroll);
        var areStarts = AreStarts(payroll);
        var gaps = Enumerable
            .Range(0, risks.Count)
            .SelectMany(risk => PoliciesWithGaps(payroll, rowsOf[risk].ToArray(), areStarts))
            .Where(policy => counted.MayCount(policy.First()))
            .ToList();
        if (gaps is [var first, ..])
        {
            payroll.Report(
                new(Fault.PayPeriodsMissing, gaps.Count, Days.ToDate(first.Key))
                {
                    Rows = [.. gaps.SelectMany(rows => rows)],
                    Column = payroll.HeaderOf(Roles.PayDate),
                }
            );
        }
    }

    /// <summary>The rows of each such policy of one risk, under the day on which it starts.</summary>
    private static IEnumerable<IGrouping<int, int>> PoliciesWithGaps(Table payroll, int[] rows, bool areStarts)
    {
        var starts = payroll.IntegerColumn(Roles.PolicyDate);
        var dates = payroll.IntegerColumn(Roles.PayDate);
        List<int> DaysOf(IEnumerable<int> some) =>
            [.. some.Select(row => dates[row]).OfType<int>().Distinct().OrderBy(day => day)];

        var days = DaysOf(rows);
        var steps = days.Zip(days.Skip(1), (day, next) => next - day).OrderBy(gap => gap).ToList();
        var step = steps.Count == 0 ? 0 : steps[(steps.Count - 1) / 2];
        bool HasGap(IGrouping<int, int> policy)
        {
            var ownDays = DaysOf(policy);
            var ends = ownDays.ConvertAll(day => areStarts ? day + step : day);
            var longest = ends.Prepend(policy.Key).Zip(ends, (day, next) => next - day).Max();

            // The period that ends in the next policy holds this one's last days.
            var isFollowed = days[days.Count - 1] > ownDays.Max();
            var left = Days.Of(Days.ToDate(policy.Key).AddYears(1)) - ends[ends.Count - 1];
            return longest > step + Slack || left > Slack + (isFollowed && step <= LongestMonth ? step : 0);
        }

        return rows.Where(row => dates[row] is not null && starts[row] is not null)
            .GroupBy(row => starts[row] ?? 0)
            .Where(HasGap);
    }

    /// <summary>Whether each date opens its period, as the first of a month does under a bare Date.</summary>
    private static bool AreStarts(Table payroll)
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
