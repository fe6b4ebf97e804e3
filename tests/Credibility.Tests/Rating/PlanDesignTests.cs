using static Credibility.Tests.Books;

namespace Credibility.Tests;

public class PlanDesignTests
{
    private static TabulatedSizes Michigan()
    {
        var rows = Csv(Published("michigan-claim-sizes.csv"));
        return new([.. rows.Select(row => row["Size"])], [.. rows.Select(row => row["Survival"])]);
    }

    [Fact]
    public void All_of_Baileys_primary_values_come_out_to_the_dollar()
    {
        Assert.Equal(107.2, Michigan().Mean, 0.05);
        Assert.All(Csv(Published("bailey-primary-values.csv")), row =>
            Assert.Equal(
                row["Primary"],
                PrimaryValue.Of(Michigan(), row["ExpectedClaims"], [row["Loss"]], 1, null, null, []).Single().Primary,
                0.5
            )
        );
    }

    [Theory]
    [InlineData(1, 7.4)]
    [InlineData(10, 29.8)]
    [InlineData(100, 66.1)]
    [InlineData(1000, 94.1)]
    public void His_average_primary_values_come_out(double claims, double average) =>
        Assert.Equal(
            average,
            PrimaryValue.Of(Michigan(), claims, [1], 1, null, null, []).Single().AveragePrimary,
            0.05
        );

    [Theory]
    [InlineData(10, 188, 11.7)]
    [InlineData(100, 1680, 13.9)]
    public void His_average_errors_come_out(double claims, int splitPoint, double error)
    {
        var value = PrimaryValue
            .Of(Michigan(), claims, [1], 1, Form("Bailey", ("SplitPoint", splitPoint)), null, [])
            .Single();
        Assert.Equal(error, value.AverageError!.Value, 0.05);
    }

    [Fact]
    public void His_error_of_5_2_rests_on_primary_values_in_whole_dollars()
    {
        var rows = Csv(Published("michigan-claim-sizes.csv"));
        var values = PrimaryValue
            .Of(Michigan(), 1, rows.Select(row => row["Size"]), 1, Form("Bailey", ("SplitPoint", 11)), null, [])
            .ToArray();
        double Error(Func<double, double> round) =>
            values
                .Select(
                    (value, i) =>
                        (rows[i]["Survival"] - (i + 1 < rows.Count ? rows[i + 1]["Survival"] : 0))
                        * Math.Abs(round(value.Primary) - Math.Min(value.Amount, 11))
                )
                .Sum();
        Assert.Equal(5.2, Error(Math.Round), 1);
        Near(Error(primary => primary), values[0].AverageError);
    }

    [Fact]
    public void Mahlers_exhibit_A2_follows_from_A1() => Assert.All(Csv(Published("mahler-exhibit-a.csv")), row =>
        {
            var band = new SplitCredibility
            {
                BetweenPrimary = row["BetweenPrimary"],
                BetweenExcess = row["BetweenExcess"],
                BetweenCovariance = row["BetweenCovariance"],
                WithinPrimary = row["WithinPrimary"],
                WithinExcess = row["WithinExcess"],
                WithinCovariance = row["WithinCovariance"],
            };
            Assert.Equal(row["PrimaryPct"], 100 * band.PrimaryCredibility!.Value, 7.0);
            Assert.Equal(row["ExcessPct"], 100 * band.ExcessCredibility!.Value, 3.0);
            Assert.Equal(row["BuhlmannPrimaryPct"], 100 * band.BuhlmannPrimaryCredibility!.Value, 3.0);
            Assert.Equal(row["BuhlmannExcessPct"], 100 * band.BuhlmannExcessCredibility!.Value, 3.0);
            Assert.Equal(row["AlternateExcessPct"], 100 * band.AlternateExcessCredibility!.Value, 3.0);
            Assert.True(band.Efficiency >= band.AlternateEfficiency && band.Efficiency >= band.BuhlmannEfficiency);
        });

    [Fact]
    public void Covariances_and_correlations_follow_a_hand_calculation()
    {
        // P is (1, 3), (5, 7), (3, 5) and X is (0, 2), (9, 7), (4, 4). The fourth risk lacks a year.
        double[][] amounts =
        [
            [1, 0],
            [3, 2],
            [5, 9],
            [7, 7],
            [3, 4],
            [5, 4],
            [9, 9],
        ];
        var panel = PanelOf(amounts.Select((_, i) => new Cell(Invariant($"{i / 2}"), i % 2, 1, i)), cell =>
            amounts[(int)cell.Loss]
        );
        var band = SplitCredibility.Measure(panel, null, new()).Single();
        Assert.Equal((3, 1), (band.RiskCount, band.IncompleteCount));
        Assert.Equal(
            [1, 3, 0.666667, 11.666667, 0, 7],
            new[]
            {
                band.WithinPrimary,
                band.BetweenPrimary,
                band.WithinExcess,
                band.BetweenExcess,
                band.WithinCovariance,
                band.BetweenCovariance,
            }.Select(value => Math.Round(value, 6))
        );
        Near(1, PeriodCorrelation.Of(panel, ["Primary"], null, new())[0].Correlation);
    }

    [Fact]
    public void Correlations_fall_by_the_decay()
    {
        var lags = PeriodCorrelation.Of(
            PanelOf(Simulate(1, 20_000, 4, k: 0, decay: 0.7).Cells),
            ["Total"],
            null,
            new()
        );
        Assert.All(lags, lag => Assert.Equal(Math.Pow(0.7, lag.Lag), lag.Correlation!.Value, 0.02));
    }

