namespace Credibility;

public enum BacktestMethod
{
    Flat,
    Raw,
    BuhlmannStraub,
    Hierarchical,
    Regression,
    Classical,
    Tuned,
    Glm,
}

/// <summary>How one method would have predicted the last periods of a book.</summary>
public sealed class BacktestResult : ITraceable
{
    internal BacktestResult() { }

    public BacktestMethod Method { get; internal init; }

    /// <summary>The sum of weight x (ratio - estimate)² over the held-out cells of the Ids that have history.</summary>
    public double Sse { get; internal init; }

    /// <summary>Sse over that of Bühlmann-Straub. Under 1 is better.</summary>
    public double? RelativeSse { get; internal init; }

    /// <summary>
    /// The Poisson deviance over the same cells, with a negative loss counted as zero. It is null where the method
    /// gave a negative estimate, or an estimate of zero to a cell that had a loss.
    /// </summary>
    public double? Deviance { get; internal init; }

    /// <summary>Deviance over that of Bühlmann-Straub. Under 1 is better.</summary>
    public double? RelativeDeviance { get; internal init; }

    /// <summary>1 for the method with the least squared error.</summary>
    public int Rank { get; internal init; }

    /// <summary>The quintiles statistic, over the held-out periods together.</summary>
    public double? Statistic { get; internal init; }

    public double? Gini { get; internal init; }

    public ValueList<BacktestPeriod> Periods { get; internal init; } = new([]);

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];
}

public sealed class BacktestPeriod
{
    internal BacktestPeriod() { }

    public BacktestMethod Method { get; internal init; }

    public int Period { get; internal init; }

    public int EntityCount { get; internal init; }

    public double Sse { get; internal init; }

    public double? RelativeSse { get; internal init; }

    public double? Deviance { get; internal init; }

    public double? RelativeDeviance { get; internal init; }

    public double? Statistic { get; internal init; }

    public double? Gini { get; internal init; }

    public override string ToString() => Invariant($"{Period}: {RelativeSse:F3}");
}
