using System.Runtime.CompilerServices;

namespace Credibility;

internal sealed class Policy
{
    /// <summary>The day it began; Days.None where only its year is known and there is no effective date.</summary>
    public int Start { get; set; }

    public int Year { get; set; }

    public decimal? Premium { get; set; }

    public decimal Months { get; set; }

    /// <summary>Whether it is in the experience period.</summary>
    public bool Included { get; set; }

    /// <summary>The plan's weight for its year; null where the years count alike.</summary>
    public decimal? Weight { get; set; }

    public SplitLoss Weigh(in SplitLoss losses) => Weight is { } weight ? losses * weight : losses;
}

/// <summary>One risk's policies: which are in the experience period, and which a claim belongs to. It is used again for the next risk.</summary>
internal sealed class PolicyHistory
{
    // A policy may run for a year and sixteen days and still be one policy year.
    private const int LongestDays = 366 + 16;
    private readonly List<Policy> _policies = [];
    private readonly Stack<Policy> _spare = new();
    private readonly DateTime? _effective;
    private readonly int _earliest, _latest;
    private readonly decimal _mostMonths;
    private readonly decimal[] _weights;
    private bool _dated;

    public PolicyHistory(RatingRun run)
    {
        var period = run.Plan.Values.Part("ExperiencePeriod");
        _weights = run.Plan.Values.List<decimal>("PeriodWeights");
        _mostMonths = period?.Number("MaximumMonths") ?? 45;
        _effective = run.EffectiveDate;
        if (_effective is { } date)
        {
            _earliest = Days.Of(date.AddMonths(-(int)(period?.Number("OldestMonths") ?? 57)));
            _latest = Days.Of(date.AddMonths(-(int)(period?.Number("NewestMonths") ?? 21)));
        }
    }

    /// <summary>Stands for the policy of a claim outside the experience period, whose payroll need not be given.</summary>
    public static Policy Outside { get; } = new() { Start = Days.None, Year = Days.None };

    /// <summary>Stands for the policy of a claim that names none.</summary>
    public static Policy Unknown { get; } = new() { Start = Days.None, Year = Days.None, Included = true };

    public string Window => Invariant($"policies that began from {Days.ToDate(_earliest):yyyy-MM-dd} to {Days.ToDate(_latest):yyyy-MM-dd}, at most {_mostMonths} months of them");

    /// <summary>The premium of the newest policy that has one.</summary>
    public decimal? LatestPremium => _policies.FindLast(policy => policy.Premium is not null)?.Premium;

    public void Clear()
    {
        _policies.ForEach(_spare.Push);
        _policies.Clear();
        _dated = true;
    }

    /// <summary>The policy of an exposure row. One with a year and no date begins on the anniversary of the effective date.</summary>
    [MethodImpl(Hot.Loop)]
    public Policy Add(int start, int year)
    {
        _dated &= start != Days.None;
        year = year == Days.None && start != Days.None ? Days.ToDate(start).Year : year;
        if (start == Days.None && _effective is { } effective)
        {
            start = year is >= 1800 and <= 2200
                ? Days.Of(effective.AddYears(year - effective.Year))
                : throw ErrorCode.MissingValue.Error($"-EffectiveDate needs a PolicyDate or a year on every exposure row{(year == Days.None ? "" : Invariant($", and the period {year} is no year"))}.");
        }

        var at = _policies.Count;
        for (; at > 0 && (_policies[at - 1].Start > start || (_policies[at - 1].Start == start && _policies[at - 1].Year >= year)); at--)
        {
            if (_policies[at - 1].Start == start && _policies[at - 1].Year == year)
            {
                return _policies[at - 1];
            }
        }

        var policy = _spare.Count > 0 ? _spare.Pop() : new();
        (policy.Start, policy.Year, policy.Premium, policy.Months, policy.Included, policy.Weight) = (start, year, null, 12, true, null);
        _policies.Insert(at, policy);
        return policy;
    }

    /// <summary>Settles the experience period and the years' weights, once every row is added.</summary>
    public void Close(bool needMonths)
    {
        for (var i = 0; (needMonths || _effective is not null) && i + 1 < _policies.Count; i++)
        {
            if (_policies[i].Start != Days.None)
            {
                var (from, to) = (Days.ToDate(_policies[i].Start), Days.ToDate(_policies[i + 1].Start));
                _policies[i].Months = Math.Min((12 * (to.Year - from.Year)) + to.Month - from.Month + ((to.Day - from.Day) / 30m), 12);
            }
        }

        decimal months = 0;
        for (var i = _policies.Count - 1; _effective is not null && i >= 0; i--)
        {
            var policy = _policies[i];
            policy.Included = policy.Start >= _earliest && policy.Start <= _latest && (months += policy.Months) <= _mostMonths;
        }

        if (_weights.Length > 0 && _policies.FindLast(policy => policy.Included) is { } newest)
        {
            foreach (var policy in _policies.Where(policy => policy.Included))
            {
                var age = (long)newest.Year - policy.Year;
                policy.Weight = age >= 0 && age < _weights.Length
                    ? _weights[age]
                    : throw ErrorCode.OutsidePlanTable.Error($"The plan has PeriodWeights for {Counted(_weights.Length, "period")}, and the experience runs from {policy.Year} to {newest.Year}. Filter the rows, or give -EffectiveDate.");
            }
        }
    }

