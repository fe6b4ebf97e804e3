using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// One risk's policies: their terms, and which are in the experience period. It is reused for the next risk.
/// </summary>
internal sealed class PolicyHistory(ExperienceRule rule)
{
    // No policy is written for more than three years. A later expiration, such as 2099, only says that it is open.
    private const int LongestTerm = (2 * 365) + Policy.LongestYear;

    private readonly List<Policy> _pool = [];
    private readonly int _mostMonths = (int)rule.MaximumMonths;
    private bool _hasStates;

    // Where states renew on different dates, so that policies run side by side: the series of each state.
    private Dictionary<int, PolicySeries>? _seriesByState;

    /// <summary>Oldest first.</summary>
    public List<Policy> Policies { get; } = [];

    /// <summary>Stands for the policy of a claim that names none, where every claim counts.</summary>
    public Policy Unplaced { get; } = new() { IsInPeriod = true };

    /// <summary>Null where there is no rating date, and every policy counts.</summary>
    public ExperiencePeriod? Period { get; private set; }

    /// <summary>Whether the start of every policy is known, and not taken from the rating date.</summary>
    public bool AreDated { get; private set; }

    public bool HaveYears { get; private set; }

    public bool RunSideBySide => _seriesByState is not null;

    public PolicySeries All => new(Policies, Period, AreDated);

    /// <summary>All the policies as one series, unless some run side by side.</summary>
    public IEnumerable<PolicySeries> Series => _seriesByState?.Values ?? (IEnumerable<PolicySeries>)[All];

    /// <summary>The series that a state's claims go to; null where that depends on a state that is not known.</summary>
    public PolicySeries? SeriesOf(int? state)
    {
        if (_seriesByState is null)
        {
            return All;
        }

        return state is { } code && _seriesByState.TryGetValue(code, out var series) ? series : null;
    }

    /// <summary>A year's manual premium: that of the newest policy that has one, in each series.</summary>
    [MethodImpl(Hot.Loop)]
    public decimal? LatestPremium()
    {
        if (_seriesByState is null)
        {
            return All.NewestWithPremium()?.Premium;
        }

        var newest = Series.Select(series => series.NewestWithPremium()).OfType<Policy>().Distinct().ToList();
        return newest.Count == 0 ? null : newest.Sum(policy => policy.Premium);
    }

    /// <summary>Whether the newest policy's renewal would be in the experience period.</summary>
    public bool EndsEarly()
    {
        if (Period is null || Policies is not [.., { Start: { } start } newest])
        {
            return false;
        }

        return Period.HasRoomAfter(newest.End ?? Days.Of(Days.ToDate(start).AddYears(1)));
    }

    /// <summary>
    /// Whether every policy counts for lack of a rating date, and no experience period could hold them.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool AreTooMany()
    {
        // A plan with weights for its years says by those how many it takes.
        if (Period is not null || rule.YearWeights.Length > 0 || 12 * Policies.Count <= _mostMonths)
        {
            return false;
        }

        if (Policies[0].Start is null)
        {
            return true;
        }

        decimal months = 0;
        for (var i = 0; i < Policies.Count; i++)
        {
            months += Policies[i].MonthsAlone(Policies, i);
        }

        return months > rule.MaximumMonths;
    }

    [MethodImpl(Hot.Inline)]
    public void Start(ExperiencePeriod? period)
    {
        Policies.Clear();
        Period = period;
        AreDated = true;
        _hasStates = false;
        _seriesByState = null;
    }

    /// <summary>The policy of an exposure row.</summary>
    [MethodImpl(Hot.Loop)]
    public Policy Add(int? start, int? year, int? expiration, int? state)
    {
        if (rule.FiscalYearStart is { } month && (start is not null || year is >= 1800 and <= 2200))
        {
            // The plan rates fiscal years, so a quarter's report belongs to the year that it falls in.
            var fiscalYear = Days.ToDate(start)?.AddMonths(13 - month).Year ?? year.GetValueOrDefault();
            return FindOrInsert(Days.Of(new DateTime(fiscalYear - 1, month, 1)), fiscalYear);
        }

        if (start is not { } firstDay)
        {
            AreDated = false;
            return FindOrInsert(Period is null ? null : AnniversaryIn(year, Period.RatingDate), year);
        }

        var policy = FindOrInsert(firstDay, year ?? Days.ToDate(firstDay).Year);
        if (expiration is { } lastDay && lastDay - firstDay < LongestTerm)
        {
            Expire(policy, firstDay, lastDay);
        }

        if (state is { } code && !policy.States.Contains(code))
        {
            policy.States.Add(code);
            _hasStates = true;
        }

        return policy;
    }

    /// <summary>Settles the terms, the experience period and the years' weights, once every row is added.</summary>
    [MethodImpl(Hot.Loop)]
    public void Close()
    {
        for (var i = 0; i < Policies.Count; i++)
        {
            Policies[i].Index = i;
        }

        Unplaced.Index = Policies.Count;
        HaveYears = Policies[Policies.Count - 1].Year is not null;
        if (Policies[Policies.Count - 1].Start is not null)
        {
            SettleTerms();
        }

        if (Period is not null)
        {
            ChooseExperience(Period);
        }

        if (rule.YearWeights.Length > 0 && HaveYears)
        {
            WeighYears();
        }
    }

