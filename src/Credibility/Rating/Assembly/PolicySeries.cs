using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>What a loss run says of when a claim belongs. Dates are day numbers.</summary>
internal readonly record struct ClaimDates(int? PolicyDate = null, int? PolicyYear = null, int? AccidentDate = null)
{
    public bool AreBlank => PolicyDate is null && PolicyYear is null && AccidentDate is null;
}

/// <summary>Policies that follow one another, oldest first, and the one that a claim belongs to.</summary>
/// <param name="AreDated">Whether the start of each was given, and not taken from its year.</param>
internal readonly record struct PolicySeries(List<Policy> Policies, ExperiencePeriod? Period, bool AreDated)
{
    private Policy Newest => Policies[Policies.Count - 1];

    public Policy? NewestWithPremium() => Policies.FindLast(static policy => policy.Premium is not null);

    /// <summary>Null where there is no policy for the claim.</summary>
    [MethodImpl(Hot.Loop)]
    public Policy? Find(in ClaimDates claim)
    {
        if (claim.PolicyDate is { } policyDate)
        {
            var isOutside = AreDated && Period?.Holds(policyDate) == false;
            return isOutside ? Policy.Outside : OfYear(claim.PolicyYear ?? Days.ToDate(policyDate).Year);
        }

        if (claim.AccidentDate is not { } accidentDate)
        {
            return claim.PolicyYear is { } year ? OfYear(year) : null;
        }

        // A policy year that is the accident's own year may have been taken from its date, which says more.
        if (claim.PolicyYear is { } policyYear && !(AreDated && policyYear == Days.ToDate(accidentDate).Year))
        {
            return OfYear(policyYear);
        }

        return Covering(accidentDate);
    }

    [MethodImpl(Hot.Loop)]
    private Policy? OfYear(int year)
    {
        Policy? found = null;
        foreach (var policy in Policies)
        {
            if (policy.Year != year)
            {
                continue;
            }

            if (found is not null && found.IsInPeriod != policy.IsInPeriod)
            {
                throw TwoPoliciesIn(year);
            }

            found = policy;
        }

        return found ?? MissingInYear(year);
    }

    private static CredibilityException TwoPoliciesIn(int year) =>
        ErrorCode.MissingValue.Error(
            $"Two policies began in {year}, and only one is in the experience period. Give that year's claims a PolicyDate."
        );

    /// <summary>Where the risk has no policy in a year, its own anniversary says when one would have begun.</summary>
    private Policy? MissingInYear(int year)
    {
        if (Period is null || year is < 1800 or > 2200)
        {
            return null;
        }

        var anniversary = Period.RatingDate;
        var anniversaryYear = anniversary.Year;
        if (AreDated && Newest is { Start: { } start, Year: { } newestYear })
        {
            anniversary = Days.ToDate(start);
            anniversaryYear = Math.Abs(newestYear - anniversary.Year) <= 1 ? newestYear : anniversary.Year;
        }

        return Period.Holds(Days.Of(anniversary.AddYears(year - anniversaryYear))) ? null : Policy.Outside;
    }

    private Policy? Covering(int day)
    {
        if (Policies[0].Start is not { } firstStart)
        {
            var year = Days.ToDate(day).Year;
            return OfYear(year) ?? OfYear(year - 1);
        }

        var latest = Policies.FindLast(policy => policy.Start <= day);
        if (latest is not null && Covers(latest, day))
        {
            return latest;
        }

        // A short policy may lie within a longer one.
        if (Policies.FindLast(policy => policy.Start <= day && day < policy.Expiration) is { } longer)
        {
            return longer;
        }

        if (Period is null)
        {
            return null;
        }

        // The missing policy would have begun on the last anniversary before the accident.
        var anniversary = Days.ToDate(latest?.Expiration ?? latest?.Start ?? firstStart);
        var accident = Days.ToDate(day);
        var began = anniversary.AddYears(accident.Year - anniversary.Year);
        return Period.Holds(Days.Of(began > accident ? began.AddYears(-1) : began)) ? null : Policy.Outside;
    }

    private bool Covers(Policy policy, int day)
    {
        if (policy.End is { } end)
        {
            return day < end;
        }

        // The newest policy gets no extra days where a later accident would be outside the experience period.
        if (policy == Newest && Period is not null)
        {
            return Days.ToDate(day) < Days.ToDate(policy.Start)?.AddYears(1);
        }

        return day - policy.Start < Policy.LongestYear;
    }
}
