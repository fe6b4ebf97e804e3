namespace Credibility;

/// <summary>Whether a risk has premium enough to be rated.</summary>
internal static class Eligibility
{
    /// <summary>Why the risk is too small to rate, or null where it is not. States that renew on different dates each have their own latest 24 months.</summary>
    public static string? Objection(PolicyHistory history, PlanValues thresholds)
    {
        var (latestThreshold, averageThreshold) = (
            thresholds.Number("Latest24Months")!.Value,
            thresholds.Number("AnnualAverage")!.Value
        );
        var (all, recent) = (new HashSet<Policy>(), new HashSet<Policy>());
        decimal months = 0;
        foreach (var series in history.Series)
        {
            decimal own = 0;
            for (var i = series.Policies.Count - 1; i >= 0; i--)
            {
                if (series.Policies[i] is { Included: true } policy)
                {
                    all.Add(policy);
                    own += policy.MonthsAlone(series.Policies, i);
                    recent.UnionWith(own <= 24 ? [policy] : []);
                }
            }

            months = Math.Max(months, own);
        }

        var (total, latest) = (all.Sum(Premium), recent.Sum(Premium));
        if (latest >= latestThreshold || (months > 24 && total * 12 >= averageThreshold * months))
        {
            return null;
        }

        var average =
            months > 24
                ? Invariant($", and its annual average ({total * 12 / months:N0}) is below {averageThreshold:N0}")
                : "";
        var assumed = history.Series.Any(series =>
            series.Policies is [.., { Months: < 11 }, { Included: true, Expiry: Days.None }]
        )
            ? " Its last policy is taken to run 12 months: give an ExpirationDate if it is shorter."
            : "";
        return Invariant(
            $"Not eligible: the premium of the latest 24 months ({latest:N0}) is below {latestThreshold:N0}{average}.{assumed}"
        );
    }

    private static decimal Premium(Policy policy) =>
        policy.Premium
        ?? throw ErrorCode.MissingValue.Error(
            $"The plan has eligibility thresholds, and the policy of {Days.OrNull(policy.Year)} has no Premium. Add it to the exposure."
        );
}
