namespace Credibility;

/// <summary>A policy as a worksheet keeps it, after the rater has gone on to the next risk.</summary>
/// <param name="Start">Null where the exposure gives only its year.</param>
/// <param name="YearsInMod">The number of yearly mods that its experience counts in.</param>
/// <param name="YearsLeft">Those from this mod on; null with no rating date.</param>
internal sealed record PolicyTerm(
    int? Year,
    DateTime? Start,
    DateTime? Expiration,
    bool IsInPeriod,
    decimal? Weight,
    int YearsInMod,
    int? YearsLeft
)
{
    public SplitLoss Weigh(in SplitLoss losses) => Weight is { } weight ? losses * weight : losses;

    public static PolicyTerm Of(Policy policy, Risk risk, ExperienceRule rule)
    {
        var isFiscalYear = rule.FiscalYearStart is not null;
        var start = risk.Policies.AreDated || isFiscalYear ? Days.ToDate(policy.Start) : null;
        var expiration = Days.ToDate(policy.Expiration);
        var mostYears = (int)(rule.MaximumMonths / 12);
        if (risk.RatingDate is not { } date || policy.Start is null)
        {
            var usualYears = Math.Min(((rule.OldestMonths - rule.NewestMonths) / 12) + 1, mostYears);
            return new(policy.Year, start, expiration, policy.IsInPeriod, policy.Weight, usualYears, null);
        }

        // Each later rating finds the policy twelve months older.
        var age = (double)policy.MonthsTo(Days.Of(isFiscalYear ? new(date.Year, 1, 1) : date)).GetValueOrDefault();
        var earlierYears = (int)Math.Floor((age - rule.NewestMonths) / 12);
        var laterYears = (int)Math.Floor((rule.OldestMonths - age) / 12);
        var years = Math.Min(earlierYears + 1 + laterYears, mostYears);
        var yearsLeft = policy.IsInPeriod ? Math.Max(years - earlierYears, 1) : 0;
        return new(policy.Year, start, expiration, policy.IsInPeriod, policy.Weight, years, yearsLeft);
    }
}
