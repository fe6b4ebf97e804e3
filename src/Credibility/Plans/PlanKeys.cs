namespace Credibility;

/// <summary>Which keys each form of plan needs, and which it has no use for.</summary>
internal static class PlanKeys
{
    /// <summary>The keys without which claims cannot be rated.</summary>
    public static IEnumerable<string> Missing(this PlanRules rules)
    {
        var (form, values, table, selfRating) = (rules.Form, rules.Values, rules.Table, rules.SelfRating);
        bool Lacks(string key) => values[key] is null && !table.Has(key);
        var curves = form == PlanForm.Split && selfRating is null && !table.Has("Weighting");
        (string Key, bool Needed)[] keys =
        [
            ("G", curves || values["MaximumMod"] is not null),
            ("Ballast", curves),
            ("ExcessBallast", curves),
            ("SelfRatingPoint", selfRating is not null && !table.Has("Weighting")),
            ("Swing", form == PlanForm.Bailey && values["SplitPoint"] is null),
            (
                "SplitPoint",
                (form == PlanForm.Split && values["MultiSplit"] is null)
                    || (form is PlanForm.VariableSplit or PlanForm.SingleSplit && Lacks("AccidentLimit"))
            ),
            (
                "AccidentLimit",
                (
                    form == PlanForm.Split
                    && values["AccidentLimitPerG"] is null
                    && selfRating?["AccidentLimitShare"] is null
                )
                    || form == PlanForm.CredibilityLimit
            ),
            ("Credibility", !rules.UsesDRatios),
            ("LimitCharge", form == PlanForm.CredibilityLimit),
            ("BasicLimit", form == PlanForm.Liability),
            ("ExpectedRatio", form == PlanForm.Liability),
            ("MaximumSingleLoss", form == PlanForm.Liability),
            ("IncreasedLimitCredibility", form == PlanForm.Liability && values["IncreasedLimits"] is not null),
        ];
        return keys.Where(key => key.Needed && Lacks(key.Key)).Select(key => key.Key);
    }

    /// <summary>The keys that are set and that this form has no use for.</summary>
    public static IEnumerable<string> Unused(this PlanRules rules)
    {
        var (form, values, table, selfRating) = (rules.Form, rules.Values, rules.Table, rules.SelfRating);
        var curves = form == PlanForm.Split && selfRating is null;
        (string Key, bool Used)[] keys =
        [
            ("G", curves || values["MaximumMod"] is not null || values["AccidentLimitPerG"] is not null),
            (
                "SplitPoint",
                values["MultiSplit"] is null
                    && !table.Has("SplitPoint")
                    && form is not (PlanForm.CredibilityLimit or PlanForm.Liability)
            ),
            ("AccidentLimit", !table.Has("AccidentLimit") && form != PlanForm.Liability),
            ("Swing", form == PlanForm.Bailey && values["SplitPoint"] is null),
            ("SelfRatingPoint", selfRating is not null),
            ("SelfRating", form == PlanForm.Split),
            ("Ballast", curves),
            ("ExcessBallast", curves),
            ("BasicLimit", form == PlanForm.Liability),
            ("IncreasedLimits", form == PlanForm.Liability),
            ("DRatioFactor", rules.UsesDRatios),
            ("DRatioTable", rules.UsesDRatios),
            ("ClaimSize", rules.UsesDRatios),
        ];
        return keys.Where(key => !key.Used && values[key.Key] is not null).Select(key => key.Key);
    }
}
