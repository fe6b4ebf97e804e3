using static Credibility.Tests.Books;

namespace Credibility.Tests;

/// <summary>For 2026-07-01, the policies that count began in July of 2022, 2023 and 2024.</summary>
public class AssemblyTests
{
    private const string ByYear =
        "Id,Policy Year,Expected,ExpectedPrimary|A,2022,1000,400|A,2023,1000,400|A,2024,1000,400";
    private const string ByDate =
        "Id,PolicyDate,Expected,ExpectedPrimary|A,2022-07-01,1000,400|A,2023-07-01,1000,400|A,2024-07-01,1000,400";

    private static readonly DateTime July = new(2026, 7, 1);

    [Theory]
    [InlineData(ByYear, "Accident Year")]
    [InlineData(ByYear, "Loss Year")]
    [InlineData(ByYear, "Period")]
    [InlineData(ByDate, "AY")]
    [InlineData(ByDate, "Year")]
    public void A_date_of_loss_beats_the_year_of_the_accident(string exposure, string header)
    {
        var book = BookOf(
            exposure,
            $"Id,{header},Date of Loss,Incurred|A,2025,2025-03-15,100|A,2022,2022-03-15,20|A,2025,2025-08-15,3"
        );
        var sheet = Sheets(SplitPlan(), book, effective: July)[0];
        Assert.Equal((100, 2024), (sheet.ActualPrimary, sheet.ClaimLines[0].Period));
    }

    [Theory]
    [InlineData("Accident Year,PY")]
    [InlineData("Loss Year,Policy Period")]
    public void A_policy_year_beats_an_accident_year_beside_it(string headers) =>
        Assert.Equal(
            100,
            Sheets(
                SplitPlan(),
                BookOf(ByYear, $"Id,{headers},Incurred|A,2025,2024,100|A,2022,2021,20"),
                effective: July
            )[0].ActualPrimary
        );

    [Theory]
    [InlineData(2023, 100, false)] // Both of its policies count.
    [InlineData(2025, 0, true)]
    [InlineData(2022, 100, true)]
    [InlineData(2020, 0, false)]
    public void An_accident_year_alone_is_a_doubt_where_its_two_policies_differ(int year, int counted, bool isDoubted)
    {
        var work = new RecordedWork();
        var sheet = Sheets(
            SplitPlan(),
            BookOf(ByDate, Invariant($"Id,Accident Year,Incurred|A,{year},100")),
            work,
            July
        )[0];
        Assert.Equal(
            (counted, isDoubted),
            (sheet.ActualPrimary, work.Diagnostics.Any(each => each.Code is Check.AccidentYear))
        );
    }

    [Fact]
    public void Payroll_by_accident_year_is_matched_year_to_year() =>
        Assert.Equal(
            100,
            Sheets(
                SplitPlan(),
                BookOf(
                    ByYear.Replace("Policy Year", "Accident Year"),
                    "Id,Accident Year,Incurred|A,2022,100|A,2025,20"
                ),
                effective: July
            )[0].ActualPrimary
        );

    [Theory]
    [InlineData("Id,AccidentDate,Incurred|A,2021-03-15,5", false, "ClaimWithoutExposure@2")]
    [InlineData("Id,AccidentDate,Incurred|A,2021-03-15,-5", true, "")]
    [InlineData("Id,Accident Year,Date of Loss,Incurred|A,2025,2025-03-15,5", false, "")]
    [InlineData("Id,Year,Incurred|A,2019,5|A,2023,-5|A,2024,-6", true, "NegativeClaim@3 NegativeClaim@4")]
    public void A_check_has_the_errors_of_the_rating(string claims, bool isDated, string errors)
    {
        var inputs = new BookInputs([FileOf(ByDate.Replace('|', '\n'))], [FileOf(claims.Replace('|', '\n'))], []);
        var run = new RatingRun(DataChecks.UnknownPlan) { EffectiveDate = isDated ? July : null };
        var findings = DataChecks
            .Run(new(new(), new()), [], null, new(inputs, run))
            .Where(each => each.Severity == FindingSeverity.Error);
        Assert.Equal(errors, string.Join(" ", findings.Select(each => Invariant($"{each.Code}@{each.Line}"))));
    }

    [Fact]
    public void A_history_does_not_guess_the_order_of_day_and_month()
    {
        var book = BookOf(ByDate, "Id,AccidentDate,Incurred|A,3/9/2023,100");
        Fails(ErrorCode.AmbiguousDateOrder, () => new AssembledBook(book, new(SplitPlan()), new(), RatingDepth.Losses));
        Assert.Equal(100, Sheets(SplitPlan(), book)[0].ActualPrimary);
    }

    [Theory]
    [InlineData("01,AL,2024|1,AL,2024|01,AL,2024", 37_000)]
    [InlineData("10,AL,2024|10,AL,2024|10,AL,2024", 37_000)]
    [InlineData("01,AL,2024|01,AL,2024|02,AL,2024", 55_500)]
    [InlineData("01,AL,2024|01,AL,2024|01,AL,2023", 55_500)]
    [InlineData("01,AL,2024|01,AL,2024|01,GA,2024", 55_500)]
    [InlineData("11,AL,2024|11,AL,2024|11,AL,2024", 55_500)]
    public void Catastrophe_numbers_to_10_make_one_accident_within_a_policy_and_state(string claims, int primary)
    {
        var book = BookOf(ByYear, "Id,Incurred,Catastrophe,State,Year|A,20000," + claims.Replace("|", "|A,20000,"));
        Assert.Equal(primary, Sheets(SplitPlan(), book)[0].ActualPrimary);
    }

