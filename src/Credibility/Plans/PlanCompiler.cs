namespace Credibility;

/// <summary>Turns a plan's keys into typed parts. The parts that any form may have are built here.</summary>
internal static class PlanCompiler
{
    public static PlanRules Compile(PlanValues values, string planName, PlanEdition edition)
    {
        PlanConsistency.Check(values);
        var keys = new PlanKeyReader(values, planName);
        var form = new PlanForms(keys).PartsOf(FormOf(values));
        var amountDecimals = (int)(keys.Number("AmountDecimals") ?? 0);
        return new()
        {
            Expected = form.Expected,
            Credibility = form.Credibility,
            Claims = Claims(keys, form, amountDecimals),
            Caps = [.. Caps(keys)],
            Eligibility = Eligibility(keys),
            Arap = form.Credibility.HasBallast && keys.Number("Arap") is > 1 and var most ? new(most) : null,
            Table = keys.Table,
            G = values.Number("G"),
            AmountDecimals = amountDecimals,
            ModDecimals = (int)(keys.Number("ModDecimals") ?? 2),
            Edition = edition,

            // These come last, once every part has read its keys.
            MissingKeys = keys.Missing,
            UnusedKeys = keys.Unused,
        };
    }

    public static PlanForm FormOf(PlanValues values) =>
        (PlanForm)Enum.Parse(typeof(PlanForm), values.Text("Form") ?? "");

    public static ExperienceRule Experience(PlanValues values)
    {
        var rule = new ExperienceRule { YearWeights = values.List<decimal>("PeriodWeights") };
        if (values.Part("ExperiencePeriod") is not { } period)
        {
            return rule;
        }

        return rule with
        {
            NewestMonths = (int)period.RequiredNumber("NewestMonths"),
            OldestMonths = (int)period.RequiredNumber("OldestMonths"),
            MaximumMonths = period.RequiredNumber("MaximumMonths"),
            FiscalYearStart = (int?)period.Number("FiscalYearStart"),
        };
    }

    private static ClaimTreatment Claims(PlanKeyReader keys, FormParts form, int amountDecimals)
    {
        var common = new ClaimRules
        {
            // A plan that keeps cents rounds each primary value to a dollar. The others round only the total.
            MultiSplit = MultiSplit(keys.Part("MultiSplit"), toTheDollar: amountDecimals > 0),
            LongshoreLimit = keys.Number("LongshoreLimit"),
            DeathValue = keys.Optional("DeathValue"),
            Exclusion = keys.Number("Exclusion") ?? 0,
            MedicalOnlyShare = keys.Number("MedicalOnlyShare") ?? 1,
            IsNetOfDeductibles = keys.Text("Deductibles") == "Net",
            MultipleClaimLimit = keys.Number("MultipleClaimLimit"),
            Disease = Disease(keys.Part("Disease")),
        };
        var lacksMultiSplit = common.MultiSplit is null && keys.Needs("MultiSplit");
        var isLimitFiled =
            keys.HasColumn("AccidentLimit") || form.AccidentLimit is null || keys.Number("AccidentLimit") is not null;
        return new(keys.Table)
        {
            Common = common,
            SplitPoint = form.SplitPoint,
            MissingMultiSplit = lacksMultiSplit ? keys.MissingNumber("MultiSplit") : null,
            AccidentLimit = form.AccidentLimit,
            IsLimitFromG = !isLimitFiled && keys.Number("AccidentLimitPerG") is not null,
            MedicalOnlyDeduction = keys.Optional("MedicalOnlyDeduction"),
            MultipleClaimPrimaryLimit = keys.Number("MultipleClaimPrimaryLimit"),
            PrimaryLimitExclusion = keys.Text("MultipleClaimPrimaryBasis") == "NetOfExclusion" ? common.Exclusion : 0,
            Liability = form.Liability,
            Catastrophes = new([.. ExcludedCatastrophes(keys)], form.LinksAccidents),
            StatesDeductibles = keys.Text("Deductibles") is not null,
            RefusesGroups = keys.Text("GroupedClaims") == "Refused",
        };
    }

