using static Credibility.PlanShapes;

namespace Credibility;

/// <summary>
/// Version 1 of the plan format. Optional keys may be added to it; none may go, or change its meaning.
/// </summary>
internal static class PlanSchema
{
    public const int Version = 1;

    private static readonly PlanShape Amount = Number(0);
    private static readonly PlanShape Positive = Number(0, positive: true);
    private static readonly PlanShape Share = Number(0, 1);
    private static readonly PlanShape Dollars = Number(0, whole: true);
    private static readonly PlanShape Months = Number(0, 1200, whole: true);
    private static readonly PlanShape AtLeastOne = Number(1, 1000);

    private static readonly PlanShape Curve = Keys(
        ("Numerator!", List(Number())),
        ("Denominator!", List(Number())),
        ("Minimum", Amount),
        ("MinimumPerG", Amount)
    );

    private static readonly (string Name, PlanShape Shape)[] BandKeys =
    [
        ("From!", Dollars),
        ("To", Dollars),
        ("Weighting", Share),
        ("Ballast", Amount),
        ("Credibility", Share),
        ("PrimaryCredibility", Share),
        ("ExcessCredibility", Share),
        ("SplitPoint", Positive),
        ("AccidentLimit", Positive),
        ("LimitCharge", Share),
        ("ExpectedRatio", Number(0, 10, positive: true)),
        ("MaximumSingleLoss", Positive),
        ("IncreasedLimitCredibility", Share),
        ("ClaimFreeMaximum", Number(0, 10, positive: true)),
    ];

    /// <summary>The keys that may differ by state and by date.</summary>
    private static readonly (string Name, PlanShape Shape)[] StateKeys =
    [
        ("G", Number(0, 1e6, positive: true)),
        ("SplitPoint", Positive),
        ("MultiSplit", Keys(("Threshold!", Amount), ("Maximum!", Positive), ("Constant!", Amount))),
        ("Swing", Number(0, 100, positive: true)),
        ("Exclusion", Amount),
        ("AccidentLimit", Positive),
        ("AccidentLimitPerG", Number(0, 1e9, positive: true)),
        ("LongshoreLimit", Positive),
        ("DeathValue", Positive),
        ("MultipleClaimLimit", AtLeastOne),
        ("MultipleClaimPrimaryLimit", AtLeastOne),
        ("MultipleClaimPrimaryBasis", Text("SplitPoint", "NetOfExclusion")),
        ("MedicalOnlyShare", Share),
        ("MedicalOnlyDeduction", Amount),
        ("Deductibles", Text("Gross", "Net")),
        ("GroupedClaims", Text("Allowed", "Refused")),
        (
            "Disease",
            Keys(
                ("AccidentLimits!", Amount),
                ("ExpectedShare!", Number(0, 1000)),
                ("SplitPoints", Amount),
                ("ExpectedPrimaryShare", Number(0, 1000))
            )
        ),
        ("ExcludedCatastrophes", List(Text())),
        ("ExcludedCatastropheDates", List(Keys(("Code!", Text()), ("From", Date()), ("To", Date())))),
        ("SelfRatingPoint", Positive),
        (
            "SelfRating",
            Keys(("Start!", Amount), ("Ballast!", Amount), ("AccidentLimitShare", Number(0, 1, positive: true)))
        ),
        ("Ballast", Curve),
        ("ExcessBallast", Curve),
        ("MinimumWeighting", Share),
        ("MaximumWeighting", Share),
        ("Table", List(Keys(BandKeys))),
        ("DRatioFactor", Number(0, 1000, positive: true)),
        ("DRatioTable", List(Keys(("SplitPoint!", Positive), ("DRatio!", Share)))),
        ("ClaimSize", Keys(("Mean!", Positive), ("CV!", Number(0, 1000, positive: true)))),
        ("BasicLimit", Positive),
        ("IncreasedLimits", Keys(("Limit!", Positive), ("ExpectedShare!", Number(0, 100)))),
        (
            "MaximumMod",
            Keys(
                ("Base!", AtLeastOne),
                ("Slope!", Number(0, 1000)),
                ("PerDollar", Share),
                ("FromClaimCount", Number(1, 1000, whole: true))
            )
        ),
        ("MaximumModTable", List(Keys(("From!", Dollars), ("To", Dollars), ("MaximumMod!", AtLeastOne)))),
        ("MaximumModByClaimCount", List(AtLeastOne)),
        ("SingleClaimMaximum", Share),
        ("SwingLimit", Number(0, 1, positive: true)),
        ("MaximumIncrease", Number(0, 5)),
        ("MaximumDecrease", Share),
        ("ResetToOneAbove", AtLeastOne),
        ("Eligibility", Keys(("Latest24Months!", Amount), ("AnnualAverage!", Amount))),
        ("MinimumPremium", Amount),
        ("MinimumExpected", Amount),
        ("Arap", Arap),
    ];

