namespace Credibility;

/// <summary>A synthetic book on disk, and the parameters that it was drawn from.</summary>
public sealed class SampleBookInfo
{
    internal SampleBookInfo(string folder, SampleOptions options) => (Path, Options) = (folder, options);

    public string Path { get; }

    public int RiskCount => Options.RiskCount;

    public int ClassCount { get; internal init; }

    public long ClaimCount { get; internal init; }

    public int FirstPeriod => Options.LastYear - Options.PeriodCount + 1;

    public int LastPeriod => Options.LastYear;

    public int Seed => Options.Seed;

    public double Decay => Options.Decay;

    public double Trend => Options.Trend;

    /// <summary>The average of the risks' true loss ratios for the next period.</summary>
    public double Mean { get; internal init; }

    /// <summary>The variance of those true loss ratios.</summary>
    public double BetweenVariance { get; internal init; }

    /// <summary>The split point that the rates assume.</summary>
    public decimal SplitPoint { get; } = SampleClass.SplitPoint;

    public decimal AccidentLimit { get; } = SampleClass.AccidentLimit;

    private SampleOptions Options { get; }
}
