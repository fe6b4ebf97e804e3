namespace Credibility.Tests;

public class AccuracyTests
{
    private static Outcome[] TenRisks() =>
        [
            .. Csv(Published("quintiles-ten-risks.csv"))
                .Select(row => new Outcome(row["Mod"], row["Premium"], row["Loss"], Size: row["Premium"])),
        ];

    private static List<QuintileTest> Tests(
        IEnumerable<Outcome> outcomes,
        QuintileOptions? options = null,
        Work? work = null
    ) => Quintiles.Test([new(null, null, [.. outcomes])], options ?? new(), work ?? new());

    [Fact]
    public void The_ten_risks_give_the_exams_statistic()
    {
        var test = Tests(TenRisks())[0];
        Assert.Equal(0.11515, test.Statistic!.Value, 0.000005);
        Assert.True(test.Passed);
        Assert.Contains("too little", test.Diagnosis);
    }

    [Theory]
    [InlineData(null, 0.5618)]
    [InlineData("Raw", 0.7315)]
    [InlineData("Predicted", 0.0105)]
    public void Table_C_gives_Couret_and_Venters_squared_errors(string? column, double printed)
    {
        var rows = Csv(Published("couret-venter-table-c.csv"));
        Assert.Equal(
            printed,
            Quintiles
                .SquaredError(
                    rows.Select(row => (double?)row["Actual"]),
                    rows.Select(row => (double?)(column is null ? 1 : row[column]))
                )!
                .Value,
            0.0001
        );
    }

    [Fact]
    public void Relativities_and_Gini_follow_a_hand_calculation()
    {
        // The Lorenz curve passes through (1/2, 1/4), so Gini = 1/4.
        var test = Tests([new(0.8, 100, 25, 0.2), new(1.2, 100, 75, 1.8)], new(GroupCount: 2))[0];
        Assert.Equal(
            [0.5, 0.18, 0.18, 0.25],
            new[] { test.SseFlat, test.SseRaw, test.SsePrediction, test.Gini }.Select(value =>
                Math.Round(value!.Value, 12)
            )
        );
    }

    [Fact]
    public void Equal_predictions_stay_together()
    {
        var work = new RecordedWork();
        var outcomes = Enumerable.Range(0, 10).Select(i => new Outcome(i < 6 ? 0.9 : i, 1, i));
        Assert.Equal([6, 2, 2], Tests(outcomes, work: work)[0].Groups.Select(group => group.EntityCount));
        Assert.Single(work.Warnings);
        Fails(ErrorCode.TooFewGroups, () => Tests(outcomes.Take(6)));
    }

    [Fact]
    public void Groups_may_have_equal_weight_and_bands_hold_their_lower_edge()
    {
        Assert.Equal(
            [3, 1],
            Tests([new(1, 1, 1), new(2, 1, 1), new(3, 1, 1), new(4, 3, 9)], new(2, EqualBy.Weight))[0]
                .Groups.Select(group => group.EntityCount)
        );
        Assert.Equal([5, 5], Tests(TenRisks(), new(2) { SizeBands = [1100] }).Select(test => test.EntityCount));
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Neither_row_order_nor_threads_change_a_bootstrap(int seed)
    {
        var outcomes = Simulate(seed, risks: 300, periods: 1)
            .Cells.Select(cell => new Outcome(Math.Round(cell.Loss / cell.Weight, 1) + 3, cell.Weight, cell.Loss))
            .ToArray();
        var (one, other) = (
            Tests(outcomes, new(Bootstrap: 50), new() { Threads = 1 })[0],
            Tests(outcomes.Shuffle(seed), new(Bootstrap: 50), new() { Threads = 4 })[0]
        );
        Assert.Equal(one.Groups, other.Groups);
        Assert.Equal((one.StatisticLow, one.StatisticHigh), (other.StatisticLow, other.StatisticHigh));
    }

    [Fact]
    public void A_bootstrap_interval_has_the_width_that_the_normal_law_gives()
    {
        // 1,000 losses of 0 or 2 in each group: the mean has the standard error 1 / sqrt(1000).
        var group = Tests(
            Enumerable.Range(0, 5000).Select(i => new Outcome(1 + i, 1, i % 2 * 2)),
            new(Bootstrap: 1000)
        )[0].Groups[2];
        Near(2 * 1.96 / Math.Sqrt(1000), group.ManualRatioHigh - group.ManualRatioLow, 0.1);
    }

    [Fact]
    public void Meyers_tests_follow_a_hand_calculation()
    {
        // Scaled to the actual 400, the current rates are 100 each and the proposed ones 50, 80, 120 and 150.
        Rivals[] rows =
        [
            new("a", 1, 5, 50, 1),
            new("b", 1, 8, 120, 1),
            new("c", 1, 12, 60, 1),
            new("d", 1, 15, 170, 1),
        ];
        var groups = UnderwritingTest.Run(rows, 20_000, 1, [], new());
        Near(1.15, groups[0].CurrentRatio);
        Near(170.0 / 130, groups[1].ProposedRatio);

        // Of the 15 groups that are not empty, 10 have a lower ratio than 1.15, and one has it.
        Assert.Equal(100 * 10.5 / 15, groups[0].CurrentPercentile!.Value, 1.5);

        // The errors differ by 0.25, -0.21, -0.09 and 0.472, which rank 3, -2, -1 and 4.
        var comparison = new PredictionComparison(rows, []);
        Near((0.25 + 0.04 + 0.16 + 0.49) / 4, comparison.CurrentMse);
        Near(4 / Math.Sqrt(30), comparison.WilcoxonT);
        Assert.Equal(0.4652, comparison.PValue!.Value, 0.0001);
        Assert.Null(
            new PredictionComparison([.. rows.Select(row => row with { Current = 3 * row.Proposed })], []).WilcoxonT
        );
    }

    [Fact]
    public void The_back_test_gives_Heckmans_losses_for_the_mean_and_the_raw_ratios()
    {
        var results = Backtest.Run(PanelOf(Treaties()), [BacktestMethod.Flat, BacktestMethod.Raw], 1, true, new());
        Assert.Equal([(6431.49, 2), (3332.89, 1)], results.Select(result => (Math.Round(result.Sse, 2), result.Rank)));
        Fails(ErrorCode.TooFewPeriods, () => Backtest.Run(PanelOf(Treaties()), [BacktestMethod.Flat], 4, true, new()));
    }
}
