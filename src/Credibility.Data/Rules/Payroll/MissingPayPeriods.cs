namespace Credibility.Data;

/// <summary>
/// A policy with only some of its pay periods would be set against all of its claims. A forecast expects the newest
/// policy to be paid only to date, and takes its payroll on to a full year.
/// </summary>
internal static class MissingPayPeriods
{
    // Pay dates drift by up to a fortnight against a policy's.
    private const int Slack = 16;

    private const int LongestMonth = 31;

    /// <summary>Runs on all the files together, since each may hold one quarter.</summary>
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table payroll)
    {
        if (!payroll.Has(Roles.PayDate) || payroll.FieldOf(Roles.PolicyDate) is not { IsComputed: true })
        {
            return;
        }

        // With no rating date, the policies' own dates are not known.
        if (payroll.Options.Rating is not { Run: { } run, NeedsDates: true })
        {
            return;
        }

        var risks = RowKeys.Of(payroll, Roles.Risk);
        var rowsOf = new RowGroups(risks.Groups, risks.Count, payroll.Count);
        var counted = new CountedRows(payroll);
        var areStarts = PayPeriods.AreStarts(payroll);
        var byIsToDate = Enumerable
            .Range(0, risks.Count)
            .SelectMany(risk => PoliciesOf(payroll, rowsOf[risk].ToArray(), areStarts))
            .Where(policy => (policy.HasGap || policy.EndsEarly) && counted.MayCount(policy.Rows[0]))
            .ToLookup(policy => run.IsForecast && policy is { IsNewest: true, HasGap: false, PaidShare: > 0 });
        Report(payroll, Fault.PayPeriodsMissing, [.. byIsToDate[false]]);
        Report(payroll, Fault.PayToDate, [.. byIsToDate[true]]);
        if (byIsToDate[true].Any())
        {
            CompleteYears(payroll, [.. byIsToDate[true]]);
        }
    }

    private static void Report(Table payroll, Fault fault, List<PaidPolicy> policies)
    {
        if (policies is [var first, ..])
        {
            payroll.Report(
                new(fault, policies.Count, Days.ToDate(first.Start))
                {
                    Rows = [.. policies.SelectMany(policy => policy.Rows)],
                    Column = payroll.HeaderOf(Roles.PayDate),
                }
            );
        }
    }

    private static void CompleteYears(Table payroll, List<PaidPolicy> policies)
    {
        foreach (var role in (Role[])[Roles.Payroll, Roles.Hours, Roles.Premium])
        {
            if (payroll.Numbers(role) is not { } paid)
            {
                continue;
            }

            double[] amounts = [.. paid];
            foreach (var policy in policies)
            {
                policy.Rows.ForEach(row => amounts[row] = Math.Round(paid[row] / policy.PaidShare, 2));
            }

            payroll.SetComputed(role, amounts);
        }
    }

    /// <param name="rows">Those of one risk.</param>
    private static IEnumerable<PaidPolicy> PoliciesOf(Table payroll, int[] rows, bool areStarts)
    {
        var starts = payroll.IntegerColumn(Roles.PolicyDate);
        var dates = payroll.IntegerColumn(Roles.PayDate);
        List<int> DaysOf(IEnumerable<int> some) =>
            [.. some.Select(row => dates[row]).OfType<int>().Distinct().OrderBy(day => day)];

        var days = DaysOf(rows);
        var steps = days.Zip(days.Skip(1), (day, next) => next - day).OrderBy(gap => gap).ToList();
        var step = steps.Count == 0 ? 0 : steps[(steps.Count - 1) / 2];
        PaidPolicy Measure(IGrouping<int, int> policy)
        {
            var ownDays = DaysOf(policy);
            var ends = ownDays.ConvertAll(day => areStarts ? day + step : day);
            var longest = ends.Prepend(policy.Key).Zip(ends, (day, next) => next - day).Max();
            var term = Days.Of(Days.ToDate(policy.Key).AddYears(1)) - policy.Key;
            var left = policy.Key + term - ends[ends.Count - 1];

            // The period that ends in the next policy holds this one's last days.
            var isFollowed = days[days.Count - 1] > ownDays.Max();
            var paid = new Policy();
            paid.Reset(policy.Key, null);
            var months = paid.MonthsTo(ends[ends.Count - 1] + (areStarts ? 0 : 1)) ?? 0;
            return new(policy.Key, [.. policy])
            {
                HasGap = longest > step + Slack,
                EndsEarly = left > Slack + (isFollowed && step <= LongestMonth ? step : 0),
                IsNewest = !isFollowed,
                PaidShare = step == 0 ? 0 : (double)months / 12,
            };
        }

        return rows.Where(row => dates[row] is not null && starts[row] is not null)
            .GroupBy(row => starts[row] ?? 0)
            .Select(Measure);
    }

    private sealed record PaidPolicy(int Start, List<int> Rows)
    {
        public bool HasGap { get; init; }

        public bool EndsEarly { get; init; }

        public bool IsNewest { get; init; }

        /// <summary>The share of its year that is paid; 0 where the length of a period is not known.</summary>
        public double PaidShare { get; init; }
    }
}
