using MathNet.Numerics.Distributions;

namespace Credibility.Tests;

public class OtherModelTests
{
    [Fact]
    public void A_hierarchy_with_given_constants_follows_Heckmans_equation_6()
    {
        // K_A = 10: Z = 1/2 and 3/4, so the class has the weight 12.5 and the mean 1.6. With K = 12.5 it gets 1.3.
        var estimates = Estimates(PanelOf([new("A/1", 1, 10, 10), new("A/2", 1, 30, 60)]), (panel, work) =>
            HierarchicalCredibility.Fit(panel, new(K: [12.5, 10], Mean: 1), work)
        );
        Near(1.15, estimates[0].Estimate);
        Near(1.825, estimates[1].Estimate);
    }

    [Fact]
    public void Each_class_keeps_its_own_K()
    {
        // s2 = 2. Class A has a = 7, as in the hand calculation for one level; the two risks of B are alike.
        double[] losses = [1, 3, 5, 7, 4, 6, 6, 4];
        var cells = losses.Select((loss, i) => new Cell(Invariant($"{(i < 4 ? 'A' : 'B')}/{i / 2}"), i % 2, 1, loss));
        var estimates = Estimates(PanelOf(cells), (panel, work) =>
            HierarchicalCredibility.Fit(panel, new(HierarchicalEstimator.PerClass), work)
        );
        Assert.Equal([0.875, 0.875, 0, 0], estimates.Select(estimate => Math.Round(estimate.Z, 12)));
    }

    [Fact]
    public void With_no_variance_within_each_entity_counts_once()
    {
        // The classes' means are 2 and 12 whatever the weights, a = 2 below, and above a = 50 - 2/2, so Z = 49/50.
        (string Id, double Weight, double Ratio)[] risks =
        [
            ("A/1", 1, 1),
            ("A/2", 50, 3),
            ("B/1", 7, 11),
            ("B/2", 2, 13),
        ];
        var cells = risks.SelectMany(risk =>
            new[] { 1, 2 }.Select(period => new Cell(risk.Id, period, risk.Weight, risk.Weight * risk.Ratio))
        );
        var top = new GroupedFit(PanelOf(cells), new(), (panel, work) =>
            HierarchicalCredibility.Fit(panel, new(), work)
        ).UpperLevels.First();
        Near(2, top.Observed);
        Near(0.98, top.Z);
    }

    [Fact]
    public void A_hierarchy_recovers_known_variances_and_covers()
    {
        var random = new Random(2);
        var effects = Enumerable.Range(0, 1000).Select(_ => Normal.Sample(random, 0, 0.3)).ToArray();
        double Effect(string id) =>
            effects[int.Parse(id.Split('/')[0], System.Globalization.CultureInfo.InvariantCulture)];
        var (cells, truth) = Simulate(3, risks: 20_000, id: risk => Invariant($"{risk % 1000}/{risk}"));
        var estimates = Estimates(
            PanelOf(cells.Select(cell => cell with { Loss = cell.Loss + (cell.Weight * Effect(cell.Id)) })),
            (panel, work) => HierarchicalCredibility.Fit(panel, new(HierarchicalEstimator.Ohlsson), work)
        );
        var levels = ((HierarchicalModel)estimates[0].Model).Levels;
        Near(0.09, levels[0].BetweenVariance, 0.15);
        Near(0.04, levels[1].BetweenVariance, 0.05);
        double Truth(string id) => truth[id] + Effect(id);
        Assert.InRange(
            estimates.Average(each =>
                Math.Abs(each.Estimate - Truth(each.Parents[0] + "/" + each.Id)) <= 2 * each.StandardError ? 1 : 0
            ),
            0.945,
            0.965
        );
    }

    [Theory]
    [InlineData(CovarianceEstimator.Sample)]
    [InlineData(CovarianceEstimator.Unbiased)]
    public void Rare_injuries_are_estimated_better_together_than_alone(CovarianceEstimator covariance)
    {
        var errors = new double[2, 4];
        foreach (
            var group in Enumerable
                .Range(1, 3)
                .SelectMany(seed =>
                    new SampleBook(new(5000, Seed: seed)).Injuries().GroupBy(row => row.Class.HazardGroup)
                )
        )
        {
            var rows = group.ToDictionary(row => new Cell(row.Class.Code, row.Year, row.Counts[0], 0));
            CredibilityEstimate[] Fit(params int[] types) =>
                Estimates(
                    PanelOf(rows.Keys, cell => [.. types.Select(type => (double)rows[cell].Counts[type])]),
                    (panel, work) => MultivariateCredibility.Fit(panel, covariance, work)
                );
            var together = Fit(1, 2, 3, 4);
            foreach (var type in new[] { 1, 2 })
            {
                foreach (var (i, alone) in Fit(type).Index())
                {
                    var truth = group.First(row => row.Class.Code == alone.Id).Class.Frequencies[type];
                    double[] rivals =
                    [
                        together[(4 * i) + type - 1].Estimate,
                        alone.Estimate,
                        alone.Complement,
                        alone.Observed!.Value,
                    ];
                    Array.ForEach([0, 1, 2, 3], rival => errors[type - 1, rival] += Math.Pow(rivals[rival] - truth, 2));
                }
            }
        }

        Assert.All(new[] { 0, 1 }, type =>
            Assert.All(new[] { 1, 2, 3 }, rival =>
                Assert.True(
                    errors[type, 0] < errors[type, rival],
                    Invariant($"{errors[type, 0]} against {errors[type, rival]}")
                )
            )
        );
    }

