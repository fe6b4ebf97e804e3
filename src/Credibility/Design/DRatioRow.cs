namespace Credibility;

/// <summary>The share of limited losses that is primary.</summary>
public sealed class DRatioRow : ITraceable
{
    internal DRatioRow() { }

    public string? Group { get; internal init; }

    /// <summary>Null under a plan that splits by formula.</summary>
    public decimal? SplitPoint { get; internal init; }

    public double DRatio { get; internal init; }

    public decimal? AccidentLimit { get; internal init; }

    /// <summary>The mean claim, after the accident limit. Claims of zero are among those averaged.</summary>
    public double LimitedMean { get; internal init; }

    /// <summary>The state whose values were used, under a plan that has several.</summary>
    public string? State { get; internal init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];
}

public enum SizeFit
{
    Empirical,
    LogNormal,
}