    private static MultiSplit? MultiSplit(PlanValues? part, bool toTheDollar) =>
        part is null
            ? null
            : new(
                part.RequiredNumber("Threshold"),
                part.RequiredNumber("Maximum"),
                part.RequiredNumber("Constant"),
                toTheDollar
            );

    private static DiseaseRule? Disease(PlanValues? part) =>
        part is null
            ? null
            : new(
                part.RequiredNumber("AccidentLimits"),
                part.RequiredNumber("ExpectedShare"),
                part.Number("SplitPoints"),
                part.Number("ExpectedPrimaryShare") ?? 0
            );

    /// <summary>A code with no dates comes first, so that it wins over the same code with them.</summary>
    private static IEnumerable<ExcludedCatastrophe> ExcludedCatastrophes(PlanKeyReader keys)
    {
        foreach (var code in keys.List<string>("ExcludedCatastrophes"))
        {
            yield return new(ClassCode.Canonical(code));
        }

        foreach (var row in keys.List<PlanValues>("ExcludedCatastropheDates"))
        {
            yield return new(ClassCode.Canonical(row.Text("Code") ?? ""), row.Date("From"), row.Date("To"));
        }
    }

    /// <summary>The swing limit comes last, so that no mod is below the one with no claims.</summary>
    private static IEnumerable<ModCap> Caps(PlanKeyReader keys)
    {
        if (SizeCap(keys) is { } sizeCap)
        {
            yield return sizeCap;
        }

        if (keys.List<decimal>("MaximumModByClaimCount") is { Length: > 0 } byCount)
        {
            yield return new ClaimCountCap(byCount);
        }

        if (keys.Number("SingleClaimMaximum") is { } mostAdded)
        {
            yield return new SingleClaimCap(mostAdded);
        }

        if (keys.Optional("ClaimFreeMaximum") is { } claimFree)
        {
            yield return new ClaimFreeCap(claimFree);
        }

        if (SwingCap(keys) is { } swingCap)
        {
            yield return swingCap;
        }
    }

    private static SizeCap? SizeCap(PlanKeyReader keys)
    {
        var bands = keys.List<PlanValues>("MaximumModTable");
        var part = keys.Part("MaximumMod");
        if (part is null && bands.Length == 0)
        {
            return null;
        }

        MaximumModFormula? formula = null;
        if (part is not null)
        {
            var slope = part.RequiredNumber("Slope");
            var g = slope == 0 ? null : keys.Required("G");
            formula = new(part.RequiredNumber("Base"), slope, g, part.Number("PerDollar") ?? 0);
        }

        return new(keys.BandsOf(bands), Array.ConvertAll(bands, band => band.RequiredNumber("MaximumMod")), formula)
        {
            FromClaimCount = (int?)part?.Number("FromClaimCount"),
        };
    }

    /// <summary>SwingLimit holds both ways, except where a one-way limit is given.</summary>
    private static SwingCap? SwingCap(PlanKeyReader keys)
    {
        var bothWays = keys.Optional("SwingLimit");
        var increase = keys.Optional("MaximumIncrease") ?? bothWays;
        var decrease = keys.Number("MaximumDecrease") ?? keys.Number("SwingLimit");
        if (increase is null && decrease is null)
        {
            return null;
        }

        return new(increase, decrease) { ResetToOneAbove = keys.Number("ResetToOneAbove") };
    }

    private static EligibilityRule? Eligibility(PlanKeyReader keys)
    {
        PremiumThresholds? thresholds = null;
        if (keys.Part("Eligibility") is { } part)
        {
            thresholds = new(part.RequiredNumber("Latest24Months"), part.RequiredNumber("AnnualAverage"));
        }

        var rule = new EligibilityRule(thresholds, keys.Number("MinimumPremium"), keys.Number("MinimumExpected"));
        return rule.NeedsPremium || rule.MinimumExpected is not null ? rule : null;
    }
}