    [Fact]
    public void Two_measures_follow_a_hand_calculation()
    {
        // Each has s2 = 2 and a = 7, and their sample covariance is 4. With m = 2: [8 4; 4 8] c = (7, 4), so c = (5/6,
        // 1/12).
        double[][] counts =
        [
            [1, 3],
            [3, 1],
            [5, 7],
            [7, 5],
        ];
        var estimate = (MultivariateEstimate)
            Estimates(
                PanelOf(counts.Select((_, i) => new Cell(i < 2 ? "A" : "B", i, 1, 0)), cell => counts[cell.Period]),
                (panel, work) => MultivariateCredibility.Fit(panel, default, work)
            )[0];
        Near(5.0 / 6, estimate.Z);
        Near(1.0 / 12, estimate.MeasureWeights["M1"]);
        Near(4 - (2 * 11.0 / 12), estimate.Estimate);
    }

    [Fact]
    public void A_measure_that_repeats_another_or_is_all_zero_changes_nothing()
    {
        var work = new RecordedWork();
        var cells = Simulate(1).Cells;
        var alone = Estimates(PanelOf(cells), (panel, each) =>
            MultivariateCredibility.Fit(panel, CovarianceEstimator.Unbiased, each)
        );
        var singular = Estimates(
            PanelOf(cells, cell => [cell.Loss, 2 * cell.Loss, 0]),
            (panel, each) => MultivariateCredibility.Fit(panel, CovarianceEstimator.Unbiased, each),
            work
        );
        Assert.All(alone.Index(), each => Near(each.Item.Estimate, singular[3 * each.Index].Estimate));
        Assert.Equal(0, singular[2].Estimate);
        Assert.Contains("'M2'", Assert.Single(work.Warnings));
    }

    [Fact]
    public void An_impossible_covariance_is_repaired_with_its_diagonal_kept()
    {
        var repaired = Covariances.Repair(
            MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfArray(
                new double[,]
                {
                    { 4, 9 },
                    { 9, 9 },
                }
            )
        )!;
        Assert.Equal([4, 6, 6, 9], repaired.Enumerate().Select(value => Math.Round(value, 9)));
    }

    [Theory]
    [InlineData(RegressionIntercept.Barycenter)]
    [InlineData(RegressionIntercept.Origin)]
    public void A_regression_does_not_depend_on_the_first_year_and_takes_a_short_history(RegressionIntercept intercept)
    {
        var work = new RecordedWork();
        Cell[] cells =
        [
            .. Treaties()
                .Select(cell => cell with { Loss = cell.Loss + (cell.Weight * cell.Period * (cell.Id[0] - '0')) }),
            new("new", 5, 40, 900),
        ];
        CredibilityEstimate[] Fit(int shift) =>
            Estimates(
                PanelOf(cells.Select(cell => cell with { Period = cell.Period + shift })),
                (panel, each) => RegressionCredibility.Fit(panel, new(1, intercept), each),
                work
            );
        Assert.All(Fit(0).Zip(Fit(2020)), pair => Near(pair.First.Estimate, pair.Second.Estimate, 1e-5));
        Assert.Contains(work.Warnings, warning => warning.Contains("'new'"));
    }

    [Fact]
    public void Exact_lines_are_their_own_estimates_and_two_periods_are_too_few()
    {
        var cells = new[] { 1, 2, 4 }
            .SelectMany(slope =>
                Enumerable
                    .Range(1, 4)
                    .Select(t => new Cell(Invariant($"{slope}"), t, t + slope, (t + slope) * (10 + (slope * t))))
            )
            .ToArray();
        Assert.Equal(
            [15, 20, 30],
            Estimates(PanelOf(cells), (panel, work) => RegressionCredibility.Fit(panel, new(), work))
                .Select(estimate => Math.Round(estimate.Estimate, 9))
        );
        Fails(ErrorCode.TooFewPeriods, () =>
            RegressionCredibility.Fit(PanelOf(cells.Where(cell => cell.Period < 3)), new(), new())
        );
    }

    [Fact]
    public void The_classical_standard_is_1082_claims()
    {
        Assert.Equal(1082, Math.Round(ClassicalCredibility.FullStandard()));
        var estimates = Estimates(
            PanelOf([new("A", 1, 1, 2), new("B", 1, 3, 2)], cell => [cell.Loss, cell.Id == "A" ? 100 : 900]),
            (panel, work) => ClassicalCredibility.Fit(panel, new(400), work)
        );
        Assert.Equal(
            [(0.5, 1.5), (1, 0.667)],
            estimates.Select(estimate => (estimate.Z, Math.Round(estimate.Estimate, 3)))
        );
    }

    [Fact]
    public void Poisson_and_gamma_give_the_posterior_mean()
    {
        var prior = new Dictionary<string, double> { ["Shape"] = 3, ["Rate"] = 3 };
        Near(13.0 / 8, BayesCredibility.Estimate(Likelihood.Poisson, prior, 1, [5, 3, 0, 1, 1]).Estimate);
        Fails(ErrorCode.ValueOutOfRange, () => BayesCredibility.Estimate(Likelihood.Poisson, prior, 1, [-1]));
        Fails(ErrorCode.InvalidParameter, () => BayesCredibility.Estimate(Likelihood.Bernoulli, prior, 1, [1]));
    }
}
