using System.Collections.Specialized;

namespace Credibility;

/// <summary>An experience rating plan: data for the one mod calculation.</summary>
public class RatingPlan : ITraceable
{
    private readonly PlanTimeline _ownRules;
    private readonly SortedDictionary<string, PlanTimeline> _stateRules = new(StringComparer.OrdinalIgnoreCase);

    internal RatingPlan(object values, IReadOnlyList<InputSource>? sources = null)
    {
        Sources = sources ?? [];
        Values = PlanSchema.Read(values);
        Name = Values.Text("Name") ?? "";
        Jurisdiction = Values.Text("Jurisdiction");
        InForceFrom = Values.Date("InForceFrom");
        IndependentStates = Values.List<string>("IndependentStates");
        RatesHours = Values.Text("ExposureBasis") == "Hours";
        Terms = PlanTerms.Of(Values.Part("Terms"));
        Experience = PlanCompiler.Experience(Values);
        _ownRules = new(Values, state: null);

        var datedRows = Values.List<PlanValues>("StateValues").Concat(Values.List<PlanValues>("StateTables"));
        var listedStates = Values.Part("States")?.Select(entry => entry.Key) ?? [];
        var states = listedStates.Concat(datedRows.Select(row => row.Text("State")).OfType<string>());
        foreach (var state in states.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            try
            {
                _stateRules[state] = new(Values, state);
            }
            catch (CredibilityException error)
            {
                throw error.About("States." + state, state);
            }
        }
    }

    public string Name { get; }

    public string? Description => Values.Text("Description");

    public PlanForm Form => PlanCompiler.FormOf(Values);

    public int SchemaVersion => (int)Values.RequiredNumber("SchemaVersion");

    /// <summary>The state's average claim, in thousands.</summary>
    public decimal? G => Rules.G;

    public decimal? SplitPoint => Values.Number("SplitPoint") ?? SameForAllRisks(Rules.Claims.SplitPoint);

    /// <summary>The most that one claim counts, where it does not vary with the risk's size.</summary>
    public decimal? AccidentLimit => Values.Number("AccidentLimit") ?? SameForAllRisks(Rules.Claims.AccidentLimit);

    public decimal? SelfRatingPoint => Values.Number("SelfRatingPoint");

    public decimal? Swing => Values.Number("Swing");

    /// <summary>The share of a medical-only claim that counts.</summary>
    public decimal MedicalOnlyShare => Rules.Claims.Common.MedicalOnlyShare;

    /// <summary>The states that have values of their own.</summary>
    public ValueList<string> States => new(_stateRules.Keys);

    /// <summary>The keys that must still be given before the plan can rate claims.</summary>
    public ValueList<string> MissingValues =>
        new(NewestByState.SelectMany(rules => rules.MissingKeys.Select(key => Qualified(rules, key))));

