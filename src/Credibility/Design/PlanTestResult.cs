namespace Credibility;

/// <summary>Whether a plan keeps one of Perryman's axioms, or one of Bailey's criteria.</summary>
public sealed class PlanTestResult : ITraceable
{
    internal PlanTestResult(RatingPlan plan) => Source = plan;

    public string Plan => Source.Name;

    public string? State { get; internal init; }

    public string Test { get; internal init; } = "";

    public bool Passed { get; internal init; }

    /// <summary>
    /// The first size at which the test fails. For LargestSwing, the size at which the swing is largest.
    /// </summary>
    public decimal? Expected { get; internal init; }

    /// <summary>The claim that shows it.</summary>
    public double? Loss { get; internal init; }

    /// <summary>For LargestSwing, the most that one claim can raise the mod, within the maximum mod.</summary>
    public double? Value { get; internal init; }

    public string Description { get; internal init; } = "";

    IReadOnlyList<InputSource> ITraceable.Sources => Source.Sources;

    internal RatingPlan Source { get; }
}
