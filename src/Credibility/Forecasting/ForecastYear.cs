namespace Credibility;

/// <summary>One rating of a risk with the claims that are known, to which drawn claims are then added.</summary>
internal sealed class ForecastYear
{
    private readonly ModFormula _formula;
    private readonly SplitLoss _known;
    private readonly ClaimCounts _counts;
    private readonly bool _isEligible;
    private readonly bool _hasSwingLimit;

    /// <param name="rater">Has just rated the risk.</param>
    /// <param name="growth">The growth of the payroll since the first forecast.</param>
    public ForecastYear(RiskRater rater, DateTime valuationDate, decimal growth)
    {
        _formula = rater.Formula;
        _known = rater.Actual.Total;
        _counts = rater.Actual.Counts;
        _isEligible = rater.IneligibilityReason is null;
        _hasSwingLimit = Rules.Caps.OfType<SwingCap>().Any();
        Id = rater.Id ?? "";
        EffectiveDate = rater.Risk.RatingDate.GetValueOrDefault();
        ValuationDate = valuationDate;
        var premium = rater.Run.Premium * growth ?? PremiumInForce(rater.Risk) ?? rater.Risk.Policies.LatestPremium();
        ManualPremium = premium is { } known ? Money.Round(known, 2) : null;
        Run = rater.Run;
        Risk = rater.Rated;
    }

    public string Id { get; }

    public DateTime EffectiveDate { get; }

    public DateTime ValuationDate { get; }

    public decimal? ManualPremium { get; }

    public RatingRun Run { get; }

    public RatedRisk Risk { get; }

    public PlanRules Rules => _formula.Rules;

    /// <summary>As the exposure gives it; null where the plan has no use for one.</summary>
    public decimal? PriorMod => _hasSwingLimit ? _formula.PriorMod : null;

    /// <summary>The mod that is issued. Each new claim is an accident of its own, and so shares no limit.</summary>
    public decimal ModWith(in NewClaims claims, decimal? priorMod)
    {
        if (!_isEligible)
        {
            return _formula.Rounded(1);
        }

        var formula = _hasSwingLimit ? _formula.WithPriorMod(priorMod) : _formula;
        return formula.Rounded(formula.ModFor(formula.Actual(_known + claims.Losses), _counts + claims.Counts).Value);
    }

    /// <summary>A year's premium of the policies, given or renewed, that are in force on the rating date.</summary>
    private decimal? PremiumInForce(Risk risk)
    {
        var day = Days.Of(EffectiveDate);
        var priced = risk.Policies.Policies.FindAll(policy =>
            policy is { Premium: not null, Months: > 0 } && policy.Start <= day && day < policy.EndOfTerm
        );
        return priced.Count == 0 ? null : priced.Sum(policy => policy.Premium * 12 / policy.Months);
    }
}
