using static Credibility.Tests.Books;

namespace Credibility.Tests;

/// <summary>
/// With three years of 100,000, 40% of it primary, the plan has W = 0.5, a stabilizing value of 140,000 and a
/// denominator of 350,000. A year's expected losses then add 70,000 to the numerator.
/// </summary>
public class ForecastTests
{
    private const string ThreeYears =
        "Id,Year,Expected,ExpectedPrimary,Premium|A,2022,100000,40000,80000|A,2023,100000,40000,80000|A,2024,100000,40000,80000";
    private const string TwoClaims = "Id,AccidentDate,Incurred|A,2022-05-20,18000|A,2024-05-20,10000";

    private static readonly RatingPlan Precise = SplitPlan(("ModDecimals", 4));

    [Theory]
    [InlineData("2024-12-31", 1.0)]
    [InlineData("2025-07-31", 153.0 / 365)]
    public void The_claims_to_come_cost_their_expected_losses_times_the_present_mod(string valued, double shareToCome)
    {
        var forecast = Forecast(ThreeYears, TwoClaims, valued).Single();

        // The present mod is (140,000 + 28,000) / 350,000, and the claim of 2022 leaves with its year.
        Assert.Equal(0.48, forecast.Relativity, 12);
        Assert.Equal(0.4286m, forecast.NoMoreClaims);

        // Three standard errors of the mean of 2,000 draws.
        Assert.Equal((150_000 + (0.48 * 70_000 * shareToCome)) / 350_000, (double)forecast.Mod, 0.008);
        Assert.InRange(forecast.Lower, forecast.NoMoreClaims, forecast.Mod);
        Assert.True(forecast.Upper > forecast.Mod);
        Assert.Equal(80_000 * forecast.Mod, forecast.ModifiedPremium);
    }

    [Fact]
    public void With_every_year_known_the_forecast_is_the_mod()
    {
        var forecast = Forecast(ThreeYears, TwoClaims, "2024-12-31", effective: "2026-01-01").Single();
        Assert.Equal(
            [0.48m, 0.48m, 0.48m, 0.48m],
            [forecast.Mod, forecast.Lower, forecast.Upper, forecast.NoMoreClaims]
        );
    }

    [Fact]
    public void Payroll_that_is_not_given_is_the_newest_policys_grown()
    {
        var forecasts = Forecast(ThreeYears, TwoClaims, "2024-12-31", new(Years: 3, PayrollGrowth: 0.1));

        Assert.Equal([310_000, 331_000, 364_100], forecasts.Select(each => each.Worksheet().Expected));
        Assert.Equal([10_000, 10_000, 0], forecasts.Select(each => each.Worksheet().ActualPrimary));

        // The premium of 2024, three to five years on.
        Assert.Equal([106_480m, 117_128, 128_840.8m], forecasts.Select(each => each.ManualPremium));
    }

    [Fact]
    public void A_short_policy_is_renewed_for_a_year_from_its_end()
    {
        const string Policies =
            "Id,PolicyDate,ExpirationDate,Expected,ExpectedPrimary|A,2023-01-01,2024-01-01,90000,36000|A,2024-01-01,2024-07-01,50000,20000";
        var sheet = Forecast(Policies, null, "2024-12-31", effective: "2027-07-01").Single().Worksheet();

        Assert.Equal(
            ["2023-01-01 90000", "2024-01-01 50000", "2024-07-01 100000", "2025-07-01 100000"],
            sheet
                .ClassLines.Where(line => line.Counts)
                .Select(line => $"{line.PolicyDate:yyyy-MM-dd} {line.Expected:0}")
        );
    }

