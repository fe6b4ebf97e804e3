namespace Credibility.Tests;

public class RatemakingTests
{
    private static readonly BookClass[] Book =
    [
        new("0042", 1e6, 2, null),
        new("8810", 1e6, 2, null),
        new("5403", 1e6, 2, null),
    ];

    private static ClassRateOptions Change(double change, double? swing = null) =>
        new()
        {
            OverallChange = change,
            Limits = new(swing, swing),
            Basis = RateBasis.Premium,
        };

    private static List<ClassRate> Rates(ClassRateOptions options, Work work = null)
    {
        var fitted = Plain([new("42", 1, 1, 0.5), new("8810", 1, 1, 1.5)], new() { K = 0, Mean = 1 });
        return ClassRatemaking.Rates(ClassEstimates.Of(fitted), Book, options, [], work ?? new());
    }

    /// <summary>Rates for a book whose first classes have these estimates.</summary>
    private static List<ClassRate> Rates(BookClass[] book, double[] estimates, ClassRateOptions options)
    {
        var own = estimates.Select((estimate, i) => new ClassEstimate(book[i].Class, estimate, 1));
        return ClassRatemaking.Rates(new(own, []), book, options, [], new());
    }

    private static BookClass In(string group, string code, double payroll, double rate) =>
        new(code, payroll, rate, null) { IndustryGroup = group };

    private static IEnumerable<double> Shown(List<ClassRate> rates) => rates.Select(rate => Math.Round(rate.Rate, 9));

    [Fact]
    public void Rates_follow_the_estimates_and_a_new_class_takes_the_mean()
    {
        var work = new RecordedWork();
        Assert.Equal([1.1, 3.3, 2.2], Shown(Rates(Change(0.1), work)));
        Assert.Contains("'5403'", Assert.Single(work.Warnings));
        Assert.Equal([50, 150, 100], Shown(Rates(new() { TotalLoss = 3e6, Basis = RateBasis.Payroll })));
    }

    [Fact]
    public void Limited_rates_still_balance()
    {
        // The outer classes stop at 1.5 and 2.5, so the third must make up 6.3.
        var rates = Rates(Change(0.05, 0.25));
        Assert.Equal([1.5, 2.5, 2.3], Shown(rates));
        Assert.Equal([true, true, false], rates.Select(rate => rate.Capped));
        Assert.All(Rates(Change(0.25, 0.25)), rate => Near(2.5, rate.Rate));
        Assert.All(Rates(Change(-0.25, 0.25)), rate => Near(1.5, rate.Rate));
        Fails(ErrorCode.CannotBalance, () => Rates(Change(0.26, 0.25)));
        Fails(ErrorCode.CannotBalance, () => Rates(Change(-0.26, 0.25)));
    }

    [Fact]
    public void Limits_may_differ_up_and_down_and_be_measured_from_the_target()
    {
        // About +10%, the limits are +5% and +30%: 2.1 and 2.6, which leave 1.9 of 6.6. That is below its limit too,
        // so two classes stop at 2.1 and the other takes 2.4.
        var options = Change(0.1) with { Limits = new(0.2, 0.05, SwingCenter.Target) };
        Assert.Equal([2.1, 2.4, 2.1], Shown(Rates(options)));

        // With no floor, 2.4 leaves 4.2 to share as 1 to 2; the larger share is capped too.
        Assert.Equal([1.8, 2.4, 2.4], Shown(Rates(Change(0.1) with { Limits = new(Increase: 0.2) })));
    }