    [Fact]
    public void D_ratios_follow_a_hand_calculation_and_the_lognormal_formula()
    {
        Near(
            11_000.0 / 31_000,
            TabulatedSizes.OfClaims([1000, 10_000, 90_000]).DRatio(new() { SplitPoint = 5000, AccidentLimit = 20_000 })
        );

        // At its median, a lognormal with sigma 1 has E[min] / mean = Phi(-1) + exp(-1/2) / 2.
        var sizes = new LogNormalSizes(1000 * Math.Exp(0.5), Math.Sqrt(Math.E - 1));
        Near(0.158655254 + (Math.Exp(-0.5) / 2), sizes.DRatio(new() { SplitPoint = 1000 }), 1e-8);
        Near(sizes.Limited(1000), sizes.Average(size => Math.Min(size, 1000)), 1e-6);
    }

    public static TheoryData<string, string> Breaks =>
        new()
        {
            { "none", "" },
            { "negative ballast", "CredibilityInRange" },
            { "growing ballast", "CredibilityRises" },
            { "sudden credibility", "ChargeFalls" },
            { "dropping split", "LargerLossCountsMore" },
            { "exclusion", "DoubleLossAtMostDouble" },
            { "exclusion", "TwoLossesCountMore" },
            { "jumping split", "DollarAddsAtMostDollar" },
        };

    [Theory]
    [MemberData(nameof(Breaks))]
    public void A_plan_built_to_break_an_axiom_fails_it(string fault, string axiom)
    {
        var plan = fault switch
        {
            "negative ballast" => SplitPlan(("Ballast", Curve([-0.1], [1]))),
            "growing ballast" => SplitPlan(("Ballast", Curve([0, 1e-6], [1]))),
            "sudden credibility" => SplitPlan(
                (
                    "Table",
                    new[]
                    {
                        Keys(("From", 1000), ("To", 1999), ("Weighting", 0.1), ("Ballast", 50_000)),
                        Keys(("From", 2000), ("Weighting", 0.1), ("Ballast", 100)),
                    }
                )
            ),
            "dropping split" => SplitPlan(
                ("MultiSplit", Keys(("Threshold", 2000), ("Maximum", 3000), ("Constant", 8000)))
            ),
            "jumping split" => SplitPlan(
                ("MultiSplit", Keys(("Threshold", 2000), ("Maximum", 30_000), ("Constant", 8000)))
            ),
            "exclusion" => SplitPlan(("Exclusion", 250)),
            _ => SplitPlan(),
        };
        var failed = PlanAxioms.Test(plan).Where(test => !test.Passed).ToList();
        Assert.True(axiom == "" ? failed.Count == 0 : failed.Exists(test => test.Test == axiom && test.Expected > 0));
    }

    [Theory]
    [InlineData(CurveShape.Constant, PlanCriterion.SquaredError)]
    [InlineData(CurveShape.Linear, PlanCriterion.Quintiles)]
    [InlineData(CurveShape.Quadratic, PlanCriterion.SquaredError)]
    public void A_tuned_plan_keeps_the_axioms_beats_a_bad_start_and_never_sees_its_test(
        CurveShape shape,
        PlanCriterion criterion
    )
    {
        var risks = new SampleBook(new(3000, 6, Decay: 0.7)).Risks().ToList();
        Book Book(int lastYearFactor) =>
            BookOf(
                "Id,Year,Expected,ExpectedPrimary"
                    + string.Concat(
                        risks.SelectMany(risk =>
                            risk.Years.Select(year =>
                                Invariant($"|{risk.Id},{year.Year},{year.Premium / 2},{year.Premium / 6}")
                            )
                        )
                    ),
                "Id,Year,Incurred"
                    + string.Concat(
                        risks.SelectMany(risk =>
                            risk.Years.SelectMany(year =>
                                year.Claims.Select(claim =>
                                    Invariant(
                                        $"|{risk.Id},{year.Year},{claim.Incurred * (year.Year == 2025 ? lastYearFactor : 1)}"
                                    )
                                )
                            )
                        )
                    )
            );
        var start = SplitPlan(("Ballast", Curve([100], [0, 1])), ("ExcessBallast", Curve([200], [0, 1])));
        var options = new PlanTuningOptions(
            shape == CurveShape.Constant ? Enum.GetValues<PlanTuning>() : [PlanTuning.Curve],
            shape,
            criterion
        );

        var tuned = PlanTuner.Tune(Book(1), start, options, new());
        Assert.All(PlanAxioms.Test(tuned), test => Assert.True(test.Passed, test.Test));
        Assert.InRange(tuned.RelativeScore!.Value, 0, 0.9);
        Assert.Equal(
            Reports.PlanSections.BasisOf(tuned).Values,
            Reports.PlanSections.BasisOf(PlanTuner.Tune(Book(3), start, options, new())).Values
        );
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Any_curves_of_the_family_keep_the_axioms(int seed)
    {
        var random = new Random(seed);
        object Any()
        {
            var curve = CurveFamily.At([
                .. Enumerable.Range(0, CurveFamily.Size).Select(i => (i == 0 ? 20 : 6) * (random.NextDouble() - 0.2)),
            ]);
            return Curve(curve.Numerator, curve.Denominator);
        }

        Assert.All(
            PlanAxioms.Test(SplitPlan(("Ballast", Any()), ("ExcessBallast", Any()), ("MaximumWeighting", 1))),
            test => Assert.True(test.Passed, test.Test)
        );
    }
}
