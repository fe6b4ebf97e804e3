using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>One risk's policies: their terms, and which are in the experience period. It is used again for the next risk.</summary>
internal sealed class PolicyHistory(RatingRun run)
{
    // Three years is the longest that a policy is written for. A later expiry, such as 2099, only says that it is still open.
    private const int LongestTerm = (2 * 365) + PolicySeries.LongestDays;
    private readonly List<Policy> _policies = [];
    private readonly Stack<Policy> _spare = new();
    private readonly decimal[] _weights = run.Plan.Values.List<decimal>("PeriodWeights");
    private bool _dated,
        _hasStates;

    // Where states renew on different dates, so that policies run side by side: the series of each state.
    private Dictionary<int, PolicySeries>? _byState;

    public ExperiencePeriod? Period { get; } = ExperiencePeriod.Of(run);

    /// <summary>The premium of the newest policy that has one, in each series.</summary>
    public decimal? LatestPremium =>
        Series
            .Select(series => series.Policies.FindLast(policy => policy.Premium is not null))
            .OfType<Policy>()
            .Distinct()
            .ToList()
            is { Count: > 0 } newest
            ? newest.Sum(policy => policy.Premium)
            : null;

    /// <summary>All the policies, unless some run side by side.</summary>
    public IEnumerable<PolicySeries> Series =>
        _byState?.Values ?? (IEnumerable<PolicySeries>)[new(_policies, Period, _dated)];

    public void Clear()
    {
        foreach (var policy in _policies)
        {
            _spare.Push(policy);
        }

        _policies.Clear();
        (_dated, _hasStates, _byState) = (true, false, null);
    }

    /// <summary>The policy of an exposure row. One with a year and no date begins on the anniversary of the effective date.</summary>
    [MethodImpl(Hot.Loop)]
    public Policy Add(int start, int year, int expiry, int state)
    {
        _dated &= start != Days.None;
        var policy = PolicyOf(start, year == Days.None && start != Days.None ? Days.ToDate(start).Year : year);
        if (start != Days.None && expiry != Days.None && expiry - start < LongestTerm)
        {
            policy.Expiry =
                expiry >= start
                    ? Math.Max(expiry, policy.Expiry)
                    : throw ErrorCode.InvalidExposure.Error(
                        $"A policy that began on {Days.ToDate(start):yyyy-MM-dd} expires before that, on {Days.ToDate(expiry):yyyy-MM-dd}."
                    );
        }

        if (start != Days.None && state != LabelSet.Blank && !policy.States.Contains(state))
        {
            policy.States.Add(state);
            _hasStates = true;
        }

        return policy;
    }

    /// <summary>Settles the experience period and the years' weights, once every row is added.</summary>
    [MethodImpl(Hot.Loop)]
    public void Close(bool needMonths)
    {
        if (needMonths || _hasStates || Period is not null)
        {
            SettleTerms();
        }

        // A month that two policies cover counts once.
        decimal months = 0;
        for (var i = _policies.Count - 1; Period is not null && i >= 0; i--)
        {
            _policies[i].Included =
                Period.Holds(_policies[i].Start)
                && (months += _policies[i].MonthsAlone(_policies, i)) <= Period.MostMonths;
        }

        if (_weights.Length > 0)
        {
            WeighYears();
        }
    }

    /// <summary>The policy of a claim, or null where the risk has none for it.</summary>
    /// <param name="state">Its code among the exposure's states.</param>
    [MethodImpl(Hot.Loop)]
    public Policy? Find(int policyDate, int year, int accidentDate, int state)
    {
        if (_policies[_policies.Count - 1].Year == Days.None)
        {
            return _policies[0];
        }

        if (policyDate == Days.None && year == Days.None && accidentDate == Days.None)
        {
            return Period is null && _weights.Length == 0
                ? Policy.Unknown
                : throw ErrorCode.MissingValue.Error(
                    $"A claim has no Period, PolicyDate or AccidentDate, so it cannot be placed in the experience period."
                );
        }

        return (_dated && policyDate != Days.None ? Starting(policyDate) : null)
            ?? (
                _byState is null ? new PolicySeries(_policies, Period, _dated).Find(policyDate, year, accidentDate)
                : _byState.TryGetValue(state, out var own) ? own.Find(policyDate, year, accidentDate)
                : FindInAny(policyDate, year, accidentDate)
            );
    }

