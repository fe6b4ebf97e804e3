namespace Credibility;

/// <summary>The quintiles test of one set of predictions.</summary>
public sealed class QuintileTest : ITraceable
{
    internal QuintileTest() { }

    public string? Group { get; internal init; }

    public string? Measure { get; internal init; }

    public double? MinSize { get; internal init; }

    public double? MaxSize { get; internal init; }

    /// <summary>
    /// The variance of the groups' standard ratios over that of their manual ratios. Lower is better.
    /// </summary>
    public double? Statistic { get; internal init; }

    /// <summary>With -Bootstrap, the lower end of its interval.</summary>
    public double? StatisticLow { get; internal init; }

    public double? StatisticHigh { get; internal init; }

    /// <summary>Whether the statistic is under the threshold, and the last manual ratio is above the first.</summary>
    public bool Passed { get; internal init; }

    /// <summary>Too much credibility or too little, where the standard ratios slope by more than chance.</summary>
    public string Diagnosis { get; internal init; } = "";

    /// <summary>The squared error of predicting a relativity of 1 for every group.</summary>
    public double? SseFlat { get; internal init; }

    public double? SseRaw { get; internal init; }

    public double? SsePrediction { get; internal init; }

    public double? Gini { get; internal init; }

    public int EntityCount => Groups.Sum(group => group.EntityCount);

    /// <summary>The Ids that are on one side only, and are left out.</summary>
    public int Unmatched { get; internal init; }

    public ValueList<QuintileGroup> Groups { get; internal init; } = new([]);

    /// <summary>The plan that made the mods; null for other predictions.</summary>
    public string? Plan => Options.Rating?.Plan.Name;

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];

    internal QuintileOptions Options { get; init; } = new();

    internal string Subject => SubjectOf(Group, Measure, new SizeBand(MinSize, MaxSize));

    /// <summary>The group, measure and band, in words.</summary>
    internal static string SubjectOf(string? group, string? measure, SizeBand band)
    {
        string?[] parts = [group, measure, band == default ? null : "size " + band];
        return string.Join(", ", parts.OfType<string>());
    }
}

public sealed record QuintileGroup
{
    internal QuintileGroup() { }

    public int Quintile { get; internal init; }

    public int EntityCount { get; internal init; }

    public double MinPrediction { get; internal init; }

    public double MaxPrediction { get; internal init; }

    public double Weight { get; internal init; }

    /// <summary>The sum of weight x prediction.</summary>
    public double StandardWeight { get; internal init; }

    public double Loss { get; internal init; }

    public double ManualRatio => Loss / Weight;

    public double? StandardRatio => Ratio(Loss, StandardWeight);

    public double? ActualRelativity { get; internal init; }

    public double? RawRelativity { get; internal init; }

    public double? PredictedRelativity { get; internal init; }

    public double? ManualRatioLow { get; internal init; }

    public double? ManualRatioHigh { get; internal init; }

    public double? StandardRatioLow { get; internal init; }

    public double? StandardRatioHigh { get; internal init; }

    public override string ToString() => Invariant($"{Quintile}: manual {ManualRatio:G4}, standard {StandardRatio:G4}");
}
