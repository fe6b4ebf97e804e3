using static Credibility.PlanShapes;

namespace Credibility;

public enum PlanForm
{
    Split,
    Bailey,
    SingleSplit,
    VariableSplit,
    CredibilityLimit,
    Liability,
}

/// <summary>Version 1 of the plan format. Keys may be added to it; none may go, or change its meaning.</summary>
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

    private static readonly (string, PlanShape)[] StateKeys =
    [
        ("G", Number(0, 1e6, positive: true)),
        ("SplitPoint", Positive),
        ("MultiSplit", Keys(("Threshold!", Amount), ("Maximum!", Positive), ("Constant!", Amount))),
        ("Swing", Number(0, 100, positive: true)),
        ("Exclusion", Amount),
        ("AccidentLimit", Positive),
        ("AccidentLimitPerG", Number(0, 1e9, positive: true)),
        ("MultipleClaimLimit", AtLeastOne),
        ("MultipleClaimPrimaryLimit", AtLeastOne),
        ("MedicalOnlyShare", Share),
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
        ("SelfRatingPoint", Positive),
        (
            "SelfRating",
            Keys(("Start!", Amount), ("Ballast!", Amount), ("AccidentLimitShare", Number(0, 1, positive: true)))
        ),
        ("Ballast", Curve),
        ("ExcessBallast", Curve),
        ("MinimumWeighting", Share),
        ("MaximumWeighting", Share),
        (
            "Table",
            List(
                Keys(
                    ("From!", Dollars),
                    ("To", Dollars),
                    ("Weighting", Share),
                    ("Ballast", Amount),
                    ("Credibility", Share),
                    ("SplitPoint", Positive),
                    ("AccidentLimit", Positive),
                    ("LimitCharge", Share),
                    ("ExpectedRatio", Number(0, 10, positive: true)),
                    ("MaximumSingleLoss", Positive),
                    ("IncreasedLimitCredibility", Share)
                )
            )
        ),
        ("DRatioFactor", Number(0, 1000, positive: true)),
        ("DRatioTable", List(Keys(("SplitPoint!", Positive), ("DRatio!", Share)))),
        ("ClaimSize", Keys(("Mean!", Positive), ("CV!", Number(0, 1000, positive: true)))),
        ("BasicLimit", Positive),
        ("IncreasedLimits", Keys(("Limit!", Positive), ("ExpectedShare!", Number(0, 100)))),
        ("MaximumMod", Keys(("Base!", AtLeastOne), ("Slope!", Number(0, 1000)))),
        ("MaximumModTable", List(Keys(("From!", Dollars), ("To", Dollars), ("MaximumMod!", AtLeastOne)))),
        ("MaximumModByClaimCount", List(AtLeastOne)),
        ("SwingLimit", Number(0, 1, positive: true)),
        ("Eligibility", Keys(("Latest24Months!", Amount), ("AnnualAverage!", Amount))),
    ];

    private static readonly PlanShape Plan = Keys([
        ("SchemaVersion!", Number(1, Version, whole: true)),
        ("Name!", Text()),
        ("Description", Text()),
        ("Unconfirmed", List(Text())),
        ("Form!", Text("Split", "Bailey", "SingleSplit", "VariableSplit", "CredibilityLimit", "Liability")),
        .. StateKeys,
        (
            "ExperiencePeriod",
            Keys(
                ("NewestMonths!", Months),
                ("OldestMonths!", Months),
                ("MaximumMonths!", Number(12, 1200, whole: true))
            )
        ),
        ("PeriodWeights", List(Number(0, 100))),
        ("ModDecimals", Number(0, 6, whole: true)),
        ("States", Map(Keys(StateKeys))),
    ]);

    public static PlanValues Read(object values)
    {
        // A later version may have keys that this one does not know, so its number is looked at first.
        foreach (var (key, value) in PlanValues.Entries(values) ?? [])
        {
            if (
                key.Equals("SchemaVersion", StringComparison.OrdinalIgnoreCase)
                && value is not null
                && (decimal)Number()(value, key) > Version
            )
            {
                throw ErrorCode.PlanTooNew.Error(
                    $"SchemaVersion is {value}, and this version of Credibility reads up to {Version}. Update the module."
                );
            }
        }

        return (PlanValues)Plan(values, "");
    }

    /// <summary>The rules that hold across keys.</summary>
    public static void Check(PlanValues plan)
    {
        CheckBands(plan, "Table");
        CheckBands(plan, "MaximumModTable");
        CheckRising(plan.List<decimal>("MaximumModByClaimCount"), "MaximumModByClaimCount", strictly: false);
        CheckRising(
            [.. plan.List<PlanValues>("DRatioTable").Select(row => row.Number("SplitPoint")!.Value)],
            "The SplitPoint of DRatioTable",
            strictly: true
        );
        CheckRising(
            [.. plan.List<PlanValues>("DRatioTable").Select(row => row.Number("DRatio")!.Value)],
            "The DRatio of DRatioTable",
            strictly: false
        );
        CheckOrder(plan.Number("SplitPoint"), "SplitPoint", plan.Number("AccidentLimit"), "AccidentLimit");
        CheckOrder(
            plan.Number("MinimumWeighting"),
            "MinimumWeighting",
            plan.Number("MaximumWeighting"),
            "MaximumWeighting"
        );
        CheckOrder(
            plan.Number("BasicLimit"),
            "BasicLimit",
            plan.Part("IncreasedLimits")?.Number("Limit"),
            "IncreasedLimits.Limit"
        );
        CheckOrder(
            plan.Part("ExperiencePeriod")?.Number("NewestMonths"),
            "ExperiencePeriod.NewestMonths",
            plan.Part("ExperiencePeriod")?.Number("OldestMonths"),
            "OldestMonths"
        );
        if (plan.Part("SelfRating")?.Number("Start") is { } start && plan.Number("SelfRatingPoint") <= start)
        {
            throw Invalid($"SelfRatingPoint must be above SelfRating.Start ({start}).");
        }
    }

    private static void CheckBands(PlanValues plan, string key)
    {
        var rows = plan.List<PlanValues>(key);
        for (var i = 0; i < rows.Length; i++)
        {
            var (from, to) = (rows[i].Number("From")!.Value, rows[i].Number("To"));
            CheckOrder(from, Invariant($"{key}[{i + 1}].From"), to, "its To");
            if (i == 0)
            {
                continue;
            }

            var before = rows[i - 1].Number("To")
                ?? throw Invalid($"{key}[{i}] has no To, so it overlaps the next row. Only the last row may be open.");
            if (from != before + 1)
            {
                throw Invalid(
                    $"{key} has {(from > before ? "a gap" : "an overlap")}: row {i} ends at {before} and row {i + 1} begins at {from}. Each From must be the To before it, plus 1."
                );
            }

            static IEnumerable<string> Columns(PlanValues row) =>
                row.Select(entry => entry.Key).Where(name => name != "To");
            foreach (
                var column in Columns(rows[0])
                    .Except(Columns(rows[i]))
                    .Concat(Columns(rows[i]).Except(Columns(rows[0])))
            )
            {
                throw Invalid($"{key}[{i + 1}] and {key}[1] differ in having {column}. Give every row the same keys.");
            }
        }
    }

    private static void CheckRising(decimal[] values, string name, bool strictly)
    {
        for (var i = 1; i < values.Length; i++)
        {
            if (values[i] < values[i - 1] || (strictly && values[i] == values[i - 1]))
            {
                throw Invalid($"{name} must rise, and goes from {values[i - 1]} to {values[i]}.");
            }
        }
    }

    private static void CheckOrder(decimal? lower, string lowerName, decimal? upper, string upperName)
    {
        if (lower > upper)
        {
            throw Invalid($"{lowerName} ({lower}) is above {upperName} ({upper}).");
        }
    }
}
