namespace Credibility;

/// <summary>A plan's values for a risk of one size, or for a band of sizes.</summary>
public sealed class PlanTableRow : ITraceable
{
    internal PlanTableRow(RatingPlan plan, PlanRules rules, decimal size, decimal? to, double? dRatio)
    {
        var weights = rules.Credibility.WeightsAt(size);
        Source = plan;
        Expected = size;
        ExpectedTo = to;
        Weighting = weights.Weighting;
        Ballast = weights.Ballast;
        (PrimaryCredibility, ExcessCredibility) = weights.Credibilities(size);
        AverageCredibility = (dRatio * PrimaryCredibility) + ((1 - dRatio) * ExcessCredibility);
        MaximumMod = rules.SizeCap?.At(size) is { } maximum ? Money.Round(maximum, rules.ModDecimals) : null;
        SplitPoint = rules.Claims.SplitPoint is { IsKnown: true } splitPoint ? splitPoint.At(size) : null;
    }

    /// <summary>The size, or the first of the band, at which the values are worked out.</summary>
    public decimal Expected { get; }

    /// <summary>The last size of the band.</summary>
    public decimal? ExpectedTo { get; }

    public decimal? Weighting { get; }

    public decimal? Ballast { get; }

    public double PrimaryCredibility { get; }

    public double ExcessCredibility { get; }

    /// <summary>The two credibilities averaged by -DRatio: the credit for having no claims.</summary>
    public double? AverageCredibility { get; }

    public decimal? MaximumMod { get; }

    public decimal? SplitPoint { get; }

    public string Plan => Source.Name;

    IReadOnlyList<InputSource> ITraceable.Sources => Source.Sources;

    internal RatingPlan Source { get; }
}