    /// <summary>The policy of a claim, or null where the risk has none for it.</summary>
    [MethodImpl(Hot.Loop)]
    public Policy? Find(int policyDate, int year, int accidentDate)
    {
        if (_policies[_policies.Count - 1].Year == Days.None)
        {
            return _policies[0];
        }

        if (policyDate != Days.None)
        {
            return (_dated ? Starting(policyDate) : null)
                ?? (_effective is not null && _dated && !InWindow(policyDate) ? Outside : OfYear(year == Days.None ? Days.ToDate(policyDate).Year : year));
        }

        // A period that is not the accident's own year is a policy year. One that is may have been taken from the date, which says more.
        if (accidentDate != Days.None && (year == Days.None || (_dated && year == Days.ToDate(accidentDate).Year)))
        {
            return Covering(accidentDate);
        }

        return year != Days.None ? OfYear(year)
            : _effective is null && _weights.Length == 0 ? Unknown
            : throw ErrorCode.MissingValue.Error($"A claim has no Period, PolicyDate or AccidentDate, so it cannot be placed in the experience period.");
    }

    /// <summary>Why the risk is too small to rate, or null where it is not.</summary>
    public string? Ineligibility(decimal latestThreshold, decimal averageThreshold)
    {
        decimal months = 0, latest = 0, total = 0;
        foreach (var policy in Enumerable.Reverse(_policies).Where(policy => policy.Included))
        {
            var premium = policy.Premium ?? throw ErrorCode.MissingValue.Error($"The plan has eligibility thresholds, and the policy of {Days.OrNull(policy.Year)} has no Premium. Add it to the exposure.");
            months += policy.Months;
            latest += months <= 24 ? premium : 0;
            total += premium;
        }

        if (latest >= latestThreshold || (months > 24 && total * 12 >= averageThreshold * months))
        {
            return null;
        }

        var average = months > 24 ? Invariant($", and its annual average ({total * 12 / months:N0}) is below {averageThreshold:N0}") : "";
        return Invariant($"Not eligible: the premium of the latest 24 months ({latest:N0}) is below {latestThreshold:N0}{average}.");
    }

    private bool InWindow(int day) => day >= _earliest && day <= _latest;

    private Policy? Starting(int day) => _policies.Find(policy => policy.Start == day);

    [MethodImpl(Hot.Loop)]
    private Policy? OfYear(int year)
    {
        Policy? found = null;
        foreach (var policy in _policies)
        {
            if (policy.Year == year)
            {
                found = found is null || found.Included == policy.Included
                    ? policy
                    : throw ErrorCode.MissingValue.Error($"Two policies began in {year}, and only one is in the experience period. Give that year's claims a PolicyDate.");
            }
        }

        if (found is not null || _effective is not { } effective)
        {
            return found;
        }

        // Where the risk has no policy that year, its own anniversary says when one would have begun.
        var anniversary = _dated ? Days.ToDate(_policies[_policies.Count - 1].Start) : effective;
        return year is >= 1800 and <= 2200 && !InWindow(Days.Of(anniversary.AddYears(year - anniversary.Year))) ? Outside : null;
    }

    private Policy? Covering(int day)
    {
        if (_policies[0].Start == Days.None)
        {
            var year = Days.ToDate(day).Year;
            return OfYear(year) ?? OfYear(year - 1);
        }

        var policy = _policies.FindLast(each => each.Start <= day);
        var isLast = policy == _policies[_policies.Count - 1];
        if (policy is not null && (isLast && _effective is not null ? day < Days.Of(Days.ToDate(policy.Start).AddYears(1)) : day - policy.Start < LongestDays))
        {
            return policy;
        }

        if (_effective is null)
        {
            return null;
        }

        // The policy that is missing would have begun on the risk's anniversary before the accident.
        var (known, accident) = (Days.ToDate((policy ?? _policies[0]).Start), Days.ToDate(day));
        var began = known.AddYears(accident.Year - known.Year);
        return InWindow(Days.Of(began > accident ? began.AddYears(-1) : began)) ? null : Outside;
    }
}
