namespace Credibility.Tests;

public class RatemakingTests
{
    private static readonly BookClass[] Book =
    [
        new("0042", 1e6, 2, null),
        new("8810", 1e6, 2, null),
        new("5403", 1e6, 2, null),
    ];

    private static List<ClassRate> Rates(ClassRateOptions options, Work? work = null) =>
        ClassRatemaking.Rates(
            Plain([new("42", 1, 1, 0.5), new("8810", 1, 1, 1.5)], new() { K = 0, Mean = 1 }),
            Book,
            options,
            [],
            work ?? new()
        );

    [Fact]
    public void Rates_follow_the_estimates_and_a_new_class_takes_the_mean()
    {
        var work = new RecordedWork();
        Assert.Equal([1.1, 3.3, 2.2], Rates(new(null, 0.1), work).Select(rate => Math.Round(rate.Rate, 12)));
        Assert.Contains("'5403'", Assert.Single(work.Warnings));
        Assert.Equal(
            [50, 150, 100],
            Rates(new(3e6, 0, Basis: RateBasis.Payroll)).Select(rate => Math.Round(rate.Rate, 9))
        );
    }

    [Fact]
    public void Limited_rates_still_balance()
    {
        // The outer classes stop at 1.5 and 2.5, so the third must make up 6.3.
        Assert.Equal(
            [(1.5, true), (2.5, true), (2.3, false)],
            Rates(new(null, 0.05, 0.25)).Select(rate => (Math.Round(rate.Rate, 9), rate.Capped))
        );
        Assert.All(Rates(new(null, 0.25, 0.25)), rate => Near(2.5, rate.Rate));
        Fails(ErrorCode.CannotBalance, () => Rates(new(null, 0.26, 0.25)));
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Any_feasible_change_balances_within_the_limit(int seed)
    {
        var estimates = Plain(Simulate(seed).Cells);
        var book = estimates
            .Select((estimate, i) => new BookClass(estimate.Id, 1e5 * estimate.Weight, 1 + (i % 7), 2 + (i % 5)))
            .ToArray();
        var rates = ClassRatemaking.Rates(estimates, book, new(null, (seed - 6) / 40.0, 0.2), [], new());
        Near(
            (1 + ((seed - 6) / 40.0)) * book.Sum(row => row.Payroll * row.Rate),
            rates.Sum(rate => rate.Payroll * rate.Rate)
        );
        Assert.All(rates, rate => Assert.InRange(Math.Round(rate.Change!.Value, 12), -0.2, 0.2));
    }

    [Fact]
    public void An_excess_ratio_weighs_severities_by_frequency()
    {
        // Every class has 0.1 large claims of 1,000 per base claim of 100. Above 400: 60 of 200.
        var cells = Simulate(1, risks: 3).Cells.Select(cell => cell with { Loss = cell.Weight / 10 });
        var estimates = Estimates(PanelOf(cells), (panel, work) => MultivariateCredibility.Fit(panel, default, work))
            .Cast<MultivariateEstimate>()
            .ToList();
        SeverityEntry[] sizes =
        [
            new("Premium", null, TabulatedSizes.OfClaims([100])),
            new("M0", null, TabulatedSizes.OfClaims([1000])),
        ];
        Assert.Equal(
            [1, 0.3, 0],
            ExcessRatios.Of(estimates, sizes, [0, 400, 1000]).Take(3).Select(row => Math.Round(row.ExcessRatio, 12))
        );
    }
}
