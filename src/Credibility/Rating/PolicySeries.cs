using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Policies that follow one another, oldest first, and the one that a claim belongs to.</summary>
/// <param name="Dated">Whether the start of each was given, and not taken from its year.</param>
internal readonly record struct PolicySeries(List<Policy> Policies, ExperiencePeriod? Period, bool Dated)
{
    // A policy may run for a year and sixteen days and still be one policy year.
    public const int LongestDays = 366 + 16;

    private Policy Last => Policies[Policies.Count - 1];

    /// <summary>Null where there is no policy for the claim. At least one of the three is given.</summary>
    [MethodImpl(Hot.Loop)]
    public Policy? Find(int policyDate, int year, int accidentDate)
    {
        if (policyDate != Days.None)
        {
            return Period is not null && Dated && !Period.Holds(policyDate)
                ? Policy.Outside
                : OfYear(year == Days.None ? Days.ToDate(policyDate).Year : year);
        }

        // A period that is not the accident's own year is a policy year. One that is may have been taken from the date, which says more.
        return accidentDate != Days.None && (year == Days.None || (Dated && year == Days.ToDate(accidentDate).Year))
            ? Covering(accidentDate)
            : OfYear(year);
    }

    [MethodImpl(Hot.Loop)]
    private Policy? OfYear(int year)
    {
        Policy? found = null;
        foreach (var policy in Policies)
        {
            if (policy.Year == year)
            {
                found =
                    found is null || found.Included == policy.Included
                        ? policy
                        : throw ErrorCode.MissingValue.Error(
                            $"Two policies began in {year}, and only one is in the experience period. Give that year's claims a PolicyDate."
                        );
            }
        }

        if (found is not null || Period is null)
        {
            return found;
        }

        // Where the risk has no policy that year, its own anniversary says when one would have begun.
        var anniversary = Dated ? Days.ToDate(Last.Start) : Period.Effective;
        return year is >= 1800 and <= 2200 && !Period.Holds(Days.Of(anniversary.AddYears(year - anniversary.Year)))
            ? Policy.Outside
            : null;
    }

    private Policy? Covering(int day)
    {
        if (Policies[0].Start == Days.None)
        {
            var year = Days.ToDate(day).Year;
            return OfYear(year) ?? OfYear(year - 1);
        }

        var policy = Policies.FindLast(each => each.Start <= day);
        if (policy is not null && Covers(policy, day))
        {
            return policy;
        }

        // A short policy may lie within a longer one.
        if (Policies.FindLast(each => each.Start <= day && day < each.Expiry) is { } longer)
        {
            return longer;
        }

        if (Period is null)
        {
            return null;
        }

        // The policy that is missing would have begun on the anniversary before the accident, of the last expiry or start.
        var (known, accident) = (
            Days.ToDate(policy is null ? Policies[0].Start : Math.Max(policy.Start, policy.Expiry)),
            Days.ToDate(day)
        );
        var began = known.AddYears(accident.Year - known.Year);
        return Period.Holds(Days.Of(began > accident ? began.AddYears(-1) : began)) ? null : Policy.Outside;
    }

    // A policy expires as the day of its anniversary begins. Any other date is its last day.
    private bool Covers(Policy policy, int day) =>
        policy.Expiry != Days.None
            ? day < policy.Expiry || (day == policy.Expiry && Days.ToDate(day).Day != Days.ToDate(policy.Start).Day)
        : policy == Last && Period is not null ? day < Days.Of(Days.ToDate(policy.Start).AddYears(1))
        : day - policy.Start < LongestDays;
}
