namespace Credibility;

/// <summary>
/// Adds the policies that the exposure lacks, up to the last mod to forecast. Each is a copy of the newest, with its
/// amounts grown. The copies follow the given rows, which keep their places.
/// </summary>
internal sealed class Renewals
{
    private const double DaysInMonth = 365.25 / 12;

    private readonly Exposures _given;
    private readonly ExperienceRule _rule;
    private readonly ForecastOptions _options;
    private readonly List<Renewal> _rows = [];
    private readonly int?[] _firstDates;

    private Renewals(Exposures given, ExperienceRule rule, ForecastOptions options)
    {
        _given = given;
        _rule = rule;
        _options = options;
        _firstDates = new int?[given.Count];
    }

    public static Exposures AddTo(Book book, RatingRun run, ForecastOptions options, Work work)
    {
        var renewals = new Renewals(book.Exposures, run.Plan.Experience, options);
        var index = new BookIndex(book, work);
        var dates = new RatingDates(book.Exposures, run);
        var risk = new Risk(run.Plan.Experience);
        for (var number = 0; number < index.RiskCount; number++)
        {
            var rows = index.ExposureRows(number);
            if (rows.IsEmpty || !index.IsChosen(number))
            {
                continue;
            }

            try
            {
                risk.Reset(number, options.Years - 1);
                if (dates.PeriodOf(rows, risk, risk.YearsLater) is { } last)
                {
                    renewals.Renew(rows.ToArray(), risk.Policies, last, dates.PeriodOf(rows, risk, 0) ?? last);
                }
            }
            catch (CredibilityException fault) when (Risk.IsOwnFault(fault))
            {
                // The rating meets the same fault, and reports it with its row.
            }
        }

        return renewals.ToTable();
    }

    /// <param name="last">The experience period of the last mod to forecast.</param>
    private void Renew(int[] rows, PolicyHistory history, ExperiencePeriod last, ExperiencePeriod first)
    {
        // A renewal must not move the anniversary that the given policies have set.
        Array.ForEach(rows, row => _firstDates[row] = Days.Of(first.RatingDate));

        history.Start(last);
        var policies = Array.ConvertAll(rows, row =>
            history.Add(
                _given.PolicyDate[row],
                _given.PolicyYear[row],
                _given.ExpirationDate[row],
                _given.State?.Code(row)
            )
        );
        history.Close();
        if (_rule.FiscalYearStart is not null && Array.TrueForAll(rows, row => _given.PolicyDate[row] is not null))
        {
            RenewReports(rows, history.Policies[history.Policies.Count - 1], last.RatingDate);
            return;
        }

        for (var i = 0; i < rows.Length; i++)
        {
            // A state that has moved to a policy of its own is not renewed with its old one.
            var series = (history.SeriesOf(_given.State?.Code(rows[i])) ?? history.All).Policies;
            if (policies[i] == series[series.Count - 1])
            {
                RenewRow(rows[i], policies[i], last.RatingDate);
            }
        }
    }

    /// <summary>A policy of another length is renewed for a year, with its amounts in proportion.</summary>
    private void RenewRow(int row, Policy policy, DateTime lastDate)
    {
        if (policy is not { Start: { } start, EndOfTerm: { } end, Months: > 0 })
        {
            return;
        }

        for (var year = 1; Days.ToDate(end).AddYears(year - 1) is var renewed && renewed <= lastDate; year++)
        {
            var factor = _options.GrowthOver(year) * 12 / policy.Months;
            _rows.Add(new(new(row, factor), renewed, renewed.Year - Days.ToDate(start).Year));
        }
    }

    /// <summary>
    /// A fiscal year may be made of quarterly reports, and the newest may lack some. The rest of that year, and each
    /// later one, goes on at the pace of the reports of the last twelve months.
    /// </summary>
    private void RenewReports(int[] rows, Policy newestYear, DateTime lastDate)
    {
        DateTime StartOf(int row) => Days.ToDate(_given.PolicyDate[row].GetValueOrDefault());
        static int MonthsFrom(DateTime from, DateTime to) => (int)Math.Round((to - from).TotalDays / DaysInMonth);

        var starts = rows.Select(StartOf).Distinct().OrderBy(start => start).ToList();
        var newest = starts[starts.Count - 1];
        var yearEnd = Days.ToDate(newestYear.EndOfTerm.GetValueOrDefault());

        // The newest report runs to its expiration, or else is as long as the one before it.
        var expiration = Days.ToDate(rows.Where(row => StartOf(row) == newest).Max(row => _given.ExpirationDate[row]));
        var term = expiration is { } given
            ? MonthsFrom(newest, given)
            : MonthsFrom(starts[Math.Max(starts.Count - 2, 0)], newest);
        var end = term > 0 && newest.AddMonths(term) < yearEnd ? newest.AddMonths(term) : yearEnd;
        var recent = starts.FindAll(start => start >= end.AddYears(-1));
        var covered = Math.Max(MonthsFrom(recent[0], end), 1);

        var from = end;
        for (var yearsOn = 0; from <= lastDate; yearsOn++)
        {
            var to = yearEnd.AddYears(yearsOn);
            var months = MonthsFrom(from, to);
            var monthsOfGrowth = MonthsFrom(end, from) + ((covered + months) / 2.0);
            var factor = _options.GrowthOver(monthsOfGrowth / 12) * months / covered;
            foreach (var row in rows.Where(row => months > 0 && StartOf(row) >= recent[0]))
            {
                // Each report's copy has a day of its own, so that equal quarters are not taken for duplicates.
                _rows.Add(new(new(row, factor), from.AddDays(recent.IndexOf(StartOf(row))), yearsOn));
            }

            from = to;
        }
    }

    private Exposures ToTable()
    {
        var givenRows = Enumerable.Range(0, _given.Count);
        IntegerColumn Extended(IntegerColumn column, Func<Renewal, int?> renewed) =>
            column.Exists
                ? RowPicker.Integers(
                    givenRows
                        .Select(row => column[row])
                        .Concat(_rows.Select(each => column[each.Copy.Row] is null ? null : renewed(each)))
                )
                : default;

        List<ExposureCopy> copies =
        [
            .. givenRows.Select(row => new ExposureCopy(row, 1)),
            .. _rows.Select(each => each.Copy),
        ];
        var table = ExposureCopy.TableOf(_given, copies);
        return table with
        {
            PolicyYear = Extended(_given.PolicyYear, each => _given.PolicyYear[each.Copy.Row] + each.YearsOn),
            PolicyDate = Extended(_given.PolicyDate, each => Days.Of(each.Start)),
            ExpirationDate = Extended(_given.ExpirationDate, _ => null),
            RatingDate = RowPicker.Integers(
                copies.Select(copy => _firstDates[copy.Row] ?? _given.RatingDate[copy.Row])
            ),
            Locate = (row, property) => row < _given.Count ? _given.Locate(row, property) : null,
        };
    }

    /// <param name="YearsOn">What its policy year is above that of the row that it copies.</param>
    private readonly record struct Renewal(ExposureCopy Copy, DateTime Start, int YearsOn);
}
