namespace Credibility;

public enum PlanTuning
{
    Curve,
    SplitPoint,
    PeriodWeight,
}

public enum CurveShape
{
    Constant,
    Linear,
    Quadratic,
}

public enum PlanCriterion
{
    SquaredError,
    Quintiles,
}

/// <summary>An ordinary plan, with its score beside the starting plan's on a period that neither saw.</summary>
public sealed class TunedPlan : RatingPlan
{
    internal TunedPlan(object values, IReadOnlyList<InputSource> sources)
        : base(values, sources) { }

    public string StartingPlan { get; internal init; } = "";

    public PlanCriterion Criterion { get; internal init; }

    /// <summary>Lower is better. Squared error is stated as a share of that with no experience rating.</summary>
    public double? StartingScore { get; internal init; }

    public double? TunedScore { get; internal init; }

    /// <summary>TunedScore over StartingScore.</summary>
    public double? RelativeScore =>
        TunedScore is { } tuned && StartingScore is { } starting ? Ratio(tuned, starting) : null;

    public int TestPeriod { get; internal init; }

    /// <summary>The risks that were scored in that period.</summary>
    public int RiskCount { get; internal init; }

    public int Gap { get; internal init; }

    public int ExperiencePeriods { get; internal init; }

    /// <summary>The weights of the years, newest first; empty where they count alike.</summary>
    public ValueList<decimal> PeriodWeights => new(Experience.YearWeights);
}
