namespace Credibility.Tests;

public class BacktestTests
{
    private static BacktestResult Run(IEnumerable<Cell> cells, BacktestMethod method, int holdout = 1) =>
        Backtest.Run(PanelOf(cells), [method], holdout, chosen: true, new())[0];

    [Fact]
    public void The_deviance_follows_a_hand_calculation()
    {
        // The earlier mean is 2, so each cell expects 2: a loss of 4 gives 2 (4 ln 2 - 2), and a loss of 0 gives 4.
        Cell[] cells =
        [
            new("A", 1, 1, 3),
            new("A", 2, 1, 5),
            new("A", 3, 1, 4),
            new("B", 1, 1, 0),
            new("B", 2, 1, 0),
            new("B", 3, 1, 0),
        ];
        Near(8 * Math.Log(2), Run(cells, BacktestMethod.Flat).Deviance);
        Near(1, Run(cells, BacktestMethod.BuhlmannStraub).RelativeDeviance);

        // B's own ratio is 0, so a loss there has no finite deviance.
        cells[5] = cells[5] with { Loss = 1 };
        Assert.Null(Run(cells, BacktestMethod.Raw).Deviance);
    }

    [Fact]
    public void Tuned_uses_the_levels()
    {
        var cells = Simulate(1, risks: 400, k: 600, id: risk => Invariant($"{risk % 4}/{risk}"))
            .Cells.Select(cell => cell with { Loss = cell.Loss + (cell.Weight * (3 + cell.Id[0] - '0')) })
            .ToArray();
        var earlier = PanelOf(cells.Where(cell => cell.Period < 5));
        var estimates = Estimates(earlier, (panel, work) => CredibilityTuner.Fit(panel, new(Hierarchical: true), work));
        var expected = cells
            .Where(cell => cell.Period == 5)
            .Zip(estimates, (cell, estimate) =>
                cell.Weight * Math.Pow((cell.Loss / cell.Weight) - estimate.Estimate, 2)
            );
        Near(expected.Sum(), Run(cells, BacktestMethod.Tuned).Sse);
    }

    [Fact]
    public void Tuned_predicts_the_held_out_period_however_the_periods_are_spaced()
    {
        var cells = Simulate(2, risks: 300, periods: 7, decay: 0.8)
            .Cells.Select(cell => cell with { Loss = cell.Loss * Math.Pow(1.1, cell.Period) })
            .ToArray();
        var spaced = cells.Select(cell => cell with { Period = 5 * cell.Period });
        Near(Run(cells, BacktestMethod.Tuned).Sse, Run(spaced, BacktestMethod.Tuned).Sse, 1e-3);
    }

    [Fact]
    public void A_few_rows_are_numbered_without_room_for_every_label_of_the_table()
    {
        var numbers = new int[4];
        var firstRows = Rows.Number([0, 0, 1, 0], [2_000_000_000, 7, 7, 2_000_000_000], int.MaxValue, 4, numbers);
        Assert.Equal([0, 1, 2, 0], numbers);
        Assert.Equal([0, 1, 2], firstRows);
    }

    [Theory]
    [InlineData(0.0, "no slope beyond chance")]
    [InlineData(0.3, "too little credibility")]
    [InlineData(-0.3, "too much credibility")]
    public void A_diagnosis_needs_a_slope_that_is_more_than_chance(double missed, string expected)
    {
        var matches = Enumerable
            .Range(1, 100)
            .Count(seed =>
            {
                var random = new Random(seed);
                var outcomes = Enumerable
                    .Range(0, 1000)
                    .Select(i => 0.5 + (i / 1000.0))
                    .Select(mod => new Outcome(mod, 1, Math.Pow(mod, 1 + missed) * 2 * random.NextDouble()));
                return Quintiles.Test([new(null, null, [.. outcomes])], new(), new())[0].Diagnosis.Contains(expected);
            });
        Assert.InRange(matches, 90, 100);
    }
}
