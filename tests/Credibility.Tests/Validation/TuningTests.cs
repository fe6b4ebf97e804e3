namespace Credibility.Tests;

public class TuningTests
{
    private static TunedModel Model(IEnumerable<Cell> cells, TuningOptions? options = null, Work? work = null) =>
        (TunedModel)CredibilityTuner.Fit(PanelOf(cells), options ?? new(), work ?? new()).Models[0];

    private static BacktestResult Tuned(IEnumerable<Cell> cells, int holdout) =>
        Backtest.Run(PanelOf(cells), [BacktestMethod.Tuned], holdout, true, new())[0];

    [Fact]
    public void A_scan_gives_every_digit_of_Heckmans_exhibit()
    {
        var rows = Csv(Published("heckman-exhibit-1.csv"));
        var scan = CredibilityTuner.Scan(PanelOf(Treaties()), rows.Select(row => row["K"]), new(Holdout: 1), new());
        Assert.Equal(
            rows.Select(row => (row["HoldoutLoss"], row["Mean"])),
            scan.Select(point => (Math.Round(point.HoldoutLoss, 2), Math.Round(point.Mean, 3)))
        );
    }

    [Fact]
    public void Tuning_K_finds_the_minimum_of_the_exhibit()
    {
        var model = Model(Treaties(), new([TuningParameter.K], 1));
        Assert.Equal(0.115, model.K!.Value, 0.005);
        var flat = Treaties()
            .Where(cell => cell.Period == 5)
            .Sum(cell => cell.Weight * Math.Pow((cell.Loss / cell.Weight) - 8.646, 2));
        Assert.Equal(1 - (7.0 / 5 * 3332.87 / flat), model.Efficiency!.Value, 0.0005);
    }

    [ReferenceFact]
    public void The_automatic_choice_meets_its_target_on_the_public_panels()
    {
        (string Name, int Holdout)[] panels =
        [
            ("workerscomp", 3),
            ("wisconsin-losses", 2),
            ("wisconsin-counts", 2),
            ("schedulep", 3),
            ("hachemeister-bs", 3),
        ];
        var ratios = panels
            .Select(panel => Tuned(PublicPanels.Of(panel.Name), panel.Holdout).RelativeSse!.Value)
            .ToArray();
        Assert.InRange(Math.Exp(ratios.Average(Math.Log)), 0, 0.75);
        Assert.InRange(ratios.Max(), 0, 1.005);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void A_held_out_period_changes_nothing_that_was_fitted_before_it(int seed)
    {
        var cells = Simulate(seed, periods: 7, decay: 0.8)
            .Cells.Select(cell => cell with { Loss = cell.Loss * Math.Pow(1.1, cell.Period) })
            .ToArray();
        var changed = cells.Select(cell => cell.Period == 7 ? cell with { Loss = 9 * cell.Weight } : cell).ToArray();
        Assert.Equal(
            Tuned(cells, 3).Periods.Take(2).Select(period => period.Sse),
            Tuned(changed, 3).Periods.Take(2).Select(period => period.Sse)
        );

        static IEnumerable<double> History(Cell[] book) =>
            Holdout
                .Of(PanelOf(book), 3, new())
                .WithLevels(true, new())
                .Folds.SelectMany(fold => fold.History.Panel.Loss);
        Assert.Equal(History(cells), History(changed));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void With_no_drift_tuning_costs_at_most_two_percent(int seed)
    {
        var book = new SampleBook(new(2000, 6, seed, Decay: 1))
            .Risks()
            .SelectMany(risk => risk.Years.Select(year => new Cell(risk.Id, year.Year, year.Premium, year.Loss)));
        Assert.InRange(Tuned(book, 3).RelativeSse!.Value, 0, 1.02);
        Assert.InRange(Tuned(Simulate(seed, 2000, 6).Cells, 3).RelativeSse!.Value, 0, 1.02);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(0.8)]
    [InlineData(0.95)]
    public void With_drift_the_decay_is_recovered(double decay)
    {
        var (cells, truth) = Simulate(4, 2000, 8, decay: decay);
        Assert.Equal(decay, Model(cells, new([TuningParameter.K, TuningParameter.Decay])).Decay, 0.05);
        var estimates = Estimates(PanelOf(cells), (panel, work) => CredibilityTuner.Fit(panel, new(), work));
        Assert.Equal(decay, ((TunedModel)estimates[0].Model).Decay, 0.05);
        Assert.InRange(
            estimates.Average(estimate =>
                Math.Abs(estimate.Estimate - truth[estimate.Id]) <= 2 * estimate.StandardError ? 1 : 0
            ),
            0.93,
            0.975
        );
    }

    [Fact]
    public void A_trend_is_carried_forward_and_a_shift_in_the_mix_is_not_one()
    {
        var cells = Simulate(5, 1000, 7).Cells;
        var trending = Model(cells.Select(cell => cell with { Loss = cell.Loss * Math.Pow(1.08, cell.Period) }));
        Assert.True(trending.PeriodEffect);
        Near(Math.Pow(1.08, 8), trending.Mean, 0.04);

        // The worse risks grow, so the overall ratio rises though no risk's does.
        var mixed = cells.Select(cell =>
            cell.Id[^1] < '5'
                ? cell
                : cell with
                {
                    Weight = cell.Weight * cell.Period,
                    Loss = (cell.Loss + cell.Weight) * cell.Period,
                }
        );
        Assert.All(Model(mixed).PeriodLevels.Values.DefaultIfEmpty(1), level => Assert.Equal(1, level, 0.01));
    }

    [Fact]
    public void Three_periods_are_enough_and_one_is_not()
    {
        Assert.Equal([2, 3], Model(Treaties().Where(cell => cell.Period <= 3)).HoldoutPeriods);
        Fails(ErrorCode.TooFewPeriods, () => Model(Treaties().Where(cell => cell.Period == 1)));
        Fails(ErrorCode.TooFewPeriods, () => Model(Treaties(), new(Holdout: 5)));
    }

    [Fact]
    public void Each_class_is_tuned_to_its_own_K()
    {
        var cells = Simulate(1, 1500, k: 10, id: risk => Invariant($"Varied/{risk}"))
            .Cells.Concat(Simulate(2, 20_000, k: 300, id: risk => Invariant($"Alike/{risk}")).Cells);
        var model = Model(cells, new([TuningParameter.K], Hierarchical: true));
        Near(10, model.ClassK["Varied"], 0.35);
        Near(300, model.ClassK["Alike"], 0.35);
        Assert.True(model.HoldoutLoss < model.PlainHoldoutLoss);
    }

    [Fact]
    public void Threads_change_nothing_and_a_search_can_be_stopped()
    {
        var cells = Simulate(1, 20_000, 4, decay: 0.8).Cells;
        Assert.Equal(
            Model(cells, work: new() { Threads = 1 }).HoldoutLoss,
            Model(cells, work: new() { Threads = 3 }).HoldoutLoss
        );
        Assert.ThrowsAny<OperationCanceledException>(() => Model(cells, work: new() { Cancellation = new(true) }));
    }
}