    /// <summary>The rules that are known from practice and were not read in a bureau's manual.</summary>
    public ValueList<string> Unconfirmed
    {
        get
        {
            var listed = Values.List<string>("Unconfirmed");
            return new(AllRules.Any(rules => rules.Arap is not null) ? [.. listed, "The ARAP formula"] : listed);
        }
    }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; }

    /// <summary>The keys as a file holds them, for saving and showing the plan.</summary>
    internal PlanValues Values { get; }

    /// <summary>The one state whose plan this is, where it is a single state's.</summary>
    internal string? Jurisdiction { get; }

    internal DateTime? InForceFrom { get; }

    /// <summary>The states that take no part in an interstate mod under this plan.</summary>
    internal string[] IndependentStates { get; }

    /// <summary>Whether rates are per hour worked, and not per 100 of payroll.</summary>
    internal bool RatesHours { get; }

    internal PlanTerms Terms { get; }

    internal ExperienceRule Experience { get; }

    /// <summary>The newest rules that name no state.</summary>
    internal PlanRules Rules => _ownRules.Newest;

    internal bool HasStates => _stateRules.Count > 0;

    internal bool HasDatedValues => Values["StateValues"] is not null || Values["StateTables"] is not null;

    internal bool DependsOnDate => HasDatedValues || Values["EarlierRules"] is not null;

    /// <summary>The newest rules of each state, or the plan's own where it has no states.</summary>
    internal IEnumerable<PlanRules> NewestByState =>
        HasStates ? _stateRules.Values.Select(timeline => timeline.Newest) : [Rules];

    internal IEnumerable<PlanRules> AllRules =>
        _stateRules.Values.Prepend(_ownRules).SelectMany(timeline => timeline.All);

    /// <summary>Whether a rating that names no state has rules to go by.</summary>
    internal bool HasDefaultState => DefaultTimeline() is not null;

    /// <summary>A copy of every key, as a plan file holds them.</summary>
    public OrderedDictionary ToHashtable() => (OrderedDictionary)Copy(Values);

    public override string ToString() => Name;

    /// <summary>The plan with some keys changed. A key that the user sets then holds on earlier dates too.</summary>
    internal RatingPlan With(object changes, IEnumerable<InputSource>? moreSources = null)
    {
        var changedKeys = (PlanValues.Entries(changes) ?? []).Select(entry => entry.Key).ToArray();
        var merged = Values.Merge(changes);
        if (merged.GetValueOrDefault("EarlierRules") is { } earlier && earlier == Values["EarlierRules"])
        {
            merged["EarlierRules"] = Values
                .List<PlanValues>("EarlierRules")
                .Select(rules => rules.Without(changedKeys));
        }

        return new(merged, [.. Sources, .. moreSources ?? []]);
    }

    /// <summary>Whether the states' own values, or the dated ones, leave the plan's key with no effect.</summary>
    internal bool IsSetInEveryState(string key)
    {
        var ofStates = Values.Part("States")?.Select(state => (PlanValues)state.Value) ?? [];
        PlanValues[][] layers =
        [
            [.. ofStates],
            Values.List<PlanValues>("StateValues"),
            Values.List<PlanValues>("StateTables"),
        ];
        return Values[key] is not null && layers.Any(rows => rows.Length > 0 && rows.All(row => row[key] is not null));
    }

    /// <summary>The rules for a state, or for no state, on a rating date. With no date they are the newest.</summary>
    internal PlanRules RulesFor(string? state, DateTime? date = null)
    {
        var timeline = state is null || !HasStates ? DefaultTimeline() : TimelineOf(state);
        if (timeline is null)
        {
            var fault = state is null ? "No state is given" : $"The state '{state}' is not in the plan";
            throw ErrorCode.StateNotInPlan.Error($"{fault}, and {Name} has values for {Listed(_stateRules.Keys, 10)}.");
        }

        return timeline.On(date);
    }

    private static decimal? SameForAllRisks(PlanNumber? number) => (number as PlanNumber.Fixed)?.At(0);

    private static string Qualified(PlanRules rules, string key) =>
        rules.Edition.State is { } state ? $"{state}.{key}" : key;

    private static object Copy(object value)
    {
        if (value is IReadOnlyList<object> list)
        {
            return list.Select(Copy).ToArray();
        }

        if (value is not PlanValues values)
        {
            return value;
        }

        var copy = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, entry) in values)
        {
            copy[key] = Copy(entry);
        }

        return copy;
    }

    /// <summary>A state may go by its code in one table and by its name in another.</summary>
    private PlanTimeline? TimelineOf(string state)
    {
        if (_stateRules.TryGetValue(state, out var timeline) || StateCodes.Of(state) is not { } code)
        {
            return timeline;
        }

        return _stateRules.FirstOrDefault(entry => StateCodes.Of(entry.Key) == code).Value;
    }

    private PlanTimeline? DefaultTimeline()
    {
        if (Jurisdiction is not null && TimelineOf(Jurisdiction) is { } home)
        {
            return home;
        }

        // Dated values are the states' own, so the plan's keys alone would not be any state's rules.
        if (!HasStates || (Rules.MissingKeys.Count == 0 && !HasDatedValues))
        {
            return _ownRules;
        }

        return _stateRules.Count == 1 ? _stateRules.Values.First() : null;
    }
}
