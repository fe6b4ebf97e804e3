namespace Credibility;

/// <summary>Whether a risk is large enough to be rated.</summary>
internal sealed class Eligibility(Exposures exposures, Risk risk)
{
    /// <summary>
    /// Why the risk is too small to rate; null where it is not. An interstate risk is eligible where it meets any one
    /// state's test on that state's own premium.
    /// </summary>
    public string? IneligibilityReason(ExpectedLosses expected)
    {
        if (expected.MainState.Rules.Eligibility is not { } mainRule)
        {
            return null;
        }

        if (expected.Size < mainRule.MinimumExpected)
        {
            return Invariant(
                $"Not eligible: the expected losses ({expected.Size:N0}) are below {mainRule.MinimumExpected:N0}."
            );
        }

        if (!mainRule.NeedsPremium || !HasPremium(mainRule))
        {
            return null;
        }

        var shortfalls = new List<string>();
        for (var state = 0; state < risk.States.Count; state++)
        {
            if (risk.States[state].Rules.Eligibility is not { NeedsPremium: true } rule)
            {
                continue;
            }

            if (Shortfall(rule, state) is not { } shortfall)
            {
                return null;
            }

            var name =
                risk.States.Count > 1 && risk.States[state].Code is { } code ? exposures.State?.Labels[code] : null;
            shortfalls.Add(name is null ? shortfall : $"in {name}, {shortfall}");
        }

        shortfalls.Sort(StringComparer.Ordinal);
        return $"Not eligible: {string.Join("; ", shortfalls)}.{NoteOnAssumedTerm()}";
    }

    /// <summary>
    /// Thresholds that the user has set need every policy's premium. Totals may have none, and so may a book under a
    /// plan's own minimum; those are rated with a warning.
    /// </summary>
    private bool HasPremium(EligibilityRule rule)
    {
        var lacking = risk.Policies.Policies.Find(policy => policy is { IsInPeriod: true, Premium: null });
        var totalsLackPremium = exposures.Totals is not null && (lacking is not null || !risk.Policies.HaveYears);
        if (totalsLackPremium || (rule.Thresholds is null && risk.Policies.LatestPremium() is null))
        {
            risk.Doubts.Add(new(DoubtKind.NoPremium));
            return false;
        }

        if (lacking is not null)
        {
            throw ErrorCode.MissingValue.Error(
                $"The plan has eligibility thresholds, and the policy of {lacking.Year} has no Premium. Add it to the exposure."
            );
        }

        return true;
    }

    private string? Shortfall(EligibilityRule rule, int state)
    {
        var (total, latest, months) = PremiumIn(state);
        if (total < rule.MinimumPremium)
        {
            return Invariant($"the premium of the experience period ({total:N0}) is below {rule.MinimumPremium:N0}");
        }

        if (rule.Thresholds is not { } thresholds || latest >= thresholds.Latest24Months)
        {
            return null;
        }

        var shortfall = Invariant(
            $"the premium of the latest 24 months ({latest:N0}) is below {thresholds.Latest24Months:N0}"
        );
        if (months <= 24)
        {
            return shortfall;
        }

        var average = total * 12 / months;
        return total * 12 >= thresholds.AnnualAverage * months
            ? null
            : Invariant($"{shortfall}, and its annual average ({average:N0}) is below {thresholds.AnnualAverage:N0}");
    }

    /// <summary>A state that renews on its own date has its own latest 24 months.</summary>
    private (decimal Total, decimal Latest24Months, decimal Months) PremiumIn(int state)
    {
        var premiums = new decimal[risk.Policies.Policies.Count];
        foreach (ref var line in risk.Exposure.AsSpan())
        {
            if (line.State == state)
            {
                premiums[line.Policy.Index] += Money.Of(exposures.Premium[line.Row]) ?? 0;
            }
        }

        var policies = (risk.Policies.SeriesOf(risk.States[state].Code) ?? risk.Policies.All).Policies;
        decimal latest = 0;
        decimal months = 0;
        for (var i = policies.Count - 1; i >= 0; i--)
        {
            if (policies[i].IsInPeriod)
            {
                months += policies[i].MonthsAlone(policies, i);
                latest += months <= 24 ? premiums[policies[i].Index] : 0;
            }
        }

        return (premiums.Sum(), latest, months);
    }

    private string NoteOnAssumedTerm()
    {
        var followsShortPolicy = risk.Policies.Series.Any(series =>
            series.Policies is [.., { Months: < 11 }, { IsInPeriod: true, Expiration: null }]
        );
        return followsShortPolicy
            ? " Its last policy is taken to run 12 months: give an ExpirationDate if it is shorter."
            : "";
    }
}
