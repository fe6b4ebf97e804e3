namespace Credibility;

/// <summary>A mod with the lines behind it. The claim lines and limit lines add up to the actual losses, before rounding.</summary>
public sealed class ExperienceWorksheet : ExperienceMod
{
    internal ExperienceWorksheet(RiskRater rater)
        : base(rater)
    {
        var lines = new WorksheetLines(rater, this);
        ClassLines = new(lines.Classes());
        ClaimLines = new(lines.Claims());
        LimitLines = new(lines.Limits());
        Values = new(lines.ValuesTaken());
        Adjustments = [.. rater.Actual.Adjustments.Lines];
    }

    public DateTime? EffectiveDate => RatingDate;

    public ValueList<ClassLine> ClassLines { get; }

    public ValueList<ClaimImpact> ClaimLines { get; }

    /// <summary>What the limits on accidents and on disease took off.</summary>
    public ValueList<LimitLine> LimitLines { get; }

    /// <summary>The values and rates that were taken for each state, with their effective dates.</summary>
    public ValueList<string> Values { get; }

    /// <summary>This risk's own part of the book's reconciliation, before rounding.</summary>
    internal IReadOnlyList<(LossAdjustment Reason, long Rows, decimal Amount)> Adjustments { get; }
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

    /// <summary>The hours worked, where the rate is per hour.</summary>
    public decimal? Hours { get; internal init; }

    public decimal? ELR { get; internal init; }

    public decimal? DRatio { get; internal init; }

    public decimal Expected { get; internal init; }

    public decimal ExpectedPrimary { get; internal init; }

    /// <summary>Why the row is left out, or is not payroll / 100 x ELR.</summary>
    public string? Note { get; internal init; }

    public override string ToString() => Invariant($"{Period} {Class} {Expected}");
}

/// <summary>The change that a limit on several claims together made.</summary>
public sealed class LimitLine
{
    internal LimitLine(string id, string limit, SplitLoss change)
    {
        Id = id;
        Limit = limit;
        Primary = change.Primary;
        Excess = change.Excess;
    }

    public string Id { get; }

    public string Limit { get; }

    public decimal Primary { get; }

    public decimal Excess { get; }

    public override string ToString() => Invariant($"{Limit} {Primary + Excess}");
}
