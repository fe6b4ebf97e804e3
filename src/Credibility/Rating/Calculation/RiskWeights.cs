using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>A state's rules, and the risk's expected losses in it.</summary>
internal readonly record struct StateShare(PlanRules Rules, decimal Expected);

/// <summary>The W and B, or the credibilities, of one risk.</summary>
internal static class RiskWeights
{
    /// <summary>The plan's weights at a size, or those that the user gave.</summary>
    [MethodImpl(Hot.Loop)]
    public static ModWeights Of(PlanRules rules, decimal size, RatingRun run)
    {
        if (run.Weighting is null && run.Ballast is null)
        {
            return rules.Credibility.WeightsAt(size);
        }

        if (!rules.Credibility.HasBallast)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The plan {run.Plan.Name} has no W or B to override. Change its Table with Get-RatingPlan -Set."
            );
        }

        if (run is { Weighting: { } weighting, Ballast: { } ballast })
        {
            return ModWeights.OfBallast(weighting, ballast);
        }

        var own = rules.Credibility.WeightsAt(size);
        return own with { Excess = run.Weighting ?? own.Excess, Ballast = run.Ballast ?? own.Ballast };
    }

    /// <summary>Each state's weights at the risk's total size, averaged by the states' expected losses.</summary>
    public static ModWeights Interstate(IReadOnlyList<StateShare> states, decimal size, RatingRun run)
    {
        if (states.All(state => state.Rules == states[0].Rules))
        {
            return Of(states[0].Rules, size, run);
        }

        var weights = states.Select(state => (Own: Of(state.Rules, size, run), state.Expected)).ToList();
        var total = states.Sum(state => state.Expected);
        decimal Average(Func<ModWeights, decimal> part) =>
            weights.Sum(state => part(state.Own) * state.Expected) / total;

        if (weights[0].Own.Ballast is null)
        {
            return ModWeights.OfCredibility(Average(own => own.Primary), Average(own => own.Excess));
        }

        return ModWeights.OfBallast(
            run.Weighting ?? Money.Round(Average(own => own.Excess), 2),
            run.Ballast ?? Money.Round(Average(own => own.Ballast ?? 0))
        );
    }
}
