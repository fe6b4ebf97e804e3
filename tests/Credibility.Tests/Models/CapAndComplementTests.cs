namespace Credibility.Tests;

public class CapAndComplementTests
{
    private static RatedRow[] WithComplements(int seed) =>
        [
            .. Simulate(seed)
                .Cells.Select(cell => new RatedRow(
                    cell.Id,
                    cell.Period,
                    cell.Weight,
                    cell.Loss * (cell.Id[1] - '/'),
                    "",
                    "",
                    Size: cell.Id[1] - '/'
                )),
        ];

    [Fact]
    public void Poisson_counts_give_the_textbooks_K()
    {
        // The mean is 1/8, and a = (2.665 - 2/8) / 165.
        var estimates = Plain(
            [new("A", 1, 40, 14), new("B", 1, 90, 12), new("C", 1, 150, 9)],
            new() { Poisson = true }
        );
        Near(0.125 * 165 / 2.415, estimates[0].Model.K);

        // The chi-square of 2 degrees is 2.665 x 8, and its tail is e to the power of minus half of that.
        Near(Math.Exp(-10.66), ((BuhlmannStraubModel)estimates[0].Model).PValue);
        Fails(ErrorCode.ValueOutOfRange, () =>
            Plain([new("A", 1, 1, -1), new("B", 1, 1, 2)], new() { Poisson = true })
        );
    }

    [Fact]
    public void A_cap_follows_a_hand_calculation()
    {
        // With Z = 1/2 about the mean 10, the fitted losses are 6.4 and 13.6. Only the 30 passes its limit.
        var estimates = Plain(
            [new("A", 1, 1, 2), new("A", 2, 1, 3.6), new("B", 1, 1, 4.4), new("B", 2, 1, 30)],
            new() { K = 2, Cap = 0.5 }
        );
        var limit = 13.6 + (0.5 * Math.Sqrt(13.6 * 10));
        var load = 40 / (10 + limit);
        Near(load, ((BuhlmannStraubModel)estimates[0].Model).ExcessLoad);
        Near((0.5 * 2.8 * load) + 5, estimates[0].Estimate);
        Near(17.2, estimates[1].Observed);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Capped_estimates_balance_and_a_high_cap_changes_nothing(int seed)
    {
        var cells = Simulate(seed)
            .Cells.Select((cell, i) => i % 37 == 0 ? cell with { Loss = 3 * cell.Loss } : cell)
            .ToArray();
        var capped = Plain(cells, new() { Cap = 0.3 });
        Assert.True(((BuhlmannStraubModel)capped[0].Model).ExcessLoad > 1);
        Near(cells.Sum(cell => cell.Loss), capped.Sum(estimate => estimate.Weight * estimate.Estimate));
        Assert.All(Plain(cells).Zip(Plain(cells, new() { Cap = 1e6 })), pair =>
            Near(pair.First.Estimate, pair.Second.Estimate)
        );
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Complements_give_the_fit_of_the_ratios_to_them(int seed)
    {
        var rows = WithComplements(seed);
        var relative = Plain(rows.Select(row => new Cell(row.Id, row.Period, row.Weight * row.Size, row.Loss)));
        var panel = RatedBooks.WithCovariates([.. rows, new("new", 5, 0, 0, "", "", 7)], row => row.Size);
        var estimates = Estimates(panel, (each, work) =>
            BuhlmannStraub.Fit(each, new() { HasComplements = true }, work)
        );
        foreach (var (row, plain, estimate) in rows.DistinctBy(row => row.Id).Zip(relative, estimates))
        {
            Near(plain.Z, estimate.Z);
            Near(row.Size * plain.Estimate, estimate.Estimate);
            Near(row.Size * plain.Upper!.Value, estimate.Upper, 1e-3);
        }

        Near(7 * relative[0].Model.Mean, estimates[^1].Estimate);
    }

    [Fact]
    public void A_classical_standard_may_be_in_exposure_with_complements_of_their_own()
    {
        // Z = 1/2 and 1.
        var panel = RatedBooks.WithCovariates(
            [new("A", 1, 100, 300, "", "", 2), new("B", 1, 900, 900, "", "", 5)],
            row => row.Size
        );
        var options = new ClassicalOptions(400, Basis: StandardBasis.Exposure, HasComplements: true);
        Assert.Equal(
            [2.5, 1],
            Estimates(panel, (each, work) => ClassicalCredibility.Fit(each, options, work))
                .Select(estimate => estimate.Estimate)
        );
    }

    [Fact]
    public void A_complement_that_varies_is_a_doubt_and_one_of_zero_is_an_error()
    {
        var work = new RecordedWork();
        var rows = WithComplements(1);
        BuhlmannStraub.Fit(
            RatedBooks.WithCovariates(rows, row => row.Size + row.Period),
            new() { HasComplements = true },
            work
        );
        Assert.Contains(work.Diagnostics, diagnostic =>
            diagnostic is { Level: DiagnosticLevel.Doubt, Code: Check.ComplementVaries }
        );
        Fails(ErrorCode.ValueOutOfRange, () =>
            BuhlmannStraub.Fit(
                RatedBooks.WithCovariates(rows, row => row.Size - 1),
                new() { HasComplements = true },
                work
            )
        );
    }
}
