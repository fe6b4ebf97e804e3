using MathNet.Numerics.LinearAlgebra;

namespace Credibility.Tests;

public class BuhlmannStraubTests
{
    [Fact]
    public void The_treaties_give_the_published_variances()
    {
        var model = Plain(Treaties())[0].Model;
        Assert.Equal(
            (216.07, 12.45, 17.3),
            (
                Math.Round(model.WithinVariance!.Value, 2),
                Math.Round(model.BetweenVariance!.Value, 2),
                Math.Round(model.K!.Value, 1)
            )
        );
    }

    [Fact]
    public void Meyers_rows_follow_from_his_K_mean_and_319_classes()
    {
        var rows = Csv(Published("meyers-exhibit-1-rows.csv"));
        var others = Enumerable.Range(0, 319 - rows.Count).Select(i => new Cell(Invariant($"other {i}"), 1, 1, 1));
        var estimates = Plain(
            rows.Select(row => new Cell(row.Text("Class"), 1, row["Premium"], row["Premium"] * row["LossRatio"]))
                .Concat(others),
            new()
            {
                K = 4_801_900,
                Mean = 0.5822,
                Correction = Correction.Iso,
            }
        );
        Assert.All(rows.Zip(estimates), pair =>
        {
            Assert.Equal(pair.First["Z"], pair.Second.Z, 0.001);
            Assert.Equal(pair.First["Estimate"], pair.Second.Estimate, 0.001);
        });
    }

    [Fact]
    public void A_hand_calculation_gives_F_and_the_standard_error()
    {
        // Means 2 and 6; s2 = (2 + 2) / 2 = 2; squares 16, so F = 8, a = (16 - 2) / 2 = 7 and Z = 7/8. With 1 and 2
        // degrees, p = 1 - sqrt(F / (F + 2)).
        var estimate = Plain([new("A", 1, 1, 1), new("A", 2, 1, 3), new("B", 1, 1, 5), new("B", 2, 1, 7)])[0];
        var model = (BuhlmannStraubModel)estimate.Model;
        Near(8, model.F);
        Near(1 - Math.Sqrt(0.8), model.PValue);
        Near(2.25, estimate.Estimate);
        Near(Math.Sqrt(7.0 / 8 * (1 + (1.0 / 14))), estimate.StandardError);
    }

    [Fact]
    public void Large_numbers_neither_overflow_nor_cancel()
    {
        Near(
            50_001,
            Plain([
                new("A", 1, 60_000, 60_000 * 50_000.0),
                new("A", 2, 60_000, 60_000 * 50_002.0),
                new("B", 1, 60_000, 6e4),
                new("B", 2, 60_000, 12e4),
            ])[0].Observed
        );
        var shifted = Plain(
            Treaties()
                .Select(cell => new Cell(
                    cell.Id,
                    cell.Period,
                    cell.Weight * 1e10,
                    (cell.Loss + (1e6 * cell.Weight)) * 1e10
                ))
        );
        Assert.All(Plain(Treaties()).Zip(shifted), pair => Near(pair.First.Z, pair.Second.Z, 1e-8));
    }

    [Fact]
    public void Eleven_classes_keep_their_own_labels()
    {
        int[] order = [10, 2, 11, 1, 9, 3, 8, 4, 7, 5, 6];
        var estimates = Plain(
            new[] { 2, 1 }.SelectMany(period =>
                order.Select(id => new Cell(Invariant($"{id}"), period, 1, id + (period == 1 ? 0.5 : -0.5)))
            )
        );
        Assert.Equal(
            order.Select(id => (Invariant($"{id}"), (double?)id)),
            estimates.Select(estimate => (estimate.Id, estimate.Observed))
        );
    }