    private static readonly PlanShape Dated = List(Keys([("State", Text()), ("EffectiveDate", Date()), .. StateKeys]));

    private static readonly (string Name, PlanShape Shape)[] PlanKeys =
    [
        ("SchemaVersion!", Number(1, Version, whole: true)),
        ("Name!", Text()),
        ("Description", Text()),
        ("Unconfirmed", List(Text())),
        ("Form!", Text([.. Enum.GetValues(typeof(PlanForm)).Cast<PlanForm>().Select(form => form.ToString())])),
        ("Jurisdiction", Text()),
        ("InForceFrom", Date()),
        ("IndependentStates", List(Text())),
        (
            "Needs",
            List(Text("MultiSplit", "DeathValue", "MedicalOnlyDeduction", "ClaimFreeMaximum", "MaximumIncrease"))
        ),
        .. StateKeys,
        (
            "ExperiencePeriod",
            Keys(
                ("NewestMonths!", Months),
                ("OldestMonths!", Months),
                ("MaximumMonths!", Number(12, 1200, whole: true)),
                ("FiscalYearStart", Number(2, 12, whole: true))
            )
        ),
        ("PeriodWeights", List(Number(0, 100))),
        ("ExposureBasis", Text("Payroll", "Hours")),
        ("AmountDecimals", Number(0, 2, whole: true)),
        ("ModDecimals", Number(0, 6, whole: true)),
        (
            "Terms",
            Keys(
                ("Mod", Text()),
                ("ELR", Text()),
                ("DRatio", Text()),
                ("SplitPoint", Text()),
                ("AccidentLimit", Text()),
                ("Period", Text())
            )
        ),
        ("EarlierRules", List(Keys([("Until!", Date()), .. StateKeys]))),
        ("States", Map(Keys(StateKeys))),
        ("StateValues", Dated),
        ("StateTables", Dated),
    ];

    private static readonly PlanShape Plan = Keys(PlanKeys);

    public static IEnumerable<string> KeyNames => PlanKeys.Select(key => key.Name.TrimEnd('!'));

    /// <summary>The columns that a band of a Table may have.</summary>
    public static IEnumerable<string> BandColumns => BandKeys.Select(key => key.Name.TrimEnd('!'));

    public static IEnumerable<string> StateKeyNames => StateKeys.Select(key => key.Name);

    public static PlanValues Read(object values)
    {
        // A later version may have keys that this one does not know, so its number is looked at first.
        foreach (var (key, value) in PlanValues.Entries(values) ?? [])
        {
            var isVersion = key.Equals("SchemaVersion", StringComparison.OrdinalIgnoreCase);
            if (isVersion && value is not null && (decimal)Number()(value, key) > Version)
            {
                throw ErrorCode.PlanTooNew.Error(
                    $"SchemaVersion is {value}, and this version of Credibility reads up to {Version}. Update the module."
                );
            }
        }

        return (PlanValues)Plan(values, "");
    }

    /// <summary>
    /// ARAP is held as its largest factor. It may be given as $true, that factor, or @{ Maximum = it }.
    /// </summary>
    private static object Arap(object value, string path)
    {
        var factor = Number(1, 2);
        return value switch
        {
            bool applies => applies ? ArapRule.LargestFactor : 1m,
            IConvertible => factor(value, path),
            _ => ((PlanValues)Keys(("Maximum", factor))(value, path)).Number("Maximum") ?? ArapRule.LargestFactor,
        };
    }
}
