namespace Credibility;

/// <summary>The share of a class's loss that lies above a retention, from its mix of injury types.</summary>
public sealed class ExcessRatioRow : ITraceable
{
    internal ExcessRatioRow() { }

    public string Id { get; internal init; } = "";

    public string? Group { get; internal init; }

    public double Retention { get; internal init; }

    public double ExcessRatio { get; internal init; }

    /// <summary>The same for the group's mean frequencies: what the class would get without credibility.</summary>
    public double GroupExcessRatio { get; internal init; }

    public double? Relativity => Ratio(ExcessRatio, GroupExcessRatio);

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];
}
