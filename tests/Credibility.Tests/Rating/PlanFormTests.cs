using static Credibility.Tests.Books;

namespace Credibility.Tests;

public class PlanFormTests
{
    private static readonly Dictionary<string, RatingPlan> Forms = new()
    {
        ["Split"] = SplitPlan(("MaximumMod", Keys(("Base", 1.1), ("Slope", 0.00001))), ("SwingLimit", 0.6)),
        ["Bailey"] = Form("Bailey", ("Swing", 0.25)),
        ["SingleSplit"] = Form("SingleSplit", ("Table", OneBand(("Credibility", 0.4), ("SplitPoint", 20_000)))),
        ["VariableSplit"] = Form(
            "VariableSplit",
            ("Exclusion", 250),
            ("MaximumModByClaimCount", new[] { 1.12, 1.4 }),
            ("Table", OneBand(("SplitPoint", 10_000)))
        ),
        ["CredibilityLimit"] = Form(
            "CredibilityLimit",
            ("MultipleClaimLimit", 1),
            ("SwingLimit", 0.25),
            ("Table", OneBand(("Credibility", 0.5), ("AccidentLimit", 40_000), ("LimitCharge", 0.3)))
        ),
        ["Liability"] = Form(
            "Liability",
            ("BasicLimit", 100_000),
            ("Table", OneBand(("Credibility", 0.34), ("ExpectedRatio", 0.87), ("MaximumSingleLoss", 111_400)))
        ),
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    [Theory]
    [InlineData("Bailey", 0.9)] // (25,000 + 5,000 + 60,000) / 100,000
    [InlineData("SingleSplit", 0.7)] // 1 + 0.4 (25,000 - 100,000) / 100,000
    [InlineData("VariableSplit", 0.745)] // (9,750 + 4,750 + 60,000) / 100,000
    [InlineData("CredibilityLimit", 0.875)] // (45,000 x 0.5 + 15,000 + 50,000) / 100,000
    public void Each_form_follows_its_formula(string form, double mod) =>
        Near(mod, Sheet(Forms[form], "Incurred|90000|5000").RawMod);

    [Fact]
    public void An_exclusion_comes_off_each_primary_value_and_an_accident_adds_its_limited_claims()
    {
        Assert.Equal(
            [4750, 9750, 0],
            Sheet(Forms["VariableSplit"], "Incurred|5000|15000|200").ClaimLines.Select(line => line.Primary)
        );
        var sheet = Sheet(SplitPlan(("AccidentLimit", 25_000)), "Accident,Incurred|X,1000|X,2000|X,30000");
        Assert.Equal(28_000, sheet.ActualPrimary + sheet.ActualExcess);
    }

    [Fact]
    public void D_ratios_come_by_class_and_split_point_and_caps_by_claim_count()
    {
        const string Rates = "Class,ELR,SplitPoint,DRatio|1,1,2000,0.1|1,1,10000,0.3";
        var book = BookOf("Id,Class,Payroll|A,1,2400000|B,1,2400000", "Id,Incurred|A,90000|B,90000|B,90000", Rates);
        Assert.Equal(
            [(7200, 1.11m), (7200, 1.4m)],
            Sheets(Forms["VariableSplit"], book).Select(sheet => (sheet.ExpectedPrimary, sheet.Mod))
        );

        // A quarter of 24,000 lies half way between the two split points.
        Assert.Equal(4800, Sheets(Forms["Bailey"], book)[0].ExpectedPrimary);
    }

    [Fact]
    public void Where_the_split_point_moves_the_plans_D_ratios_win_over_a_single_one()
    {
        var plan = Form(
            "VariableSplit",
            (
                "Table",
                new[]
                {
                    Keys(("From", 0), ("To", 9999), ("SplitPoint", 2000)),
                    Keys(("From", 10_000), ("SplitPoint", 10_000)),
                }
            )
        );
        var table = Keys(
            (
                "DRatioTable",
                new[] { Keys(("SplitPoint", 2000), ("DRatio", 0.1)), Keys(("SplitPoint", 10_000), ("DRatio", 0.3)) }
            )
        );
        var (book, work) = (
            BookOf("Id,Class,Payroll|A,1,100000|B,1,2000000", null, "Class,ELR,DRatio|1,1,0.4"),
            new RecordedWork()
        );
        Assert.Equal([100, 6000], Sheets(plan.With(table), book, work).Select(sheet => sheet.ExpectedPrimary));
        Assert.Equal([400, 8000], Sheets(plan, book, work).Select(sheet => sheet.ExpectedPrimary));
        Assert.Equal(2, work.Warnings.Count(warning => warning.Contains("SplitPoint column")));
    }

    [Fact]
    public void A_swing_limit_holds_the_mod_near_the_prior_one()
    {
        var sheets = Sheets(
            Forms["CredibilityLimit"],
            BookOf("Id,Expected,PriorMod|A,100000,1.2|B,100000,0.4|C,100000,")
        );
        Assert.Equal([(0.9m, true), (0.5m, true), (0.65m, false)], sheets.Select(sheet => (sheet.Mod, sheet.Capped)));
    }

    [Fact]
    public void The_liability_example_gives_the_exams_debit()
    {
        var exam = Json(Published("liability-mod.json"));
        var sheet = Sheets(
            Forms["Liability"],
            BookOf(
                "Id,Expected,DevelopmentShare"
                    + string.Concat(
                        exam.Items("rows")
                            .Select(row => $"|A,{row.GetProperty("subject_loss_cost")},{row.GetProperty("ldf")}")
                    ),
                "Id,Incurred" + string.Concat(exam.Items("limited_losses").Select(loss => $"|A,{loss}"))
            )
        )[0];
        Assert.Equal(
            (exam.GetProperty("printed").Dec("unreported"), exam.GetProperty("printed").Num("debit")),
            (sheet.Unreported, Math.Round(sheet.RawMod - 1, 3))
        );
        Assert.Equal(
            105_000 + 111_400 + 103_000,
            Sheet(
                Forms["Liability"],
                "Accident,Incurred,Expense|,250000,5000|,100000,30000|X,60000,1000|X,60000,2000"
            ).ActualPrimary
        );
    }

    [Fact]
    public void Increased_limits_follow_Baileys_second_term()
    {
        var plan = Form(
            "Liability",
            ("BasicLimit", 25_000),
            ("IncreasedLimits", Keys(("Limit", 100_000), ("ExpectedShare", 0.5))),
            (
                "Table",
                OneBand(
                    ("Credibility", 0.4),
                    ("IncreasedLimitCredibility", 0.1),
                    ("ExpectedRatio", 1),
                    ("MaximumSingleLoss", 1e6)
                )
            )
        );
        const double Eb = 100_000,
            Ei = 50_000,
            Ab = 25_000,
            Ai = 75_000;
        Near(
            (Eb + Ei + ((Ab - Eb) * 0.4) + ((Ai - Ei) * 0.1) + (Ei * (Ab - Eb) / Eb * 0.4 * 0.9)) / (Eb + Ei),
            Sheet(plan, "Incurred|500000").RawMod
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_claim_raises_the_mod_by_what_its_line_says(string form)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            // Risk i lacks claim i, and the last has them all.
            var random = new Random(seed);
            var claims = Enumerable
                .Range(0, 12)
                .Select(_ =>
                    Invariant(
                        $"{2022 + random.Next(2)},{"XY  "[random.Next(4)]},{random.Next(5, 7)},{random.Next(3) == 0},{Math.Round(Math.Exp(13 * random.NextDouble()), 2)},{random.Next(9000)}"
                    )
                )
                .ToArray();
            var (size, risks) = (random.Next(3000, 200_000), Enumerable.Range(0, claims.Length + 1).ToArray());
            var book = BookOf(
                "Id,Year,Expected,ExpectedPrimary,PriorMod"
                    + string.Concat(
                        risks.Select(risk =>
                            Invariant($"|{risk},2022,{size},{size / 3},1.1|{risk},2023,{size},{size / 3},1.1")
                        )
                    ),
                "Id,Year,Accident,InjuryType,Disease,Incurred,Expense"
                    + string.Concat(
                        risks.SelectMany(risk =>
                            claims.Where((_, i) => i != risk).Select(claim => Invariant($"|{risk},{claim}"))
                        )
                    )
            );
            var sheets = Sheets(Forms[form], book);
            Assert.Equal(
                sheets.SkipLast(1).Select(sheet => sheet.Mod),
                sheets[^1].ClaimLines.Select(line => line.ModWithout)
            );
            Assert.All(sheets, sheet => Assert.InRange(sheet.Mod, sheet.MinimumMod, sheets[^1].Mod));

            // The quick way, which keeps no lines, gives the same figures.
            Assert.Equal(
                sheets.Select(sheet => (sheet.ActualPrimary, sheet.ActualExcess, sheet.RawMod, sheet.Mod)),
                new AssembledBook(book, new(Forms[form]), new())
                    .Mods()
                    .Select(mod => (mod.ActualPrimary, mod.ActualExcess, mod.RawMod, mod.Mod))
            );
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Losses_equal_to_expected_give_one(string form)
    {
        foreach (var size in Enumerable.Range(1, 40).Select(step => 1000m * step * step))
        {
            var primary = Forms[form].Rules.Expected.DRatios is null ? (double?)null : 0.37 * (double)size;
            var totals = new RiskTotals(null, (double)size, primary, 0, 0);
            var clean = totals.Rate(new(Forms[form]), new());
            totals = totals with
            {
                ActualPrimary = (double)clean.ExpectedPrimary,
                ActualExcess = (double)clean.ExpectedExcess,
            };
            Assert.Equal(1, totals.Rate(new(Forms[form]), new()).RawMod);
        }
    }

    [Fact]
    public void Fifty_thousand_claims_of_one_accident_each_get_a_line()
    {
        var lines = Sheet(
            SplitPlan(),
            "Accident,Incurred" + string.Concat(Enumerable.Repeat("|X,1000", 50_000))
        ).ClaimLines;
        Assert.Equal((50_000, 0), (lines.Count, lines.Max(line => line.Points)));
    }

    [Fact]
    public void Mods_and_faults_keep_their_order_on_any_number_of_threads()
    {
        var book = BookOf(
            "Id,Expected,ExpectedPrimary"
                + string.Concat(
                    Enumerable.Range(0, 5000).Select(i => Invariant($"|R{i},{(i % 900 == 0 ? 0 : 1000 + i)},0"))
                )
        );
        var work = new RecordedWork { Threads = 4 };
        Assert.Equal(
            Enumerable.Range(0, 5000).Where(i => i % 900 != 0).Select(i => 1000m + i),
            new AssembledBook(book, new(SplitPlan()), work).Mods().Select(mod => mod.Expected)
        );
        Assert.Equal(
            ["R0", "R900", "R1800", "R2700", "R3600", "R4500"],
            work.Failures.Select(failure => failure.Target)
        );
    }

    [Fact]
    public void A_comparison_puts_each_change_in_its_own_part()
    {
        var before = new ModFigures("A", 1m, 100_000, 40_000, 40_000, 60_000) { Weights = (0.3, 50_000) };
        ModComparison To(ModFigures after) => ModComparison.Of([before], [after], new([], [])).Single();
        decimal?[] Parts(ModComparison each) =>
            [
                each.ExpectedEffect,
                each.CredibilityEffect,
                each.PrimaryEffect,
                each.ExcessEffect,
                each.CapAndRoundingEffect,
            ];

        Assert.Equal(
            [0, 0, 0.1m, 0.06m, -0.01m],
            Parts(To(before with { Primary = 55_000, Excess = 90_000, Mod = 1.15m }))
        );

        // The new expected losses give (40 + 18 + 63 + 50) / 200, and the new ballast then (40 + 18 + 63 + 100) / 250.
        Assert.Equal(
            [-0.145m, 0.029m, 0, 0, -0.004m],
            Parts(
                To(before with { Expected = 150_000, ExpectedPrimary = 60_000, Weights = (0.3, 100_000), Mod = 0.88m })
            )
        );
        Assert.Equal(
            ["ReferenceOnly", "DifferenceOnly"],
            ModComparison.Of([before], [before with { Id = "B" }], new([], [])).Select(each => each.Side)
        );
    }
}
