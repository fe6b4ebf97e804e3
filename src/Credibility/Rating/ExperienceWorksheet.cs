namespace Credibility;

/// <summary>A mod with the lines behind it. The claim lines and limit lines add up to the actual losses, before rounding.</summary>
public sealed class ExperienceWorksheet : ExperienceMod
{
    internal ExperienceWorksheet(
        RatingRun run,
        in ModFormula formula,
        SplitLoss actual,
        SplitLoss unreported,
        long claimCount,
        bool eligible
    )
        : base(run, formula, actual, unreported, claimCount, eligible) => Weights = formula.Weights;

    public DateTime? EffectiveDate => Run.EffectiveDate;

    public ValueList<ClassLine> ClassLines { get; internal init; } = new([]);

    public ValueList<ClaimImpact> ClaimLines { get; internal init; } = new([]);

    /// <summary>What the limits on accidents and on disease took off.</summary>
    public ValueList<LimitLine> LimitLines { get; internal init; } = new([]);

    internal ModWeights Weights { get; }
}

/// <summary>One exposure row of a worksheet.</summary>
public sealed class ClassLine
{
    internal ClassLine() { }

    public string Id { get; internal init; } = "";

    public int? Period { get; internal init; }

    public string? State { get; internal init; }

    public string? Class { get; internal init; }

    public decimal? Payroll { get; internal init; }

    public decimal? ELR { get; internal init; }

    public decimal? DRatio { get; internal init; }

    public decimal Expected { get; internal init; }

    public decimal ExpectedPrimary { get; internal init; }

    /// <summary>Why the row is left out, or is not payroll / 100 x ELR.</summary>
    public string? Note { get; internal init; }

    public override string ToString() => Invariant($"{Period} {Class} {Expected}");
}

/// <summary>One claim row: what it counts for, and what it costs.</summary>
public sealed class ClaimImpact : ITraceable
{
    private readonly RatingRun _run;

    internal ClaimImpact(RatingRun run) => _run = run;

    public string Id { get; internal init; } = "";

    public string? Claim { get; internal init; }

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

    IReadOnlyList<InputSource> ITraceable.Sources => _run.Sources;

    internal RatingRun Run => _run;

    public override string ToString() => Invariant($"{Period} {Claim} {Incurred}");
}

/// <summary>The change that a limit on several claims together made.</summary>
public sealed class LimitLine
{
    internal LimitLine(string id, string limit, SplitLoss change) =>
        (Id, Limit, Primary, Excess) = (id, limit, change.Primary, change.Excess);

    public string Id { get; }

    public string Limit { get; }

    public decimal Primary { get; }

    public decimal Excess { get; }

    public override string ToString() => Invariant($"{Limit} {Primary + Excess}");
}
