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
    private readonly Dictionary<int, DiseaseYear> _diseaseYears = [];
    private Dictionary<(int Label, int When), int> _labelled = [];
    private HashSet<(int Label, int Year)> _years = [];

    /// <summary>After every limit, before rounding.</summary>
    public SplitLoss Total { get; private set; }

    public long ClaimCount { get; private set; }

    public IReadOnlyList<Entry> Entries => _entries;

    /// <summary>The labels that stand for several accidents of one policy year, since their claims differ in their dates.</summary>
    public List<int> Divided { get; } = [];

    [MethodImpl(Hot.Loop)]
    public void Clear()
    {
        (Total, ClaimCount) = (default, 0);
        if (_entries.Count > 0)
        {
            _entries.Clear();
            _accidents.Clear();
            _diseaseYears.Clear();
            // Clearing takes as long as the dictionary was ever large.
            (_labelled, _years) = _labelled.Count > 1000 ? ([], []) : (_labelled, _years);
            _labelled.Clear();
            _years.Clear();
            Divided.Clear();
        }
    }

    /// <summary>Whether a claim can be added in and forgotten.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsAlone(int label, Policy policy, bool disease) =>
        !itemized && !disease && label == LabelSet.Blank && policy.Weight is null;

    [MethodImpl(Hot.Loop)]
    public void AddAlone(in SplitLoss split, long count) => (Total, ClaimCount) = (Total + split, ClaimCount + count);

    /// <param name="label">The accident's code; LabelSet.Blank for an accident of its own.</param>
    /// <param name="day">The date of the accident. Without one, a label holds for a policy year.</param>
    [MethodImpl(Hot.Loop)]
    public void Add(in Entry entry, int label, int day)
    {
        var key = (label, day == Days.None ? entry.Policy.Year : day);
        if (label == LabelSet.Blank || !_labelled.TryGetValue(key, out var index))
        {
            index = _accidents.Count;
            _accidents.Add(new(default, default, label, entry.Rules, entry.Policy));
            if (label != LabelSet.Blank)
            {
                _labelled[key] = index;
                if (!_years.Add((label, entry.Policy.Year)))
                {
                    Divided.Add(label);
                }
            }
        }

        _accidents[index] = _accidents[index].Plus(entry, 1);
        _entries.Add(entry with { Accident = index });
        ClaimCount += entry.Count;
    }

    /// <summary>Applies the limits, once every claim is added.</summary>
    [MethodImpl(Hot.Inline)]
    public void Close(decimal size, decimal expectedPrimary)
    {
        if (_entries.Count > 0)
        {
            ApplyLimits(size, expectedPrimary);
        }
    }

    public SplitLoss Without(in Entry entry)
    {
        var accident = _accidents[entry.Accident];
        var rest = accident.Plus(entry, -1);
        var total = Total + rest.Injury - accident.Injury;
        return accident.HasDisease && _diseaseYears[accident.Policy.Year] is var year
            ? total
                + year.Limit(year.Sum + rest.Disease - accident.Disease, without: entry.Disease ? entry.Rules : null)
                - year.Counted
            : total;
    }

    /// <summary>The limited losses of each policy year.</summary>
    public IEnumerable<(int Year, SplitLoss Losses)> ByYear() =>
        _accidents
            .Select(accident => (accident.Policy.Year, accident.Injury))
            .Concat(_diseaseYears.Select(year => (year.Key, year.Value.Counted)));

    /// <summary>What each limit on a sum changed: an accident's, with its label, or a disease year's, with none.</summary>
    public IEnumerable<(int Label, int Year, SplitLoss Change)> Adjustments() =>
        _accidents
            .Select(accident =>
                (
                    accident.Label,
                    accident.Policy.Year,
                    Change: accident.Counted - accident.Policy.Weigh(accident.All.Sum.Split)
                )
            )
            .Concat(
                _diseaseYears.Select(year =>
                    (Label: LabelSet.Blank, Year: year.Key, Change: year.Value.Counted - year.Value.Sum)
                )
            )
            .Where(adjustment => adjustment.Change != default);

    [MethodImpl(Hot.Loop)]
    private void ApplyLimits(decimal size, decimal expectedPrimary)
    {
        foreach (var accident in _accidents)
        {
            Total += accident.Injury;
            if (accident.HasDisease)
            {
                _diseaseYears.TryAdd(accident.Policy.Year, new(size, expectedPrimary));
                _diseaseYears[accident.Policy.Year].Sum += accident.Disease;
            }
        }

        foreach (var entry in _entries)
        {
            CheckState(entry);
            if (entry.Disease)
            {
                _diseaseYears[_accidents[entry.Accident].Policy.Year].Admit(entry.Rules);
            }
        }

        foreach (var year in _diseaseYears.Values)
        {
            Total += year.Counted;
        }
    }

    /// <summary>No rule says whose limits hold for an accident in several states, so it is rated only where that makes no difference.</summary>
    [MethodImpl(Hot.Loop)]
    private void CheckState(in Entry entry)
    {
        var accident = _accidents[entry.Accident];
        if (
            (!ReferenceEquals(entry.Rules, accident.Rules) || entry.Policy != accident.Policy)
            && (accident with { Rules = entry.Rules, Policy = entry.Policy }).Counted != accident.Counted
        )
        {
            throw ErrorCode.ConflictingLimits.Error(
                $"The claims of one accident are in states or policies under which it counts differently. Give them the State and the PolicyDate that apply to the accident."
            );
        }
    }

    /// <summary>A claim's two parts, and the loss and expense that a liability occurrence is limited on.</summary>
    internal readonly record struct Amounts(SplitLoss Split, decimal Loss, decimal Expense);

    internal readonly record struct Entry(
        int Row,
        Amounts Amounts,
        long Count,
        ClaimRules Rules,
        Policy Policy,
        bool Disease,
        int Accident = 0
    );

    private readonly record struct Pool(Amounts Sum, int Members)
    {
        public Pool Plus(in Amounts claim, int sign) =>
            new(
                new(
                    Sum.Split + (claim.Split * sign),
                    Sum.Loss + (sign * claim.Loss),
                    Sum.Expense + (sign * claim.Expense)
                ),
                Members + sign
            );

        [MethodImpl(Hot.Loop)]
        public SplitLoss Limited(ClaimRules rules) =>
            Members < 2
                ? Sum.Split
                : rules.Liability?.Occurrence(Sum.Loss, Sum.Expense)
                    ?? Sum.Split.Limit(rules.AccidentTotal, rules.AccidentPrimary);
    }

    /// <summary>All its claims are limited together. What the disease claims add to the others then goes to the year's disease limit.</summary>
    private readonly record struct Accident(Pool All, Pool Injuries, int Label, ClaimRules Rules, Policy Policy)
    {
        public bool HasDisease => All.Members > Injuries.Members;

        public SplitLoss Counted => Policy.Weigh(All.Limited(Rules));

        public SplitLoss Injury => Policy.Weigh(Injuries.Limited(Rules));

        public SplitLoss Disease => Counted - Injury;

        public Accident Plus(in Entry claim, int sign) =>
            this with
            {
                All = All.Plus(claim.Amounts, sign),
                Injuries = claim.Disease ? Injuries : Injuries.Plus(claim.Amounts, sign),
            };
    }
}
