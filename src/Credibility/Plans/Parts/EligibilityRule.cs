namespace Credibility;

/// <summary>The premium that the latest 24 months must reach, or with a longer history the annual average.</summary>
internal sealed record PremiumThresholds(decimal Latest24Months, decimal AnnualAverage);

/// <summary>The part of a plan that says which risks are large enough to be rated.</summary>
/// <param name="MinimumPremium">Over the whole experience period.</param>
internal sealed record EligibilityRule(PremiumThresholds? Thresholds, decimal? MinimumPremium, decimal? MinimumExpected)
{
    public bool NeedsPremium => Thresholds is not null || MinimumPremium is not null;
}
