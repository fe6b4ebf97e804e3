namespace Credibility;

/// <summary>
/// The keys that turn a starting plan into a tuned one, for the plan itself and for each of its states.
/// </summary>
internal sealed class PlanChanges(RatingPlan start)
{
    private static readonly string[] OtherWaysToCredibility =
    [
        "Table",
        "SelfRating",
        "SelfRatingPoint",
        "MinimumWeighting",
    ];

    private readonly Dictionary<string, Dictionary<string, object?>> _byState = [];

    public Dictionary<string, object?> Keys { get; } = [];

    /// <summary>Split points are tried in whole hundreds.</summary>
    public static decimal? MovedSplitPoint(PlanRules rules, decimal factor) =>
        rules.Claims.SplitPoint is PlanNumber.Fixed splitPoint
            ? Math.Ceiling(splitPoint.At(0) * factor / 100) * 100
            : null;

    public PlanChanges MoveSplitPoint(decimal factor, double dRatioFactor = 1)
    {
        foreach (var (rules, keys) in EachState())
        {
            if (factor != 1)
            {
                keys["SplitPoint"] = MovedSplitPoint(rules, factor);
            }

            if (dRatioFactor != 1)
            {
                keys["DRatioFactor"] = (decimal)dRatioFactor * (rules.Expected.DRatios?.Factor ?? 1);
            }
        }

        return this;
    }

    public void SetCurves(BallastCurve ballast, BallastCurve excessBallast)
    {
        foreach (var (rules, keys) in EachState())
        {
            foreach (var key in OtherWaysToCredibility.Concat(["Ballast", "ExcessBallast", "MaximumWeighting"]))
            {
                keys[key] = null;
            }

            // The accident limit may have come from the self-rating point, which has gone.
            keys["AccidentLimit"] = (rules.Claims.AccidentLimit as PlanNumber.Fixed)?.At(0);
            keys["G"] = start.HasStates && rules == start.Rules ? rules.G : rules.G ?? 1;
        }

        Keys["Ballast"] = KeysOf(ballast);
        Keys["ExcessBallast"] = KeysOf(excessBallast);
        Keys["MaximumWeighting"] = 1;
    }

    public Dictionary<string, object?> Merged()
    {
        if (_byState.Count > 0)
        {
            Keys["States"] = _byState;
        }

        return start.Values.Merge(Keys);
    }

    private static Dictionary<string, object?> KeysOf(BallastCurve curve) =>
        new()
        {
            ["Numerator"] = curve.Numerator,
            ["Denominator"] = curve.Denominator,
            ["Minimum"] = null,
            ["MinimumPerG"] = null,
        };

    private IEnumerable<(PlanRules Rules, Dictionary<string, object?> Keys)> EachState()
    {
        yield return (start.Rules, Keys);
        foreach (var state in start.States)
        {
            _byState.TryAdd(state, []);
            yield return (start.RulesFor(state), _byState[state]);
        }
    }
}
