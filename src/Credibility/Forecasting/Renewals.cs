namespace Credibility;

/// <summary>
/// Adds the policies that a forecast needs and the exposure lacks. Each is a copy of the newest, with its amounts
/// grown. The copies follow the given rows, which keep their places.
/// </summary>
internal sealed class Renewals
{
    private readonly Exposures _given;
    private readonly ExperienceRule _rule;
    private readonly ForecastOptions _options;
    private readonly List<Renewal> _rows = [];

    private Renewals(Exposures given, ExperienceRule rule, ForecastOptions options)
    {
        _given = given;
        _rule = rule;
        _options = options;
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
                    renewals.Renew(rows.ToArray(), risk.Policies, last);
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
    private void Renew(int[] rows, PolicyHistory history, ExperiencePeriod last)
    {
        history.Start(last);
        var policyOfRow = rows.ToLookup(row =>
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
            RenewReports(rows, last);
            return;
        }

        foreach (var newest in history.Series.Select(series => series.Policies[series.Policies.Count - 1]).Distinct())
        {
            RenewPolicy(newest, policyOfRow[newest], last);
        }
    }

    /// <summary>A policy of another length is renewed for a year, with its amounts in proportion.</summary>
    private void RenewPolicy(Policy policy, IEnumerable<int> rows, ExperiencePeriod last)
    {
        if (policy is not { Start: { } start, EndOfTerm: { } end, Months: > 0 })
        {
            return;
        }

        for (var year = 1; Days.Of(Days.ToDate(end).AddYears(year - 1)) <= last.LatestStart; year++)
        {
            var renewed = Days.ToDate(end).AddYears(year - 1);
            var factor = _options.GrowthOver(year) * 12 / policy.Months;
            var yearsOn = renewed.Year - Days.ToDate(start).Year;
            _rows.AddRange(rows.Select(row => new Renewal(new(row, factor), renewed, yearsOn)));
        }
    }

    /// <summary>
    /// A fiscal year may be made of quarterly reports, and the newest may lack some. So the reports of the last twelve
    /// months come again each year.
    /// </summary>
    private void RenewReports(int[] rows, ExperiencePeriod last)
    {
        DateTime StartOf(int row) => Days.ToDate(_given.PolicyDate[row].GetValueOrDefault());

        var yearBefore = rows.Max(StartOf).AddYears(-1);
        var end = Days.ToDate(last.LatestStart).AddYears(1);
        foreach (var row in rows.Where(row => StartOf(row) > yearBefore))
        {
            for (var year = 1; StartOf(row).AddYears(year) < end; year++)
            {
                _rows.Add(new(new(row, _options.GrowthOver(year)), StartOf(row).AddYears(year), year));
            }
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
            Locate = (row, property) => row < _given.Count ? _given.Locate(row, property) : null,
        };
    }

    /// <param name="YearsOn">What its policy year is above that of the row that it copies.</param>
    private readonly record struct Renewal(ExposureCopy Copy, DateTime Start, int YearsOn);
}