    [Fact]
    public void Pay_to_date_is_taken_on_to_a_full_year()
    {
        var months = Enumerable
            .Range(1, 43)
            .Select(month => $"|A,{new DateTime(2022, 1, 1).AddMonths(month).AddDays(-1):yyyy-MM-dd},1,100000");
        var forecast = Forecast(
            "Id,Pay Period End,Class,Payroll|A,2025-02-14,1,0|A,2025-03-13,1,0" + string.Concat(months),
            null,
            "2025-07-31",
            rates: "Class,ELR,DRatio|1,1,0.4"
        );

        Assert.Equal(36_000, forecast.Single().Worksheet().Expected);
    }

    [Fact]
    public void A_short_newest_policy_gives_a_full_years_premium()
    {
        const string Policy =
            "Id,PolicyDate,ExpirationDate,Expected,ExpectedPrimary,Premium|A,2025-01-01,2025-07-01,50000,20000,30000";
        Assert.Equal(60_000, Forecast(Policy, null, "2025-06-30").Single().ManualPremium);
    }

    [Fact]
    public void A_state_that_moved_to_its_own_policy_is_renewed_once()
    {
        const string Policies =
            "Id,PolicyDate,ExpirationDate,State,Expected,ExpectedPrimary,Premium|A,2024-01-01,2025-01-01,AL,100000,40000,10|"
            + "A,2024-01-01,2025-01-01,GA,20000,8000,100|A,2024-07-01,2025-07-01,GA,40000,16000,1000";
        var forecast = Forecast(Policies, null, "2024-12-31").Single();

        // AL's renewal of January 2025 counts, and GA's of July does not yet.
        Assert.Equal(260_000, forecast.Worksheet().Expected);
        Assert.Equal(1010, forecast.ManualPremium);
    }

    [Theory]
    [InlineData("2023-07-01,400|2024-07-01,100|2024-10-01,100")]
    [InlineData("2023-07-01,100|2023-10-01,100|2024-01-01,100|2024-04-01,100|2024-07-01,100")]
    [InlineData("2023-07-01,400|2024-07-01,400")]
    public void A_fiscal_year_is_completed_from_its_reports_whatever_their_length(string reports)
    {
        var years = Keys(("NewestMonths", 30), ("OldestMonths", 54), ("MaximumMonths", 36), ("FiscalYearStart", 7));
        var exposure =
            "Id,Class,PolicyDate,Payroll" + string.Concat(reports.Split('|').Select(report => $"|A,1,{report}000"));
        var forecast = Forecast(
            exposure,
            null,
            "2024-12-31",
            effective: "2028-01-01",
            plan: SplitPlan(("ExperiencePeriod", years)),
            rates: "Class,ELR,DRatio|1,1,0.4"
        );

        Assert.Equal(
            [4000, 4000, 4000],
            forecast
                .Single()
                .Worksheet()
                .ClassLines.Where(line => line.Counts)
                .GroupBy(line => line.Period)
                .Select(year => year.Sum(line => line.Expected))
        );
    }

    [Theory]
    [InlineData("Run date 03/15/2027 - Valued as of 12/31/2024")]
    [InlineData("Value Foods Inc|Printed 03/15/2027|Valued as of 12/31/2024")]
    [InlineData("Losses 07/01/2022 to 06/30/2027 valued as of 12/31/2024")]
    [InlineData("Printed as of 03/15/2027|Valuation date:,12/31/2024")]
    [InlineData("12/31/2024 valuation")]
    public void The_valuation_date_is_the_one_that_the_title_says_is(string titles) =>
        Assert.Equal(new(2024, 12, 31), Forecast(ThreeYears, $"{titles}||{TwoClaims}", null).Single().ValuationDate);

