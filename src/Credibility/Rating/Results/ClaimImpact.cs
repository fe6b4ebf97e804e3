namespace Credibility;

/// <summary>One claim row: what it counts for, and what it costs.</summary>
public sealed class ClaimImpact : ITraceable
{
    internal ClaimImpact(RatingRun run) => Run = run;

    public string Id { get; internal init; } = "";

    public string? Claim { get; internal init; }

    /// <summary>The policy year. For a claim in no known policy it is the year that the loss run gives.</summary>
    public int? Period { get; internal init; }

    public string? Accident { get; internal init; }

    public string? State { get; internal init; }

    public string? InjuryType { get; internal init; }

    public long ClaimCount { get; internal init; }

    public decimal Incurred { get; internal init; }

    /// <summary>After the claim's own limits, and before those on its accident.</summary>
    public decimal Primary { get; internal init; }

    public decimal Excess { get; internal init; }

    /// <summary>Each limit that applied, or why the claim is left out.</summary>
    public string? Limits { get; internal init; }

    public decimal Mod { get; internal init; }

    /// <summary>The mod without this claim, capped and rounded, with its accident's limits applied afresh.</summary>
    public decimal ModWithout { get; internal init; }

    /// <summary>100 times the fall in the capped, unrounded mod.</summary>
    public double Points { get; internal init; }

    /// <summary>Those points of a year's manual premium; null where no premium is known.</summary>
    public decimal? PremiumCost { get; internal init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Run.Sources;

    internal RatingRun Run { get; }

    public override string ToString() => Invariant($"{Period} {Claim} {Incurred}");
}
