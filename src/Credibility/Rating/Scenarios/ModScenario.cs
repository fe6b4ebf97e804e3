namespace Credibility;

/// <summary>The mod that one risk would have under a named what-if.</summary>
public sealed class ModScenario : ITraceable
{
    private readonly IReadOnlyList<InputSource> _sources;

    internal ModScenario(ExperienceWorksheet actual, string name, decimal mod, IReadOnlyList<InputSource> sources)
    {
        Actual = actual;
        Scenario = name;
        Mod = mod;
        _sources = sources;
    }

    public string Id => Actual.Id ?? "";

    public string Scenario { get; }

    public decimal Mod { get; }

    /// <summary>Mod less BaseMod.</summary>
    public decimal Change => Mod - BaseMod;

    /// <summary>Change times today's manual premium, for one year; null where no premium is known.</summary>
    public decimal? PremiumChange => Actual.PremiumAt(Change);

    /// <summary>The mod with nothing changed.</summary>
    public decimal BaseMod => Actual.Mod;

    IReadOnlyList<InputSource> ITraceable.Sources => _sources;

    internal ExperienceWorksheet Actual { get; }

    public override string ToString() => Invariant($"{Id}, {Scenario}: {Mod}");
}
