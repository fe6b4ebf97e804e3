namespace Credibility.Tests;

public class AutomaticChoiceTests
{
    private static TunedModel Model(Panel panel, TuningOptions? options = null) =>
        (TunedModel)CredibilityTuner.Fit(panel, options ?? new(), new()).Models[0];

    private static BacktestResult Tuned(Panel panel, int holdout) =>
        Backtest.Run(panel, [BacktestMethod.Tuned], holdout, true, new())[0];

    /// <summary>One cell in forty has a claim of twenty times its mean, whoever the entity is.</summary>
    private static Cell[] WithLargeClaims(int seed) =>
        [
            .. Simulate(seed, risks: 1000, k: 20)
                .Cells.Select((cell, i) => i % 41 == 0 ? cell with { Loss = cell.Loss + 600 } : cell),
        ];

    [Fact]
    public void Large_claims_are_capped_and_other_losses_are_not()
    {
        var model = Model(PanelOf(WithLargeClaims(1)));
        Assert.NotNull(model.Cap);
        Assert.Contains("Large losses are capped", model.Reason);
        Assert.Null(Model(PanelOf(Simulate(1, risks: 1000, k: 20).Cells)).Cap);
    }

    [Fact]
    public void A_tuned_cap_is_the_cap_of_Buhlmann_Straub()
    {
        var cells = WithLargeClaims(2);
        var tuned = Estimates(PanelOf(cells), (panel, work) =>
            CredibilityTuner.Fit(panel, new([TuningParameter.Cap]), work)
        );
        var model = (TunedModel)tuned[0].Model;
        Assert.True(model.HoldoutLoss < model.PlainHoldoutLoss);
        Assert.All(Plain(cells, new() { Cap = model.Cap }).Zip(tuned), pair =>
            Near(pair.First.Estimate, pair.Second.Estimate)
        );
    }

    [Fact]
    public void Rating_variables_lower_the_deviance_and_their_table_gives_the_complements()
    {
        var rows = RatedBooks.Counts(1, 1500, exposure: 1.5);
        var panel = RatedBooks.WithVariables(rows);
        Assert.InRange(Tuned(panel, 1).RelativeDeviance!.Value, 0, 0.97);

        var estimates = Estimates(panel, (each, work) => CredibilityTuner.Fit(each, new([TuningParameter.K]), work));
        var model = (TunedModel)estimates[0].Model;
        var table = model.Relativities.ToDictionary(level => level.Level, level => level.Relativity);
        var exponent = model.Coefficients["Intercept"] + (model.Coefficients["Size"] * rows[0].Size);
        Near(Math.Exp(exponent) * table[rows[0].Zone] * table[rows[0].Use], estimates[0].Complement);
    }

    [Fact]
    public void Variables_that_say_nothing_are_left_out()
    {
        var noise = Enumerable
            .Range(1, 30)
            .Select(k => (Func<RatedRow, double>)(row => Math.Sin(1e3 * k * row.Weight * row.Period)));
        var model = Model(RatedBooks.WithCovariates(RatedBooks.Counts(1, 200), [.. noise]));
        Assert.Empty(model.Coefficients);
        Assert.Contains("rating variables were left out", model.Reason);
    }

    [Fact]
    public void A_covariate_that_one_period_cannot_fit_costs_only_that_fold()
    {
        var panel = RatedBooks.WithCovariates(RatedBooks.Counts(1, 200), row => row.Period);
        Assert.Equal([3, 4], Model(panel).HoldoutPeriods);
    }

    [Fact]
    public void A_hierarchy_recovers_its_decay()
    {
        var cells = Simulate(4, 2000, 8, decay: 0.8, id: risk => Invariant($"{risk % 5}/{risk}"))
            .Cells.Select(cell => cell with { Loss = cell.Loss + (cell.Weight * (cell.Id[0] - '0')) });
        Assert.Equal(
            0.8,
            Model(PanelOf(cells), new([TuningParameter.K, TuningParameter.Decay], Hierarchical: true)).Decay,
            0.05
        );
        Assert.Equal(0.8, Model(PanelOf(cells), new(Hierarchical: true)).Decay, 0.05);
    }

    [Fact]
    public void One_class_that_shifts_is_the_flat_model_that_shifts()
    {
        var cells = Simulate(1, gaps: 0.2, id: risk => Invariant($"All/{risk}")).Cells;
        var predict = new HierarchyConstants([1, 40], [40], Decay: 0.7, Floor: 0.2).Predict(
            HierarchyTrial.TreeOf(PanelOf(cells)),
            6
        );
        var flat = Plain(
            cells,
            new()
            {
                K = 40,
                Decay = 0.7,
                VarianceFloor = 0.2,
            }
        );
        Assert.All(flat.Index(), each => Near(each.Item.Estimate, predict(each.Index)));
    }

    [ReferenceFact]
    public void The_choice_meets_its_target_in_deviance_on_the_public_panels()
    {
        var wisconsin = Public("wisconsin-policy-year.csv");
        string[] factors = ["EntityType"];
        string[] covariates = ["Coverage", "Deductible"];
        BacktestResult[] results =
        [
            Tuned(PanelOf(PublicPanels.Of("workerscomp")), 3),
            Tuned(Rated(wisconsin, "Premium", "Loss", factors, covariates), 2),
            Tuned(Rated(wisconsin, "Premium", "ClaimCount", factors, covariates), 2),
            Tuned(Rated(FrenchMotor(), "Exposure", "Claims", ["Usage", "VehType", "VehPower"], []), 2),
        ];
        Assert.InRange(Math.Exp(results.Average(result => Math.Log(result.RelativeDeviance!.Value))), 0, 0.93);
        Assert.All(results, result =>
            Assert.InRange(Math.Max(result.RelativeDeviance!.Value, result.RelativeSse!.Value), 0, 1.02)
        );
    }

    private static List<Row> FrenchMotor()
    {
        using var file = File.OpenRead(Path.Combine(ReferenceData!, "public-data", "french-motor.csv.gz"));
        using var text = new StreamReader(
            new System.IO.Compression.GZipStream(file, System.IO.Compression.CompressionMode.Decompress)
        );
        return Csv(FileOf(text.ReadToEnd()).Path);
    }

    private static Panel Rated(List<Row> rows, string weight, string loss, string[] factors, string[] logged)
    {
        LabelColumn Labels(string column) => LabelColumn.Of(rows.Select(row => row.Text(column)));
        double[] Numbers(string column) => [.. rows.Select(row => row[column])];
        var columns = new PanelRows(
            rows.Count,
            [Labels("Policy")],
            [.. Numbers("Year").Select(year => (int)year)],
            Numbers(weight),
            [Numbers(loss)]
        );
        double[][] covariates = [.. logged.Select(column => Array.ConvertAll(Numbers(column), Math.Log))];
        return PanelBuilder.Build(
            columns with
            {
                Variables = new(factors, [.. factors.Select(Labels)], logged, covariates),
            },
            new()
        );
    }
}