    [Theory]
    [InlineData("AL,7000|GA,100", true)]
    [InlineData("AL,6900|GA,4900", false)] // 23,600 pooled, and neither state's own test is met.
    [InlineData("AL,6900|GA,5000", true)] // The smaller state's lower threshold is met.
    public void An_interstate_risk_is_eligible_by_any_one_states_own_test(string premiums, bool eligible)
    {
        static object Thresholds(int latest) =>
            Keys(("Eligibility", Keys(("Latest24Months", latest), ("AnnualAverage", latest / 2))));
        var plan = SplitPlan(("States", Keys(("AL", Thresholds(14_000)), ("GA", Thresholds(10_000)))));
        var rows = premiums
            .Split('|')
            .SelectMany(
                (state, i) => new[] { 2023, 2024 }.Select(year => Invariant($"|A,{year},{9000 - i},0,{state}"))
            );
        Assert.Equal(
            eligible,
            Sheets(plan, BookOf("Id,Year,Expected,ExpectedPrimary,State,Premium" + string.Concat(rows)))[0].Eligible
        );
    }

    [Theory]
    [InlineData("Longshore,Incurred|Y,600000|N,600000", 700_000)]
    [InlineData("Accident,Longshore,Incurred|X,Y,600000|X,Y,600000|X,Y,600000", 1_000_000)]
    [InlineData("Deductible,Incurred|1000,5000|1000,400|50000,220000", 174_000)]
    public void Longshore_claims_have_their_own_limit_and_deductibles_come_off_first(string claims, int counted)
    {
        var sheet = Sheet(SplitPlan(("LongshoreLimit", 500_000), ("Deductibles", "Net")), claims);
        Assert.Equal(counted, sheet.ActualPrimary + sheet.ActualExcess);
    }

    [Fact]
    public void The_older_maximum_mod_is_a_formula_too()
    {
        // 1 + 0.00005 (10,000 + 2 x 10,000 / 4).
        var plan = SplitPlan(("G", 4), ("MaximumMod", Keys(("Base", 1), ("Slope", 0.0001), ("PerDollar", 0.00005))));
        Assert.Equal(1.75m, new RiskTotals(null, 10_000, 4000, 900_000, 0).Rate(new(plan), new()).Mod);
    }

    [Theory]
    [InlineData(40_000, 60_000, 1.49, 1.00)]
    [InlineData(70_000, 160_000, 1.49, 1.21)] // M = 1.4, R = 0.35 x 1.25 + 0.65 x 1.643 = 1.505; 0.488 x 0.505^1.25 = 0.208
    [InlineData(70_000, 160_000, 1.15, 1.15)]
    public void ARAP_follows_its_formula(int primary, int excess, double maximum, double factor) =>
        Assert.Equal(
            (decimal)factor,
            new RiskTotals(null, 100_000, 40_000, primary, excess).Rate(new(SplitPlan(("Arap", maximum))), new()).Arap
        );

    [Fact]
    public void ARAP_is_at_most_the_bureaus_1_49() =>
        Assert.Equal(1.49m, new ArapRule(2).Factor(1, 0.1m, new(900_000, 0), new(40_000, 60_000)));

    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(2, 1, 1)] // Payroll given twice.
    [InlineData(1, 100, 1)] // Claims in cents.
    [InlineData(1, 0.001, 1)] // Claims in thousands.
    public void A_book_far_from_its_expected_losses_is_doubted_once(
        double payrollFactor,
        double claimFactor,
        int doubts
    ) => Assert.Equal(doubts, LevelDoubts(1, 1000, payrollFactor, claimFactor).Count);

    [Fact]
    public void A_year_with_no_claims_is_named() =>
        Assert.StartsWith("In 2023", Assert.Single(LevelDoubts(1, 100, withoutYear: 2023)).Message);

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void A_sound_book_of_any_size_is_not_doubted(int seed) =>
        Assert.All([1, 2, 5, 30, 200], (int risks) => Assert.Empty(LevelDoubts(seed, risks)));

    private static List<Diagnostic> LevelDoubts(
        int seed,
        int riskCount,
        double payrollFactor = 1,
        double claimFactor = 1,
        int withoutYear = 0
    )
    {
        var sample = new SampleBook(new(riskCount, 4, seed));
        var years = sample.Risks().SelectMany(risk => risk.Years.Select(year => (Risk: risk, Year: year))).ToList();
        var exposure = years.Select(each =>
            Invariant($"|{each.Risk.Id},{each.Year.Year},{each.Risk.Class.Code},{payrollFactor * each.Year.Payroll}")
        );
        var claims = years
            .Where(each => each.Year.Year != withoutYear)
            .SelectMany(each =>
                each.Year.Claims.Select(claim =>
                    Invariant($"|{each.Risk.Id},{each.Year.Year},{claim.InjuryType},{claimFactor * claim.Incurred}")
                )
            );
        var rates = sample.Classes.Select(each => Invariant($"|{each.Code},{each.Elr},{each.DRatio}"));
        var book = BookOf(
            "Id,Year,Class,Payroll" + string.Concat(exposure),
            "Id,Year,InjuryType,Incurred" + string.Concat(claims),
            "Class,ELR,DRatio" + string.Concat(rates)
        );
        var work = new RecordedWork();
        _ = new AssembledBook(book, new(SplitPlan()), work);
        return work.Diagnostics.FindAll(each => each.Code is Check.LossLevel);
    }
}
