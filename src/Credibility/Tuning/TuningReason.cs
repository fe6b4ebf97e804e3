namespace Credibility;

/// <summary>What a tuned model chose, in plain words.</summary>
internal static class TuningReason
{
    /// <summary>For the parameters that the user named.</summary>
    public static string OfTuned(IReadOnlyCollection<TuningParameter> tune, Holdout chosen)
    {
        var names = tune.Distinct().ToList();
        var verb = names.Count == 1 ? "takes the value" : "take the values";
        var reason = $"{string.Join(", ", names)} {verb} with the least hold-out loss.";
        if (tune.Contains(TuningParameter.PeriodEffect) && chosen.Whole.Levels is null)
        {
            reason += " A period effect did not lower it, and is left out.";
        }

        if (tune.Contains(TuningParameter.Cap) && chosen.Whole.Cap is null)
        {
            reason += " No cap lowered it, so losses count in full.";
        }

        return reason;
    }

    /// <summary>The rating variables, the cap and the period effect.</summary>
    public static string OfRestatements(History history)
    {
        string?[] sentences = [OfVariables(history), OfCap(history), OfLevels(history.Levels)];
        return string.Join(" ", sentences.OfType<string>());
    }

    public static string OfK(double estimatedK, double chosenK)
    {
        var chosen = double.IsPositiveInfinity(chosenK) ? "infinite" : Figure(chosenK);
        if (chosenK == estimatedK)
        {
            return $"K is {chosen}, as Buhlmann-Straub estimates it.";
        }

        var estimated = double.IsPositiveInfinity(estimatedK) ? "no credibility" : Figure(estimatedK);
        return $"K is {chosen}, which predicted better than Buhlmann-Straub's estimate ({estimated}).";
    }

    public static string OfShift(RiskDynamics dynamics, double share)
    {
        if (share == 0)
        {
            return "Old and recent periods count alike, since a decay predicted no better.";
        }

        var model = Invariant(
            $"K {Figure(dynamics.K)}, decay {dynamics.Decay:0.####}, variance floor {dynamics.Floor:0.###}"
        );
        var percent = Invariant($"{100 * share:F0}%");
        return $"A model of shifting risk ({model}) predicted better, and supplies {percent} of each estimate.";
    }

    public static string OfHierarchy(HierarchyConstants constants, double share)
    {
        var ownCount = constants.ClassK.Count(k => k != constants.LowestK);
        var percent = Invariant($"{100 * share:F0}%");
        string[] sentences =
        [
            $"The evidence moves the constants {percent} of the way from their estimates to the tuned values.",
            constants.Shifts ? Invariant($"The decay is {constants.Decay:0.####}.") : "There is no decay.",
            Invariant($"Classes with a K of their own: {ownCount}."),
        ];
        return string.Join(" ", sentences);
    }

    private static string? OfVariables(History history)
    {
        if (history.Restatement.Given.Detail is null)
        {
            return null;
        }

        if (history.Variables is not { } fit)
        {
            return "The rating variables were left out, since the held-out periods were predicted better without them.";
        }

        var names = fit
            .Design.Factors.Select(factor => factor.Name)
            .Concat(fit.Design.Covariates.Select(each => each.Name));
        var variance =
            fit.Power == 1 ? "in proportion to the mean" : Invariant($"as the mean to the power {fit.Power}");
        return $"Each prior comes from {Listed(names, 10)}, with a variance that grows {variance}.";
    }

    private static string OfCap(History history)
    {
        if (history.Cap is not { } cap)
        {
            return "Large losses count in full, since no cap predicted better.";
        }

        var percent = Invariant($"{100 * (1 - (1 / history.ExcessLoad)):0.#}%");
        return Invariant(
            $"Large losses are capped (Cap {cap}), and the {percent} cut off is spread over all entities."
        );
    }

    private static string OfLevels(LevelForecast? forecast)
    {
        if (forecast is null)
        {
            return "No trend was applied: the overall change is within forecast error, or did not help to predict.";
        }

        var factor = 1 / forecast.Levels.Average();
        return Invariant(
            $"A period effect was applied: the overall level is forecast at {factor:F3} times its past average."
        );
    }

    private static string Figure(double value) => value >= 1000 ? Invariant($"{value:N0}") : Invariant($"{value:G3}");
}
