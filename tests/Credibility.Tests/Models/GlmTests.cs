using static Credibility.Tests.RatedBooks;

namespace Credibility.Tests;

public class GlmTests
{
    private static CredibilityEstimate[] Fit(Panel panel, GlmOptions? options = null, Work? work = null) =>
        Estimates(panel, (each, reporter) => GlmCredibility.Fit(each, options ?? new(), reporter), work);

    private static GlmModel ModelOf(CredibilityEstimate[] estimates) => (GlmModel)estimates[0].Model;

    [Theory]
    [InlineData(1)]
    [InlineData(1.5)]
    [InlineData(2)]
    public void With_no_variables_it_is_Buhlmann_Straub(double power)
    {
        var estimates = Fit(PanelOf(Treaties()), new() { Power = power, Estimator = Estimator.Unbiased });
        Assert.All(Plain(Treaties()).Zip(estimates), pair =>
        {
            Near(pair.First.Z, pair.Second.Z);
            Near(pair.First.Complement, pair.Second.Complement);
            Near(pair.First.Estimate, pair.Second.Estimate);
        });
    }

    [Fact]
    public void One_factor_follows_a_hand_calculation()
    {
        // The base is 5. Within a zone the entities are alike, so they have no credibility. With relativities 1 -+ d,
        // the cells, each 1 from its mean, give s2 = (4 / (5 - 5d) + 4 / (5 + 5d)) / 4. Each zone has the weight 20,
        // and the indicated relativity 1 -+ 0.6, so Z = 1 - s2 / (20 x 0.72), and d = 0.6 Z.
        double[] losses = [1, 3, 3, 1, 7, 9, 9, 7];
        var rows = losses.Select(
            (loss, i) => new RatedRow(Invariant($"{i / 2}"), i % 2, 1, loss, i < 4 ? "A" : "B", "", 0)
        );
        var model = ModelOf(Fit(WithZone(rows)));
        var d = model.Relativities[1].Relativity - 1;
        Near(5, model.BaseRate);
        Near(0.6 * (1 - (0.4 / (1 - (d * d)) / 14.4)), d, 1e-8);
        Near(0.575, d, 0.001);
        Near(1 - d, model.Relativities[0].Relativity, 1e-8);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.5)]
    [InlineData(2)]
    public void Known_relativities_are_recovered(double power)
    {
        var model = ModelOf(Fit(WithVariables(Counts(1, 6000)), new() { Power = power }));
        Assert.All(Zones.Concat(Uses).Zip(model.Relativities), pair => Near(pair.First, pair.Second.Relativity, 0.06));
        Near(BaseRate, model.BaseRate, 0.05);
        Near(Slope, model.Coefficients["Size"], 0.08);
        Near(EntityVariance, model.BetweenVariance, 0.15);
    }

    [Fact]
    public void An_exact_table_is_recovered_exactly()
    {
        var rows = Counts(1, 60)
            .Select(row =>
                row with
                {
                    Loss = row.Weight * Zones[row.Zone[1] - '0'] * Uses[row.Use[1] - '0'] * Math.Exp(Slope * row.Size),
                }
            );
        var estimates = Fit(WithVariables(rows));
        Near(Slope, ModelOf(estimates).Coefficients["Size"], 1e-5);
        Assert.All(Zones.Concat(Uses).Zip(ModelOf(estimates).Relativities), pair =>
            Near(pair.First, pair.Second.Relativity, 1e-5)
        );
        Assert.All(estimates, estimate => Near(estimate.Observed!.Value, estimate.Estimate, 1e-5));
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void The_table_gives_each_prior_and_the_estimates_balance(int seed)
    {
        var rows = Counts(seed, 150);
        var options = new GlmOptions { Cap = seed % 2 == 0 ? 1 : null };
        var estimates = Fit(WithVariables(rows), options);
        var model = ModelOf(estimates);
        var table = model.Relativities.ToDictionary(level => level.Level, level => level.Relativity);
        Assert.All(rows.DistinctBy(row => row.Id).Zip(estimates), pair =>
        {
            var (row, estimate) = pair;
            Near(
                model.BaseRate * table[row.Zone] * table[row.Use] * Math.Exp(model.Coefficients["Size"] * row.Size),
                estimate.Complement
            );
        });
        Assert.All(model.Relativities, level =>
            Near((level.Z * level.Indicated!.Value) + 1 - level.Z, level.Relativity, 1e-7)
        );
        Near(rows.Sum(row => row.Loss), estimates.Sum(estimate => estimate.Weight * estimate.Estimate));
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Row_order_units_and_split_rows_change_nothing(int seed)
    {
        var rows = Counts(seed, 100);
        var options = new GlmOptions { Power = 1 + (seed % 3 / 2.0) };
        var halves = rows.Concat(rows)
            .Select(row => row with { Weight = 500 * row.Weight, Loss = 500 * row.Loss, Size = 7 + (1e6 * row.Size) });
        var other = Fit(WithVariables(halves.Shuffle(seed)), options).ToDictionary(estimate => estimate.Id);
        Assert.All(Fit(WithVariables(rows), options), estimate =>
            Near(estimate.Estimate, other[estimate.Id].Estimate, 1e-6)
        );
    }

    [Fact]
    public void The_latest_period_gives_the_prior_and_a_new_level_takes_1()
    {
        RatedRow[] rows =
        [
            .. Counts(1, 300),
            new("new", 5, 0, 0, "Z9", "", 0),
            new("moved", 4, 1, 0, "Z0", "", 0),
            new("moved", 5, 0, 0, "Z4", "", 0),
            new("both", 4, 1, 0, "Z0", "", 0),
            new("both", 4, 3, 1, "Z4", "", 0),
        ];
        var estimates = Fit(WithZone(rows));
        var model = ModelOf(estimates);
        var table = model.Relativities.ToDictionary(level => level.Level, level => model.BaseRate * level.Relativity);
        Assert.Equal(
            (0, 0, 1),
            (model.Relativities[^1].Weight, model.Relativities[^1].Z, model.Relativities[^1].Relativity)
        );
        Near(model.BaseRate, estimates[^3].Estimate);
        Near(table["Z4"], estimates[^2].Complement);
        Near((0.25 * table["Z0"]) + (0.75 * table["Z4"]), estimates[^1].Complement);
    }

    [Fact]
    public void Poisson_counts_need_only_one_period()
    {
        var panel = WithVariables(Counts(1, 4000, periods: 1, exposure: 20));
        Near(EntityVariance, Fit(panel, new() { Poisson = true })[0].Model.BetweenVariance, 0.15);
        Fails(ErrorCode.TooFewPeriods, () => Fit(panel));
    }

    [Fact]
    public void What_cannot_be_fitted_is_a_clear_error()
    {
        var rows = Counts(1, 200);
        var collinear = WithCovariates(rows, row => row.Size, row => row.Period, row => 3 - (2 * row.Size));
        Assert.Contains(
            "'X2' is collinear with 'X0',",
            Fails(ErrorCode.CollinearCovariates, () => Fit(collinear)).Message
        );
        Fails(ErrorCode.CollinearCovariates, () => Fit(WithCovariates(rows, _ => 0.1)));

        // The rows that this covariate marks have no losses, so its coefficient has no finite value.
        var marked = rows.Select(row => row.Zone == "Z0" ? row with { Loss = 0 } : row);
        Fails(ErrorCode.NotSettled, () => Fit(WithCovariates(marked, row => row.Zone == "Z0" ? 1 : 0)));
        Fails(ErrorCode.ValueOutOfRange, () => Fit(WithZone(rows.Select(row => row with { Loss = 0 }))));
        Fails(ErrorCode.LossWithoutWeight, () =>
            WithZone([.. rows, rows[0] with { Zone = "other", Weight = 0, Loss = 1 }])
        );
    }

    [Fact]
    public void A_back_test_predicts_a_period_from_its_own_factors_and_none_of_its_losses()
    {
        var rows = Counts(1, 300)
            .Select(row => row is { Period: 4, Zone: "Z0" } ? row with { Zone = "Z4" } : row)
            .ToArray();
        var known = rows.Select(row => row.Period == 4 ? row with { Weight = 0, Loss = 0 } : row);
        var errors = rows.Where(row => row.Period == 4)
            .Zip(Fit(WithVariables(known)), (row, estimate) =>
                row.Weight * Math.Pow((row.Loss / row.Weight) - estimate.Estimate, 2)
            );
        Near(errors.Sum(), Backtest.Run(WithVariables(rows), [BacktestMethod.Glm], 1, true, new())[0].Sse, 1e-7);
    }
}