    [Fact]
    public void Each_state_has_claims_to_come_from_the_date_of_its_own_loss_run()
    {
        var exposure =
            "Id,Year,State,Expected,ExpectedPrimary"
            + string.Concat(
                Enumerable.Range(2022, 4).Select(year => $"|A,{year},AL,50000,20000|A,{year},GA,50000,20000")
            );
        const string Claims =
            "Id,State,AccidentDate,Valuation Date,Incurred|A,AL,2022-05-20,2025-12-31,18000|A,GA,2024-05-20,2024-12-31,10000";
        var work = new RecordedWork();

        Sheets(Precise, BookOf(exposure, Claims), work, new(2027, 1, 1));

        Assert.Contains(work.Warnings, warning => warning.Contains("'2024-12-31', which is early"));
        Assert.Equal(
            (150_000 + (0.48 * 35_000)) / 350_000,
            (double)Forecast(exposure, Claims, null).Single().Mod,
            0.008
        );
    }

    [Fact]
    public void A_years_forecast_does_not_depend_on_how_many_follow_it() =>
        Assert.Equal(
            $"{Forecast(ThreeYears, TwoClaims, "2024-12-31")[0]}",
            $"{Forecast(ThreeYears, TwoClaims, "2024-12-31", new(Years: 3))[0]}"
        );

    [Fact]
    public void Claims_after_the_valuation_date_are_left_out_and_named()
    {
        var work = new RecordedWork();
        var later = Forecast(ThreeYears, TwoClaims + "|A,2025-03-20,90000", "2024-12-31", work: work);

        Assert.Equal($"{Forecast(ThreeYears, TwoClaims, "2024-12-31")[0]}", $"{later[0]}");
        Assert.Contains(work.Diagnostics, each => each is { Level: DiagnosticLevel.Notice, Dollars: 90_000 });
        Assert.DoesNotContain(work.Diagnostics, each => each.Message.Contains("catastrophe"));
    }

    [Theory]
    [InlineData(ThreeYears, "Valued as of 2024-06-30||" + TwoClaims, "2024-12-31", "counts as free of claims")]
    [InlineData(ThreeYears, "Valued as of 2024-04-30||" + TwoClaims, null, "after its own valuation date")]
    [InlineData(ThreeYears, "Valued as of 2025-12-31||Id,Year,Incurred|A,2025,900", "2025-07-15", "no date of loss")]
    [InlineData(ThreeYears, TwoClaims, "2026-03-31", "ends more than a year before")]
    public void A_gap_in_what_is_known_is_a_doubt(string exposure, string claims, string? valued, string message)
    {
        var work = new RecordedWork();
        Forecast(exposure, claims, valued, new(Years: 2), work: work);
        Assert.Contains(message, Assert.Single(work.Diagnostics, each => each.Level == DiagnosticLevel.Doubt).Message);
    }

    [Fact]
    public void It_needs_a_valuation_date() =>
        Fails(ErrorCode.MissingValue, () => Forecast(ThreeYears, TwoClaims, null));

    [Fact]
    public void Each_years_mod_is_the_next_ones_prior_mod()
    {
        var plan = SplitPlan(("MaximumIncrease", 0.1), ("MaximumDecrease", 0.25));
        var forecasts = Forecast(
            ThreeYears,
            TwoClaims,
            "2024-12-31",
            new(Years: 3) { PriorModOf = _ => 1.6m },
            plan: plan
        );

        Assert.Equal([1.2m, 0.9m, 0.68m], forecasts.Select(each => each.NoMoreClaims));
    }

    [Theory]
    [InlineData(0.25, 5_000)]
    [InlineData(0.4, 18_500)]
    [InlineData(0.7, 18_500)]
    public void The_sizes_of_claims_agree_with_the_D_ratio(double dRatio, int splitPoint)
    {
        var rules = SplitPlan(("SplitPoint", splitPoint)).Rules.Claims.RulesAt(1);
        var mix = ClaimMix.WithDRatio(rules, dRatio).Under(rules);
        Assert.Equal(dRatio, mix.MeanPrimary / (mix.MeanPrimary + mix.MeanExcess), 0.0005);
    }

