namespace Credibility;

/// <summary>Warns of values of a plan that are in range, and may not be what the state filed.</summary>
internal static class PlanCautions
{
    public static void Report(RatingPlan plan, Work work)
    {
        if (plan.AllRules.Max(rules => rules.G) is >= 1000 and var g)
        {
            var meaning = Invariant($"The plan {plan.Name} has G = {g}, an average claim of {1000 * g:N0}.");
            work.Report(Diagnostic.Doubt(Check.PlanValue, $"{meaning} G is in thousands: give 10 for 10,000."));
        }

        var onCurves = plan
            .NewestByState.Where(rules => rules.Credibility.IsFormula)
            .Select(rules => rules.Edition.State ?? "")
            .ToList();
        if (onCurves.Count > 0 && plan.NewestByState.Any(rules => rules.Credibility is FiledWeights { IsKnown: true }))
        {
            var fault =
                $"Some states of {plan.Name} have a filed table of W and B, and {Listed(onCurves)} use the formula.";
            work.Report(Diagnostic.Notice(Check.PlanValue, $"{fault} Give them a table too, if they filed one."));
        }

        var derived = plan.NewestByState.Where(rules =>
            rules.Claims is { IsLimitFromG: true, AccidentLimit.IsKnown: true }
        );
        if (derived.Select(rules => rules.Claims.AccidentLimit?.At(0)).FirstOrDefault() is { } limit)
        {
            const string Advice =
                "G is rounded, so the filed limit may differ by several hundred dollars. Give it as -AccidentLimit.";
            work.Report(
                Diagnostic.Notice(
                    Check.PlanValue,
                    $"The accident limit of {plan.Name} ({limit:N0}) is taken from G. {Advice}"
                )
            );
        }
    }
}
