namespace Credibility.Tests;

/// <summary>What holds for every model.</summary>
public class ModelLawTests
{
    private static readonly Dictionary<string, Func<Panel, Work, Fit>> Models = new()
    {
        ["unbiased"] = (panel, work) => BuhlmannStraub.Fit(panel, new(), work),
        ["iterative"] = (panel, work) =>
            BuhlmannStraub.Fit(panel, new() { Estimator = Estimator.Iterative, Correction = Correction.Iso }, work),
        ["decay"] = (panel, work) => BuhlmannStraub.Fit(panel, new() { Decay = 0.8, VarianceFloor = 0.1 }, work),
        ["gisler"] = (panel, work) => HierarchicalCredibility.Fit(panel, new(), work),
        ["ohlsson"] = (panel, work) => HierarchicalCredibility.Fit(panel, new(HierarchicalEstimator.Ohlsson), work),
        ["hierarchical iterative"] = (panel, work) =>
            HierarchicalCredibility.Fit(panel, new(HierarchicalEstimator.Iterative), work),
        ["per class"] = (panel, work) => HierarchicalCredibility.Fit(panel, new(HierarchicalEstimator.PerClass), work),
        ["multivariate"] = (panel, work) => MultivariateCredibility.Fit(panel, CovarianceEstimator.Sample, work),
        ["regression"] = (panel, work) => RegressionCredibility.Fit(panel, new(), work),
        ["tuned"] = (panel, work) => CredibilityTuner.Fit(panel, new(), work),
        ["tuned hierarchy"] = (panel, work) => CredibilityTuner.Fit(panel, new(Hierarchical: true), work),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    // The middle labels repeat across parents and sort out of their order, which changes actuar's results.
    private static Cell[] Cells(int seed) =>
        [
            .. Simulate(seed, risks: 48, gaps: 0.1, id: risk =>
                Invariant($"T{risk % 3}/M{9 - (risk % 4)}/R{risk / 12}")
            )
                .Cells.Select(cell =>
                    cell with
                    {
                        Loss =
                            cell.Loss
                            + (cell.Weight * ((0.3 * (cell.Id[1] - '0')) + (0.1 * (cell.Id[1] * cell.Id[4] % 5)))),
                    }
                ),
        ];

    [Theory]
    [MemberData(nameof(Names))]
    public void Labels_row_order_and_the_unit_of_money_change_nothing(string model)
    {
        static string Relabel(string id) =>
            string.Join("/", id.Split('/').Select((_, depth) => string.Concat(id.Split('/').Take(depth + 1)) + "x"));
        for (var seed = 1; seed <= 4; seed++)
        {
            var other = Estimates(
                    PanelOf(
                        Cells(seed)
                            .Select(cell => new Cell(
                                Relabel(cell.Id),
                                cell.Period,
                                1000 * cell.Weight,
                                1000 * cell.Loss
                            ))
                            .Shuffle(seed)
                    ),
                    Models[model]
                )
                .ToDictionary(estimate => estimate.Id);
            foreach (
                var (estimate, id) in Estimates(PanelOf(Cells(seed)), Models[model])
                    .Zip(Cells(seed).Select(cell => cell.Id).Distinct())
            )
            {
                // A search stops within its own tolerance.
                Near(
                    estimate.Estimate,
                    other[Relabel(id).Split('/')[2]].Estimate,
                    model.StartsWith("tuned", StringComparison.Ordinal) ? 1e-5 : 1e-9
                );
                Assert.True(model == "regression" || estimate.Z is >= 0 and <= 1);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Losses_that_are_all_zero_give_zero(string model) =>
        Assert.All(Estimates(PanelOf(Cells(1).Select(cell => cell with { Loss = 0 })), Models[model]), estimate =>
            Assert.Equal((0, 0, null), (estimate.Estimate, estimate.Z, estimate.Relativity))
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Odd_little_tables_give_numbers_or_a_catalogued_error(string model)
    {
        var fitted = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var weights = Enumerable
                .Range(0, random.Next(1, 25))
                .Select(_ => random.Next(4) * Math.Pow(10, 3 * random.Next(3)));
            var cells = weights.Select(weight => new Cell(
                Invariant($"C{random.Next(2)}/R{random.Next(3)}"),
                random.Next(5),
                weight,
                weight * random.Next(-1, 3) * random.Next(2)
            ));
            try
            {
                var estimates = Estimates(PanelOf(cells), Models[model]);
                Assert.All(estimates, estimate =>
                    Assert.True(
                        double.IsFinite(
                            estimate.Estimate
                                + estimate.Z
                                + estimate.Complement
                                + (estimate.StandardError ?? 0)
                                + (estimate.Upper - estimate.Lower ?? 0)
                        ) && !double.IsNaN(estimate.Model.K + estimate.Model.WithinVariance ?? 0),
                        Invariant($"seed {seed}")
                    )
                );
                fitted++;
            }
            catch (CredibilityException error)
            {
                // Where F is exactly 1, an iteration only creeps toward its limit of zero.
                var crept = error.Code == ErrorCode.NotSettled && model.EndsWith("iterative", StringComparison.Ordinal);
                Assert.True(
                    crept || error.Code is ErrorCode.NoData or ErrorCode.TooFewEntities or ErrorCode.TooFewPeriods,
                    Invariant($"seed {seed}: {error}")
                );
            }
        }

        Assert.True(fitted > 30);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void One_level_and_one_measure_are_Buhlmann_Straub(int seed)
    {
        var cells = Simulate(seed, gaps: 0.2).Cells;
        foreach (var model in new[] { "gisler", "ohlsson", "per class" })
        {
            Assert.All(Plain(cells).Zip(Estimates(PanelOf(cells), Models[model])), pair =>
            {
                Near(pair.First.Estimate, pair.Second.Estimate);
                Near(pair.First.StandardError!.Value, pair.Second.StandardError);
            });
        }

        Assert.All(Plain(cells).Zip(Estimates(PanelOf(cells), Models["multivariate"])), pair =>
            Near(pair.First.Z, pair.Second.Z)
        );
    }
}
