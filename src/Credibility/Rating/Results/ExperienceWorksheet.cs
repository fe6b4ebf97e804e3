namespace Credibility;

/// <summary>
/// A mod with the lines behind it. The claim lines and limit lines add up to the actual losses, before rounding.
/// </summary>
public sealed class ExperienceWorksheet : ExperienceMod
{
    internal ExperienceWorksheet(RiskRater rater)
        : base(rater)
    {
        var lines = new WorksheetLines(rater, this);
        ClassLines = new(lines.Classes());
        ClaimLines = new(lines.Claims());
        AllLimits = [.. lines.Limits(ClaimLines)];
        LimitLines = new(AllLimits.Where(line => line.Change != default));
        Values = new(lines.ValuesTaken());
        Adjustments = [.. rater.Actual.Adjustments.Lines];
        Doubts = [.. rater.Risk.Doubts];
        Book = rater.Book;
        Formula = rater.Formula;
        ValuationDate = Days.ToDate(rater.Risk.ValuedOn);
        EarlierValuations = [.. lines.EarlierValuations()];
    }

    public DateTime? EffectiveDate => RatingDate;

    public ValueList<ClassLine> ClassLines { get; }

    public ValueList<ClaimImpact> ClaimLines { get; }

    /// <summary>What the limits on accidents and on disease took off.</summary>
    public ValueList<LimitLine> LimitLines { get; }

    /// <summary>The values and rates that were taken for each state, with their effective dates.</summary>
    public ValueList<string> Values { get; }

    /// <summary>The date as of which the loss run values the claims; null where it does not say.</summary>
    public DateTime? ValuationDate { get; }

    /// <summary>The states whose own loss runs are older than ValuationDate.</summary>
    internal IReadOnlyList<(string State, DateTime Date)> EarlierValuations { get; }

    /// <summary>Every limit that claims share, also where they do not reach it.</summary>
    internal IReadOnlyList<LimitLine> AllLimits { get; }

    /// <summary>This risk's own part of the book's reconciliation, before rounding.</summary>
    internal IReadOnlyList<(LossAdjustment Reason, long Rows, decimal Amount)> Adjustments { get; }

    internal IReadOnlyList<RiskDoubt> Doubts { get; }

    /// <summary>The tables that its lines are rows of.</summary>
    internal Book Book { get; }

    internal ModFormula Formula { get; }

    /// <summary>A mod from totals has no lines.</summary>
    internal bool HasLines => Book.Exposures.Totals is null;
}