    [Fact]
    public void Too_little_data_is_an_error_unless_K_is_given()
    {
        Cell[] one = [new("A", 1, 10, 5), new("A", 2, 10, 7)],
            once = [new("A", 1, 10, 5), new("B", 1, 30, 27)];
        Fails(ErrorCode.TooFewEntities, () => Plain(one));
        Fails(ErrorCode.TooFewPeriods, () => Plain(once));
        Fails(ErrorCode.NoData, () => Plain([new("A", 1, 0, 0)]));
        Fails(ErrorCode.TooFewEntities, () => Plain(Treaties().Take(15), new() { Correction = Correction.Iso }));
        Assert.Equal([0.5, 0.75], Plain(once, new() { K = 10 }).Select(estimate => estimate.Z));
        Near(0.8, Plain(one, new() { K = 20, Mean = 1 })[0].Estimate);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Equal_ratios_give_no_credibility_and_a_warning(double ratio)
    {
        var work = new RecordedWork();
        var estimates = Plain(Simulate(1).Cells.Select(cell => cell with { Loss = cell.Weight * ratio }), work: work);
        Assert.All(estimates, estimate => Assert.Equal(0, estimate.Z));
        Near(ratio, estimates[0].Estimate);
        Assert.Equal(double.PositiveInfinity, estimates[0].Model.K);
        Assert.Single(work.Warnings);
    }

    [Fact]
    public void No_variance_within_gives_full_credibility() =>
        Assert.All(Plain([new("A", 1, 3, 0.3), new("A", 2, 7, 0.7), new("B", 1, 1, 5), new("B", 2, 3, 15)]), estimate =>
            Assert.Equal(1, estimate.Z)
        );

    [Fact]
    public void Bad_cells_name_their_Id_and_period_and_reversed_entries_are_absent()
    {
        Assert.Contains(
            "'1', period 9",
            Fails(ErrorCode.NegativeWeight, () => Plain([.. Treaties(), new("1", 9, -1, 0)])).Message
        );
        Fails(ErrorCode.LossWithoutWeight, () => Plain([.. Treaties(), new("1", 9, 0, 1)]));
        Near(
            Plain(Treaties())[0].Model.K!.Value,
            Plain([.. Treaties(), new("1", 9, 0.1, 0), new("1", 9, 0.2, 0), new("1", 9, -0.3, 0)])[0].Model.K
        );
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Estimates_balance_and_rows_of_one_cell_are_summed(int seed)
    {
        var cells = Simulate(seed, periods: 12, gaps: 0.2).Cells;
        var halves = cells
            .SelectMany(cell =>
                new[]
                {
                    cell with
                    {
                        Weight = cell.Weight / 4,
                        Loss = cell.Loss,
                    },
                    cell with
                    {
                        Weight = cell.Weight * 3 / 4,
                        Loss = 0,
                    },
                }
            )
            .Shuffle(seed);
        Near(cells.Sum(cell => cell.Loss), Plain(cells).Sum(estimate => estimate.Weight * estimate.Estimate));
        Near(Plain(cells)[0].Model.K!.Value, Plain(halves)[0].Model.K);
    }

    [Fact]
    public void Known_variances_are_recovered_and_standard_errors_cover()
    {
        var (cells, truth) = Simulate(1, risks: 20_000);
        var estimates = Plain(cells);
        Near(2, estimates[0].Model.WithinVariance, 0.02);
        Near(0.04, estimates[0].Model.BetweenVariance, 0.05);
        Assert.InRange(
            estimates.Average(estimate =>
                Math.Abs(estimate.Estimate - truth[estimate.Id]) <= 2 * estimate.StandardError ? 1 : 0
            ),
            0.945,
            0.965
        );
    }

    [Fact]
    public void The_filter_gives_Heckmans_two_period_weights()
    {
        const double K = 30,
            B = 0.8,
            Recent = 50,
            Older = 20;
        var lifted = Recent * (1 + (Older / K * (1 - (B * B))));
        var estimate = (ShiftingEstimate)
            Plain(
                [new("A", 1, Older, 1), new("A", 2, Recent, 1)],
                new()
                {
                    K = K,
                    Decay = B,
                    Mean = 0,
                }
            )[0];
        Near(B * lifted / (K + lifted + Older), estimate.PeriodWeights["2"]);
        Near(B * B * Older / (K + lifted + Older), estimate.PeriodWeights["1"]);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void The_filter_agrees_with_a_direct_solve_with_gaps(int seed)
    {
        var (k, decay, floor) = (5.0 * seed, 1 - (seed / 13.0), seed % 3 * 0.2);
        var cells = Simulate(seed, risks: 8, periods: 7, gaps: 0.35).Cells;
        var next = cells.Max(cell => cell.Period) + 1;
        var risks = cells
            .GroupBy(cell => cell.Id)
            .Select(group => group.ToArray())
            .Select(own =>
                (
                    Inverse: Matrix<double>
                        .Build.Dense(own.Length, own.Length, (t, u) =>
                            Math.Pow(decay, Math.Abs(own[t].Period - own[u].Period))
                            + (t == u ? (k / own[t].Weight) + floor : 0)
                        )
                        .Inverse(),
                    Ahead: Vector<double>.Build.Dense(own.Length, t => Math.Pow(decay, next - own[t].Period)),
                    Ratios: Vector<double>.Build.Dense(own.Length, t => own[t].Loss / own[t].Weight)
                )
            )
            .ToArray();
        var mean =
            risks.Sum(risk => (risk.Inverse * risk.Ratios).Sum()) / risks.Sum(risk => risk.Inverse.RowSums().Sum());
        foreach (
            var (risk, estimate) in risks.Zip(
                Plain(
                        cells,
                        new()
                        {
                            K = k,
                            Decay = decay,
                            VarianceFloor = floor,
                        }
                    )
                    .Cast<ShiftingEstimate>()
            )
        )
        {
            var weights = risk.Inverse * risk.Ahead;
            Near(mean + (weights * (risk.Ratios - mean)), estimate.Estimate);
            Near(weights.Sum(), estimate.Z);
            Assert.All(weights.Zip(estimate.PeriodWeights.Values), pair => Near(pair.First, pair.Second));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(17)]
    [InlineData(double.PositiveInfinity)]
    public void No_decay_is_Buhlmann_Straub(double k)
    {
        var filter = new ShiftingRisk(PanelOf(Treaties()), new(k), 6);
        Assert.All(Plain(Treaties(), new() { K = k }).Index(), each =>
            Near(each.Item.Estimate, filter.Predict(each.Index))
        );
    }
}
