namespace Credibility;

/// <summary>
/// One side of Meyers' underwriting test. Group 1 holds the Ids for which the current rates are lower, and group 2 the
/// rest.
/// </summary>
public sealed class UnderwritingGroup : ITraceable
{
    internal UnderwritingGroup() { }

    public int Group { get; internal init; }

    public int EntityCount { get; internal init; }

    public double Loss { get; internal init; }

    public double CurrentExpected { get; internal init; }

    public double ProposedExpected { get; internal init; }

    /// <summary>Actual over expected. The better rates keep it nearer 1.</summary>
    public double? CurrentRatio => Ratio(Loss, CurrentExpected);

    public double? ProposedRatio => Ratio(Loss, ProposedExpected);

    /// <summary>From 0 to 100: where that ratio stands among those of random groups.</summary>
    public double? CurrentPercentile { get; internal init; }

    public double? ProposedPercentile { get; internal init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];
}
