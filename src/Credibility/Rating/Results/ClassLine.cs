namespace Credibility;

/// <summary>One exposure row of a worksheet.</summary>
public sealed class ClassLine
{
    internal ClassLine(int row, PolicyTerm policy)
    {
        Row = row;
        Policy = policy;
    }

    public string Id { get; internal init; } = "";

    public int? Period => Policy.Year;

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
    public string? Note => LineNotes.OfClass(this);

    /// <summary>The day on which its policy began; null where the exposure gives only the year.</summary>
    public DateTime? PolicyDate => Policy.Start;

    internal string? PolicyNumber { get; init; }

    internal string? Description { get; init; }

    internal int Row { get; }

    internal PolicyTerm Policy { get; }

    /// <summary>The rules of its state; null for a row that is left out.</summary>
    internal PlanRules? Rules { get; init; }

    internal ClassRates? Rates { get; init; }

    internal bool Counts => Rules is not null;

    internal decimal DRatioFactor => Rules?.Expected.DRatios?.Factor ?? 1;

    /// <summary>The payroll, hours or persons that its ELR is a rate for.</summary>
    internal decimal UnitsPerRate => Hours is not null || Rates?.Row.PerCapita == true ? 1 : 100;

    public override string ToString() => Invariant($"{Period} {Class} {Expected}");
}
