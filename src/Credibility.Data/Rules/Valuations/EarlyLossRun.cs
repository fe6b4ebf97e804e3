namespace Credibility.Data;

/// <summary>Last year's loss run lacks the newest policy's later claims, and gives too low a mod.</summary>
internal static class EarlyLossRun
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        if (claims.Options.Rating.Run is not { EffectiveDate: { } effective } run)
        {
            return;
        }

        var latest = Days.ToDate(new ValuationTimes(claims).LatestDay);

        // The newest policy usually ends 9 months after the latest start that counts. One more month is slack.
        if (latest is { } valued && valued < effective.AddMonths(8 - run.Plan.Experience.NewestMonths))
        {
            claims.Report(new(Fault.EarlyLossRun, valued) { Column = claims.HeaderOf(Roles.Valuation) });
        }
    }
}
