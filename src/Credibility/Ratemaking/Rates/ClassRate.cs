namespace Credibility;

/// <summary>A class's new rate per 100 of payroll.</summary>
public sealed class ClassRate : ITraceable
{
    internal ClassRate(PricedClass priced, RatePool pool, ClassRateFiling filing)
    {
        Priced = priced;
        Pool = pool;
        Filing = filing;
        Bounds = pool.BoundsOf(priced);
        Rate = filing.Options.Decimals is { } decimals ? Bounds.Round(UnroundedRate, decimals, Id) : UnroundedRate;
    }

    public string Id => Priced.Row.Class;

    public double Payroll => Priced.Row.Payroll;

    public double CurrentRate => Priced.Row.Rate;

    /// <summary>
    /// The rate at which the fitted premium was stated; 100 for a fit weighted by payroll, and 1 for indications.
    /// </summary>
    public double BaseRate => Priced.BaseRate;

    /// <summary>The class's credibility; 0 with no experience. Components are averaged by their Present.</summary>
    public double Z => Priced.Z;

    /// <summary>The class's estimate. For indications it is the sum of the components' pure premiums.</summary>
    public double Estimate => Priced.Estimate;

    /// <summary>The rate that balances with no swing limit.</summary>
    public double IndicatedRate => Pool.Indication * Priced.Relativity;

    /// <summary>Meyers' A: the balancing factor on BaseRate x Estimate, at which the limited rates balance.</summary>
    public double Adjustment => Pool.Adjustment;

    public double Rate { get; }

    /// <summary>Rate over CurrentRate, less 1.</summary>
    public double? Change => Ratio(Rate, CurrentRate) - 1;

    public bool Capped => Math.Abs(UnroundedRate - BalancedRate) > 1e-12 * CurrentRate;

    public string? IndustryGroup => Priced.Row.IndustryGroup;

    public string? Description => Priced.Row.Description;

    /// <summary>The rate after its limits, and before -Decimals.</summary>
    public double UnroundedRate => Bounds.Limit(BalancedRate);

    /// <summary>The change that was asked for: that of the class's industry group, or of the whole book.</summary>
    public double? TargetChange => Pool.TargetChange;

    /// <summary>The change that the rates give for that group or book, after any rounding.</summary>
    public double? AchievedChange => Pool.AchievedChange;

    IReadOnlyList<InputSource> ITraceable.Sources => Filing.Sources;

    /// <summary>The rate before its limits.</summary>
    internal double BalancedRate => Adjustment * Priced.Relativity;

    /// <summary>One for each component; none where the rate comes from another kind of estimate.</summary>
    internal IReadOnlyList<ClassIndication> Indications => Priced.Own?.Indications ?? [];

    internal PricedClass Priced { get; }

    internal RateBounds Bounds { get; }

    internal RatePool Pool { get; }

    internal ClassRateFiling Filing { get; }
}

/// <summary>What the rates of one filing share.</summary>
internal sealed class ClassRateFiling(ClassRateOptions options, ClassEstimates estimates, int classCount)
{
    public ClassRateOptions Options { get; } = options;

    public ClassEstimates Estimates { get; } = estimates;

    public int ClassCount { get; } = classCount;

    public IReadOnlyList<InputSource> Sources { get; init; } = [];
}