    [Fact]
    public void Each_industry_group_meets_its_own_target()
    {
        BookClass[] book = [In("A", "1", 100, 1), In("B", "2", 100, 4), In("a", "3", 300, 1)];
        ClassRateOptions Targets(params (string, double)[] changes) =>
            Change(0) with
            {
                GroupChanges = changes.ToDictionary(StringComparer.OrdinalIgnoreCase),
            };

        // Group A needs 5 from relativities of 2 x 1 + 1 x 3.
        Assert.Equal([2, 3, 1], Shown(Rates(book, [2, 7, 1], Targets(("A", 0.25), ("B", -0.25)))));
        Fails(ErrorCode.InvalidParameter, () => Rates(book, [2, 7, 1], Targets(("A", 0.25))));
        Fails(ErrorCode.InvalidParameter, () => Rates(book, [2, 7, 1], Targets(("A", 0), ("B", 0), ("C", 0))));
        Fails(ErrorCode.MissingValue, () => Rates(Book, [1, 1, 1], Targets(("A", 0))));
    }

    [Fact]
    public void Among_pure_premiums_a_new_class_keeps_its_relativity_or_takes_its_groups()
    {
        BookClass[] book =
        [
            In("Building", "5551", 1e6, 10),
            In("Office", "8810", 1e6, 0.2),
            In("Office", "8871", 1e6, 0.14),
            In("Office", "8872", 0, 0),
        ];
        var options = Change(0.04) with { Basis = RateBasis.Payroll };
        var rates = Rates(book, [0.06, 0.002], options);
        Near(0.14 * 1.04, rates[2].Rate);
        Near(rates[1].Rate, rates[3].Rate);
        Fails(ErrorCode.ValueOutOfRange, () => Rates([.. book, In("Farm", "0037", 1, 0)], [0.06, 0.002], options));
    }

    [Fact]
    public void Estimates_of_unknown_basis_are_loss_ratios_only_where_the_book_shows_it()
    {
        BookClass[] book = [new("1", 100, 0.2, null), new("2", 100, 2, null), new("3", 100, 10, null)];
        Near(0.2, Rates(book, [0.6, 0.6, 0.6], new())[0].Rate);
        Fails(ErrorCode.AmbiguousBasis, () => Rates(book, [0.001, 0.012, 0.07], new()));
    }

    [Fact]
    public void A_rate_is_rounded_toward_the_inside_of_its_limits()
    {
        // The limits of 0.37 are 0.3145 and 0.4255. Those of 1.00 are whole cents, and must stay so.
        BookClass[] book =
        [
            .. new[] { 0.37, 0.37, 1, 1 }.Select((rate, i) => In("A", $"{i}", 1, rate)),
            In("A", "X", 1e9, 2),
        ];
        var options = Change(0, 0.15) with { Decimals = 2 };
        Assert.Equal([0.32, 0.42, 0.85, 1.15, 2], Rates(book, [0.1, 9, 0.1, 9, 1], options).Select(rate => rate.Rate));

        var narrow = Change(0.1) with { Limits = new(0.05, 0.05, SwingCenter.Target), Decimals = 2 };
        Fails(ErrorCode.CannotBalance, () => Rates([In("A", "1", 1, 0.04)], [1], narrow));
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Any_feasible_change_balances_within_the_limit(int seed)
    {
        var estimates = Plain(Simulate(seed).Cells);
        var book = estimates
            .Select((estimate, i) => new BookClass(estimate.Id, 1e5 * estimate.Weight, 0.37 + (i % 7), 2 + (i % 5)))
            .ToArray();
        var change = (seed - 6) / 40.0;
        var options = Change(change, 0.2) with { Decimals = 2 };
        var rates = ClassRatemaking.Rates(ClassEstimates.Of(estimates), book, options, [], new());

        var current = book.Sum(row => row.Payroll * row.Rate);
        Near((1 + change) * current, rates.Sum(rate => rate.Payroll * rate.UnroundedRate));
        Near(rates.Sum(rate => rate.Payroll * rate.Rate) / current, 1 + rates[0].AchievedChange.Value);
        Assert.All(rates, rate => Assert.InRange(Math.Round(rate.Change.Value, 12), -0.2, 0.2));
        Assert.All(rates, rate => Assert.Equal(Math.Round(rate.Rate, 2), rate.Rate));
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
