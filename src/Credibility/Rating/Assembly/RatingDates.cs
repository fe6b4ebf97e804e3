using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Gives each risk its rating date, and so its experience period.</summary>
internal sealed class RatingDates(Exposures exposures, RatingRun run)
{
    private (DateTime Date, int YearsLater, ExperiencePeriod? Period) _latest;

    public DateTime? ValuesDate => run.ValuesDate;

    /// <summary>Null where there is no rating date, and every policy counts.</summary>
    [MethodImpl(Hot.Inline)]
    public ExperiencePeriod? PeriodOf(ReadOnlySpan<int> rows, Risk risk, int yearsLater)
    {
        var ratingDate = run.RatingYear is { } year ? OwnDate(rows, year, risk) : run.EffectiveDate;
        if (ratingDate is not { } date)
        {
            return null;
        }

        if (_latest.Period is null || _latest.Date != date || _latest.YearsLater != yearsLater)
        {
            _latest = (date, yearsLater, new(date, run.Plan.Experience, yearsLater));
        }

        return _latest.Period;
    }

    private DateTime OwnDate(ReadOnlySpan<int> rows, int year, Risk risk)
    {
        if (GivenDate(rows) is { } given)
        {
            if (given.Year != year)
            {
                risk.Doubts.Add(new(DoubtKind.OtherRatingYear));
            }

            return given;
        }

        if (run.Plan.Experience.FiscalYearStart is not null)
        {
            return new(year, 1, 1);
        }

        var anniversary = Anniversary(rows, year);
        return anniversary.AddYears(year - anniversary.Year);
    }

    private DateTime? GivenDate(ReadOnlySpan<int> rows)
    {
        int? given = null;
        foreach (var row in rows)
        {
            if (exposures.RatingDate[row] is not { } day)
            {
                continue;
            }

            if (given is not null && given != day)
            {
                var both = Invariant($"{Days.ToDate(given):yyyy-MM-dd} and {Days.ToDate(day):yyyy-MM-dd}");
                throw ErrorCode.InvalidExposure.Error($"It has two values of RatingDate, {both}. Give each risk one.");
            }

            given = day;
        }

        return Days.ToDate(given);
    }

    /// <summary>
    /// The start of its newest policy up to the rating year, or the end of that policy if it was short.
    /// </summary>
    private DateTime Anniversary(ReadOnlySpan<int> rows, int year)
    {
        var nextYear = Days.Of(new DateTime(year + 1, 1, 1));
        var newest = new Policy();
        foreach (var row in rows)
        {
            if (exposures.PolicyDate[row] is not { } start)
            {
                continue;
            }

            var isBetter = newest.Start >= nextYear ? start < newest.Start : start > newest.Start && start < nextYear;
            if (newest.Start is null || isBetter)
            {
                newest.Reset(start, null);
                newest.Expiration = exposures.ExpirationDate[row];
            }
        }

        if (Days.ToDate(newest.Start) is not { } began)
        {
            const string Advice = "Give the exposure a PolicyDate or a RatingDate, or use -EffectiveDate.";
            throw ErrorCode.MissingValue.Error($"-RatingYear needs its anniversary. {Advice}");
        }

        var wasShort = began.Year < year && newest.End > newest.Start && Days.ToDate(newest.End) < began.AddYears(1);
        return wasShort ? Days.ToDate(newest.End) ?? began : began;
    }
}
