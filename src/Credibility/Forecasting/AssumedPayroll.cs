namespace Credibility;

/// <summary>Where one risk's given payroll ends, and the premium that follows from its renewals.</summary>
internal sealed class AssumedPayroll
{
    private readonly DateTime? _firstRenewal;
    private readonly decimal? _premium;

    // From the policy that has that premium to the first forecast.
    private readonly int _yearsOfGrowth;

    /// <param name="rater">Has just made the risk's first rating.</param>
    /// <param name="givenRows">The exposure rows from this one on are renewals.</param>
    public AssumedPayroll(RiskRater rater, int givenRows)
    {
        var risk = rater.Risk;
        var renewals = risk.Exposure.Items().Where(line => line.Row >= givenRows);
        _firstRenewal = Days.ToDate(renewals.Min(line => line.Policy.Start));
        _premium = rater.Run.Premium ?? risk.Policies.LatestPremium();

        var priced = risk.Policies.All.NewestWithPremium();
        if (rater.Run.Premium is null && risk.RatingDate is { } date && priced?.MonthsTo(Days.Of(date)) is { } months)
        {
            _yearsOfGrowth = (int)Math.Floor(months / 12);
        }
    }

    /// <summary>An employer that has gone would get years of payroll with no claims, and too low a mod.</summary>
    public IEnumerable<RiskDoubt> Doubts(int valuedOn)
    {
        if (_firstRenewal is not { } first)
        {
            return [];
        }

        var isStale = first.AddYears(1) <= Days.ToDate(valuedOn);
        return [new(isStale ? ForecastDoubts.StalePayroll : ForecastDoubts.PayrollAssumed)];
    }

    public decimal? PremiumIn(int year, ForecastOptions options) =>
        _premium is { } premium
            ? Money.Round(premium * options.GrowthOver(Math.Max(_yearsOfGrowth + year, 0)), 2)
            : null;
}