    [MethodImpl(Hot.Loop)]
    private Policy PolicyOf(int start, int year)
    {
        if (start == Days.None && Period is not null)
        {
            start = year is >= 1800 and <= 2200
                ? Days.Of(Period.Effective.AddYears(year - Period.Effective.Year))
                : throw ErrorCode.MissingValue.Error(
                    $"-EffectiveDate needs a PolicyDate or a year on every exposure row{(year == Days.None ? "" : Invariant($", and the period {year} is no year"))}."
                );
        }

        var at = _policies.Count;
        for (
            ;
            at > 0
                && (
                    _policies[at - 1].Start > start
                    || (_policies[at - 1].Start == start && _policies[at - 1].Year >= year)
                );
            at--
        )
        {
            if (_policies[at - 1].Start == start && _policies[at - 1].Year == year)
            {
                return _policies[at - 1];
            }
        }

        _policies.Insert(at, (_spare.Count > 0 ? _spare.Pop() : new()).Reset(start, year));
        return _policies[at];
    }

    /// <summary>A policy runs to its expiry, or else for a year, or until every one of its states has a newer policy.</summary>
    private void SettleTerms()
    {
        var sideBySide = false;
        for (var i = 0; i < _policies.Count; i++)
        {
            var policy = _policies[i];
            if (policy.Expiry != Days.None)
            {
                var term = policy.MonthsTo(
                    policy.Expiry + (Days.ToDate(policy.Expiry + 1).Day == Days.ToDate(policy.Start).Day ? 1 : 0)
                );
                policy.Months = policy.Expiry - policy.Start < PolicySeries.LongestDays ? Math.Min(term, 12) : term;
            }

            List<int>? running = null;
            for (
                var next = i + 1;
                policy.Start != Days.None && next < _policies.Count && policy.Overlaps(_policies[next]);
                next++
            )
            {
                (running ??= [.. policy.States]).RemoveAll(_policies[next].IsIn);
                if (running.Count == 0 && policy.Expiry == Days.None)
                {
                    policy.Months = policy.MonthsTo(_policies[next].Start);
                }

                sideBySide |= running.Count > 0;
            }
        }

        _byState =
            sideBySide && _dated
                ? _policies.SelectMany(policy => policy.States).Distinct().ToDictionary(state => state, SeriesOf)
                : null;
    }

    /// <summary>A state's own policies, and the risk's others for the times when it has none.</summary>
    private PolicySeries SeriesOf(int state)
    {
        var series = _policies.FindAll(policy => policy.States.Contains(state));
        foreach (var other in Enumerable.Reverse(_policies).Except(series).ToList())
        {
            if (!series.Exists(other.Overlaps))
            {
                series.Add(other);
            }
        }

        return new(_policies.FindAll(series.Contains), Period, _dated);
    }

    private void WeighYears()
    {
        var newest = _policies.FindLast(policy => policy.Included);
        foreach (var policy in _policies.Where(policy => policy.Included))
        {
            var age = (long)newest!.Year - policy.Year;
            policy.Weight =
                age >= 0 && age < _weights.Length
                    ? _weights[age]
                    : throw ErrorCode.OutsidePlanTable.Error(
                        $"The plan has PeriodWeights for {Counted(_weights.Length, "period")}, and the experience runs from {policy.Year} to {newest.Year}. Filter the rows, or give -EffectiveDate."
                    );
        }
    }

    private Policy? Starting(int day) => _policies.Find(policy => policy.Start == day);

    /// <summary>For a claim of no known state, where it counts the same under each policy that could be its own.</summary>
    private Policy? FindInAny(int policyDate, int year, int accidentDate)
    {
        var found = Series.Select(series => series.Find(policyDate, year, accidentDate)).ToList();
        var real = found
            .OfType<Policy>()
            .Where(policy => policy != Policy.Outside)
            .OrderBy(policy => policy.Start)
            .ToList();
        return real.Count == 0
            ? found.Contains(null)
                ? null
                : Policy.Outside
            : real.TrueForAll(policy => (policy.Included, policy.Weight) == (real[0].Included, real[0].Weight))
                ? real[real.Count - 1]
                : throw ErrorCode.MissingValue.Error(
                    $"Its states renew on different dates, and a claim could belong to policies that do not count alike. Give the claims a State or a PolicyDate."
                );
    }
}
