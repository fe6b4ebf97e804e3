using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// One risk's claims, summed by accident and, for disease, by policy year, with the limits on each sum.
/// Keeping the sums gives the total without any one claim in constant time. It is used again for the next risk.
/// </summary>
/// <param name="itemized">Whether each claim is kept, for a worksheet or a history. Otherwise one that shares no limit is only added in.</param>
internal sealed class LossLedger(bool itemized)
{
    private readonly List<Entry> _entries = [];
    private readonly List<Accident> _accidents = [];
    private readonly Dictionary<int, SplitLoss> _diseaseYears = [];
    private Dictionary<(int Label, int Year, bool Disease), int> _labelled = [];
    private (decimal? Total, decimal? Primary) _diseaseLimit;

    /// <summary>After every limit, before rounding.</summary>
    public SplitLoss Total { get; private set; }

    public long ClaimCount { get; private set; }

    public IReadOnlyList<Entry> Entries => _entries;

    public void Clear()
    {
        _entries.Clear();
        _accidents.Clear();
        _diseaseYears.Clear();
        // Clearing takes as long as the dictionary was ever large.
        _labelled = _labelled.Count > 1000 ? [] : _labelled;
        _labelled.Clear();
        (Total, ClaimCount) = (default, 0);
    }

    /// <summary>Whether a claim can be added in and forgotten.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsAlone(int label, Policy policy, bool disease) => !itemized && !disease && label == LabelSet.Blank && policy.Weight is null;

    [MethodImpl(Hot.Loop)]
    public void AddAlone(in SplitLoss split, long count) => (Total, ClaimCount) = (Total + split, ClaimCount + count);

    /// <param name="label">The accident's code; LabelSet.Blank for an accident of its own.</param>
    [MethodImpl(Hot.Loop)]
    public void Add(int row, in Amounts amounts, long count, int label, ClaimRules rules, Policy policy, bool disease)
    {
        if (label == LabelSet.Blank || !_labelled.TryGetValue((label, policy.Year, disease), out var index))
        {
            index = _accidents.Count;
            _accidents.Add(new(amounts, 1, label, rules, policy, disease));
            if (label != LabelSet.Blank)
            {
                _labelled[(label, policy.Year, disease)] = index;
            }
        }
        else
        {
            var accident = _accidents[index];
            _accidents[index] = accident with { Sum = accident.Sum.Plus(amounts, 1), Members = accident.Members + 1 };
        }

        _entries.Add(new(row, amounts, count, index));
        ClaimCount += count;
    }

    [MethodImpl(Hot.Loop)]
    public void Close((decimal? Total, decimal? Primary) diseaseLimit)
    {
        _diseaseLimit = diseaseLimit;
        var total = Total;
        foreach (var accident in _accidents)
        {
            if (accident.Disease)
            {
                _diseaseYears[accident.Policy.Year] = _diseaseYears.GetValueOrDefault(accident.Policy.Year) + accident.Counted;
            }
            else
            {
                total += accident.Counted;
            }
        }

        foreach (var year in _diseaseYears.Values)
        {
            total += LimitDisease(year);
        }

        Total = total;
    }

    public bool HasDisease => _accidents.Exists(static accident => accident.Disease);

    public Policy PolicyOf(in Entry entry) => _accidents[entry.Accident].Policy;

    public SplitLoss Without(in Entry entry)
    {
        var accident = _accidents[entry.Accident];
        var change = (accident with { Sum = accident.Sum.Plus(entry.Amounts, -1), Members = accident.Members - 1 }).Counted - accident.Counted;
        if (!accident.Disease)
        {
            return Total + change;
        }

        var year = _diseaseYears[accident.Policy.Year];
        return Total + LimitDisease(year + change) - LimitDisease(year);
    }

    /// <summary>The limited losses of each policy year.</summary>
    public IEnumerable<(int Year, SplitLoss Losses)> ByYear() => _accidents
        .Where(accident => !accident.Disease)
        .Select(accident => (accident.Policy.Year, accident.Counted))
        .Concat(_diseaseYears.Select(year => (year.Key, LimitDisease(year.Value))));

    /// <summary>What each limit on a sum changed: an accident's, with its label, or a disease year's, with none.</summary>
    public IEnumerable<(int Label, int Year, SplitLoss Change)> Adjustments() => _accidents
        .Select(accident => (accident.Label, accident.Policy.Year, Change: accident.Counted - accident.Policy.Weigh(accident.Sum.Split)))
        .Concat(_diseaseYears.Select(year => (Label: LabelSet.Blank, Year: year.Key, Change: LimitDisease(year.Value) - year.Value)))
        .Where(adjustment => adjustment.Change != default);

    private SplitLoss LimitDisease(SplitLoss year) => year.Limit(_diseaseLimit.Total, _diseaseLimit.Primary);

    /// <summary>A claim's two parts, and the loss and expense that a liability occurrence is limited on.</summary>
    internal readonly record struct Amounts(SplitLoss Split, decimal Loss, decimal Expense)
    {
        public Amounts Plus(in Amounts other, int sign) => new(Split + (other.Split * sign), Loss + (sign * other.Loss), Expense + (sign * other.Expense));
    }

    internal readonly record struct Entry(int Row, Amounts Amounts, long Count, int Accident);

    private readonly record struct Accident(Amounts Sum, int Members, int Label, ClaimRules Rules, Policy Policy, bool Disease)
    {
        public SplitLoss Counted
        {
            [MethodImpl(Hot.Loop)]
            get
            {
                var limited = Members < 2 ? Sum.Split : Rules.Liability?.Occurrence(Sum.Loss, Sum.Expense) ?? Sum.Split.Limit(Rules.AccidentTotal, Rules.AccidentPrimary);
                return Policy.Weigh(limited);
            }
        }
    }
}