    /// <summary>A policy with a year and no date begins on the anniversary of the rating date.</summary>
    private static int AnniversaryIn(int? year, DateTime ratingDate)
    {
        if (year is not { } known || known is < 1800 or > 2200)
        {
            var fault = year is null ? "" : Invariant($", and the period {year} is no year");
            throw ErrorCode.MissingValue.Error(
                $"-EffectiveDate needs a PolicyDate or a year on every exposure row{fault}."
            );
        }

        return Days.Of(ratingDate.AddYears(known - ratingDate.Year));
    }

    private static void Expire(Policy policy, int firstDay, int lastDay)
    {
        if (lastDay < firstDay)
        {
            var began = Invariant($"A policy that began on {Days.ToDate(firstDay):yyyy-MM-dd}");
            throw ErrorCode.InvalidExposure.Error(
                $"{began} expires before that, on {Days.ToDate(lastDay):yyyy-MM-dd}."
            );
        }

        policy.Expiration = Math.Max(lastDay, policy.Expiration ?? lastDay);
    }

    /// <summary>Rows mostly come oldest first, so the search starts from the end.</summary>
    [MethodImpl(Hot.Loop)]
    private Policy FindOrInsert(int? start, int? year)
    {
        var place = Policies.Count;
        for (; place > 0; place--)
        {
            var other = Policies[place - 1];
            var order =
                other.Start == start ? Nullable.Compare(other.Year, year) : Nullable.Compare(other.Start, start);
            if (order == 0)
            {
                return other;
            }

            if (order < 0)
            {
                break;
            }
        }

        if (_pool.Count == Policies.Count)
        {
            _pool.Add(new());
        }

        var policy = _pool[Policies.Count];
        policy.Reset(start, year);
        Policies.Insert(place, policy);
        return policy;
    }

    /// <summary>
    /// A policy runs to its expiration, or else for a year, or until each of its states has a newer policy.
    /// </summary>
    private void SettleTerms()
    {
        var runSideBySide = false;
        foreach (var policy in Policies)
        {
            if (policy.MonthsTo(policy.End) is { } term)
            {
                var isOneYear = policy.Expiration - policy.Start < Policy.LongestYear;
                policy.Months = isOneYear ? Math.Min(term, 12) : term;
            }

            List<int>? statesNotRenewed = null;
            for (var next = policy.Index + 1; next < Policies.Count && policy.Overlaps(Policies[next]); next++)
            {
                statesNotRenewed ??= [.. policy.States];
                statesNotRenewed.RemoveAll(Policies[next].IsIn);
                if (statesNotRenewed.Count > 0)
                {
                    runSideBySide = true;
                }
                else if (policy.Expiration is null)
                {
                    policy.Months = policy.MonthsTo(Policies[next].Start) ?? policy.Months;
                }
            }
        }

        if (runSideBySide && _hasStates && AreDated)
        {
            var states = Policies.SelectMany(policy => policy.States).Distinct();
            _seriesByState = states.ToDictionary(state => state, BuildSeries);
        }
    }

    /// <summary>A state's own policies, and the risk's others for the times when it has none.</summary>
    private PolicySeries BuildSeries(int state)
    {
        var series = Policies.FindAll(policy => policy.States.Contains(state));
        foreach (var other in Enumerable.Reverse(Policies).Except(series).ToList())
        {
            if (!series.Exists(other.Overlaps))
            {
                series.Add(other);
            }
        }

        return new([.. series.OrderBy(policy => policy.Index)], Period, AreDated);
    }

    /// <summary>
    /// The newest policies count, up to the plan's months. A month that two policies cover counts once.
    /// </summary>
    private void ChooseExperience(ExperiencePeriod period)
    {
        decimal months = 0;
        for (var i = Policies.Count - 1; i >= 0; i--)
        {
            var policy = Policies[i];
            policy.IsInPeriod = policy.Start is { } start && period.Holds(start);
            if (policy.IsInPeriod)
            {
                months += policy.MonthsAlone(Policies, i);
                policy.IsInPeriod = months <= period.MaximumMonths;
            }
        }
    }

    private void WeighYears()
    {
        var newestYear = Policies.FindLast(policy => policy.IsInPeriod)?.Year;
        foreach (var policy in Policies.Where(policy => policy.IsInPeriod))
        {
            if ((long?)newestYear - policy.Year is not { } age || age < 0 || age >= rule.YearWeights.Length)
            {
                var has = $"The plan has PeriodWeights for {Counted(rule.YearWeights.Length, "period")}";
                var runs = Invariant($"the experience runs from {policy.Year} to {newestYear}");
                throw ErrorCode.OutsidePlanTable.Error($"{has}, and {runs}. Filter the rows, or give -EffectiveDate.");
            }

            policy.Weight = rule.YearWeights[age];
        }
    }
}