    [Fact]
    public void A_very_large_risk_has_the_same_mean()
    {
        // Its claims are drawn by amount, and not one by one. W is 1.00, so its present mod is that of its losses.
        var large = ThreeYears.Replace("100000,40000", "1000000000,400000000");
        var claims =
            "Id,Year,Incurred,ClaimCount|A,2022,1000000000,100000|A,2023,1000000000,100000|A,2024,1000000000,100000";
        Assert.Equal(1, (double)Forecast(large, claims, "2024-12-31").Single().Mod, 0.004);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void On_a_synthetic_book_it_is_unbiased_beats_no_change_and_has_a_tenth_above_its_range(int seed)
    {
        var book = SyntheticBook(seed, 3000);
        var present = Sheets(SplitPlan(), book, effective: new(2026, 1, 1));
        var actual = Sheets(SplitPlan(), book, effective: new(2027, 1, 1));
        var forecasts = ModForecasts.Of(book, RunOf(SplitPlan(), "2027-01-01", "2024-12-31"), new(), new());

        var errors = forecasts.Zip(actual, (forecast, mod) => (double)(forecast.Mod - mod.Mod)).ToList();
        var changes = present.Zip(actual, (before, after) => (double)(after.Mod - before.Mod));
        Assert.InRange(errors.Average(), -0.01, 0.01);
        Assert.InRange(errors.Sum(Numbers.Square) / changes.Sum(Numbers.Square), 0, 0.6);
        Assert.InRange(forecasts.Zip(actual).Count(pair => pair.Second.Mod > pair.First.Upper), 210, 390);
    }

    [Fact]
    public void A_risks_forecast_depends_on_the_seed_and_not_on_the_threads_or_the_other_risks()
    {
        var book = SyntheticBook(3, 600);
        List<string> Run(Book of, int threads, int seed = 1) =>
            ModForecasts
                .Of(of, RunOf(Precise, "2027-01-01", "2024-12-31"), new(Seed: seed), new() { Threads = threads })
                .ConvertAll(each => $"{each}");

        var all = Run(book, 1);
        Assert.Equal(all, Run(book, 4));
        Assert.Equal([all[549]], Run(book with { Only = ["r0550"] }, 1));
        Assert.NotEqual([all[549]], Run(book with { Only = ["R0550"] }, 1, seed: 2));
    }

    private static RatingRun RunOf(RatingPlan plan, string effective, string? valued) =>
        new(plan)
        {
            EffectiveDate = DateTime.Parse(effective, System.Globalization.CultureInfo.InvariantCulture),
            ValuationDate = valued is null
                ? null
                : DateTime.Parse(valued, System.Globalization.CultureInfo.InvariantCulture),
            IsForecast = true,
        };

    private static List<ModForecast> Forecast(
        string exposure,
        string? claims,
        string? valued,
        ForecastOptions? options = null,
        string effective = "2027-01-01",
        RatingPlan? plan = null,
        string? rates = null,
        Work? work = null
    )
    {
        var run = RunOf(plan ?? Precise, effective, valued);
        return ModForecasts.Of(BookOf(exposure, claims, rates, run: run), run, options ?? new(), work ?? new());
    }

    private static Book SyntheticBook(int seed, int riskCount)
    {
        var sample = new SampleBook(new(riskCount, 4, seed));
        var years = sample.Risks().SelectMany(risk => risk.Years.Select(year => (risk, year))).ToList();
        var claims = years.SelectMany(each =>
            each.year.Claims.Select(claim =>
                $"|{each.risk.Id},{each.year.Year},{claim.Accident},{claim.InjuryType},{claim.Incurred}"
            )
        );
        return BookOf(
            "Id,Year,Class,Payroll"
                + string.Concat(
                    years.Select(each => $"|{each.risk.Id},{each.year.Year},{each.risk.Class.Code},{each.year.Payroll}")
                ),
            "Id,Year,Accident,InjuryType,Incurred" + string.Concat(claims),
            "Class,ELR,DRatio"
                + string.Concat(sample.Classes.Select(each => Invariant($"|{each.Code},{each.Elr},{each.DRatio}")))
        );
    }
}
