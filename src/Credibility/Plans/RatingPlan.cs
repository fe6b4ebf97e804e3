using System.Collections.Specialized;

namespace Credibility;

/// <summary>An experience rating plan: data for the one mod calculation.</summary>
public class RatingPlan : ITraceable
{
    private readonly IReadOnlyList<InputSource> _sources;

    internal RatingPlan(object values, IReadOnlyList<InputSource>? sources = null)
    {
        _sources = sources ?? [];
        Values = PlanSchema.Read(values);
        Rules = new(Values, Name);
        var states = new Dictionary<string, PlanRules>(StringComparer.OrdinalIgnoreCase);
        foreach (var (state, own) in Values.Part("States") ?? new([]))
        {
            try
            {
                states[state] = new(PlanSchema.Read(Values.Merge(own)), $"{Name} (state {state})");
            }
            catch (CredibilityException error)
            {
                throw error.About("States." + state, state);
            }
        }

        StateRules = states;
    }

    public string Name => (string)Values["Name"]!;

    public string? Description => (string?)Values["Description"];

    public PlanForm Form => Rules.Form;

    public int SchemaVersion => (int)Values.Number("SchemaVersion")!;

    /// <summary>The state's average claim, in thousands.</summary>
    public decimal? G => Values.Number("G");

    public decimal? SplitPoint => Values.Number("SplitPoint");

    /// <summary>The most that one claim counts, where it does not vary with the risk's size.</summary>
    public decimal? AccidentLimit => Rules.AccidentLimit;

    public decimal? SelfRatingPoint => Values.Number("SelfRatingPoint");

    public decimal? Swing => Values.Number("Swing");

    /// <summary>The share of a medical-only claim that counts.</summary>
    public decimal MedicalOnlyShare => Rules.MedicalOnlyShare;

    /// <summary>The states that have values of their own.</summary>
    public ValueList<string> States => new(StateRules.Keys);

    /// <summary>The keys that must still be given before the plan can rate claims.</summary>
    public ValueList<string> MissingValues =>
        new(
            StateRules.Count == 0
                ? Rules.Missing()
                : StateRules.SelectMany(state => state.Value.Missing().Select(key => state.Key + "." + key))
        );

    /// <summary>The rules that are known from practice and were not read in a bureau's manual.</summary>
    public ValueList<string> Unconfirmed => new(Values.List<string>("Unconfirmed"));

    IReadOnlyList<InputSource> ITraceable.Sources => _sources;

    internal PlanValues Values { get; }

    internal PlanRules Rules { get; }

    internal IReadOnlyDictionary<string, PlanRules> StateRules { get; }

    internal IEnumerable<PlanRules> AllRules => StateRules.Values.Prepend(Rules);

    /// <summary>A copy of every key, as a plan file holds them.</summary>
    public OrderedDictionary ToHashtable() => (OrderedDictionary)Copy(Values);

    public override string ToString() => Name;

    internal RatingPlan With(object changes) => new(Values.Merge(changes), _sources);

    /// <summary>Warns of a value that is in range, and is probably in the wrong unit.</summary>
    internal void WarnOfUnits(Work work)
    {
        if (AllRules.Max(rules => rules.Values.Number("G")) is >= 1000 and var g)
        {
            work.Warn(
                $"The plan {Name} has G = {g}, an average claim of {1000 * g:N0}. G is in thousands: give 10 for 10,000."
            );
        }
    }

    /// <summary>The rules for a state, or for no state.</summary>
    internal PlanRules RulesFor(string? state) =>
        StateRules.Count == 0 || (state is null && !Rules.Missing().Any()) ? Rules
        : state is null && StateRules.Count == 1 ? StateRules.Values.First()
        : StateRules.GetValueOrDefault(state ?? "")
            ?? throw ErrorCode.StateNotInPlan.Error(
                $"{(state is null ? "No state is given" : $"The state '{state}' is not in the plan")}, and {Name} has values for {Listed(StateRules.Keys, 10)}."
            );

    private static object Copy(object value)
    {
        if (value is not PlanValues values)
        {
            return value is IReadOnlyList<object> list ? list.Select(Copy).ToArray() : value;
        }

        var copy = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, each) in values)
        {
            copy[key] = Copy(each);
        }

        return copy;
    }
}
