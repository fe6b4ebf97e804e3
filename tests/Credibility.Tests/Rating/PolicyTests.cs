using static Credibility.Tests.Books;

namespace Credibility.Tests;

/// <summary>
/// Policies' terms, and risks in several states. For 2027-01-01, policies count that began from 2022-04-01 to
/// 2025-04-01.
/// </summary>
public class PolicyTests
{
    private const string Head = "Id,PolicyDate,State,Expected,ExpectedPrimary,Premium";
    private static readonly DateTime Effective = new(2027, 1, 1);
    private static readonly RatingPlan Thresholds = SplitPlan(
        ("Eligibility", Keys(("Latest24Months", 14_000), ("AnnualAverage", 7000)))
    );
    private static readonly RatingPlan TwoStates = SplitPlan(
        ("States", Keys(("AL", Keys()), ("GA", Keys(("SplitPoint", 24_000), ("AccidentLimit", 280_000)))))
    );

    private static string Policies(string policies, int premium = 1) =>
        Head + string.Concat(policies.Split(' ').Select(policy => Invariant($"|A,{policy},50000,20000,{premium}")));

    [Theory]
    [InlineData("2025-09-01,AL", 100)] // Alabama's policy of January 2025 counts, though Georgia's of July does not.
    [InlineData("2025-09-01,GA", 0)]
    [InlineData("2022-09-01,AL", 0)] // Alabama's of January 2022 is too old, though Georgia's of July is not.
    [InlineData("2022-09-01,GA", 100)]
    [InlineData("2024-03-01,", 100)]
    public void A_claim_goes_to_the_policy_of_its_own_state(string claim, int counted)
    {
        var exposure = Policies(
            string.Join(" ", Enumerable.Range(2022, 4).Select(year => Invariant($"{year}-01-01,AL {year}-07-01,GA")))
        );
        Assert.Equal(
            counted,
            Sheets(
                SplitPlan(),
                BookOf(exposure, $"Id,AccidentDate,State,Incurred|A,{claim},100"),
                effective: Effective
            )[0].ActualPrimary
        );
        Fails(ErrorCode.MissingValue, () =>
            Sheets(SplitPlan(), BookOf(exposure, "Id,AccidentDate,Incurred|A,2025-09-01,100"), effective: Effective)
        );
    }

    [Theory]
    [InlineData("2023-01-01,AL 2024-01-01,AL 2023-03-01,GA 2024-03-01,GA", 7000, true)] // 14,000 in each state's 24 months
    [InlineData("2023-01-01,AL 2024-01-01,AL 2023-03-01,GA 2024-03-01,GA", 6900, false)] // 27,600 pooled, and neither state has 14,000
    [InlineData("2022-05-01,AL 2022-07-01,GA 2023-07-01,GA 2024-07-01,GA", 6900, false)]
    [InlineData("2022-05-01,AL 2022-07-01,GA 2023-07-01,GA 2024-07-01,GA", 7000, true)]
    public void States_that_renew_apart_each_have_their_own_latest_24_months(
        string policies,
        int premium,
        bool eligible
    ) =>
        Assert.Equal(
            eligible,
            Sheets(Thresholds, BookOf(Policies(policies, premium)), effective: Effective)[0].Eligible
        );

    [Theory]
    [InlineData("AL", 100)]
    [InlineData("GA", 0)]
    public void A_state_that_renews_early_leaves_the_other_its_policy(string state, int counted) =>
        Assert.Equal(
            counted,
            Sheets(
                SplitPlan(),
                BookOf(
                    Policies("2025-01-01,AL 2025-01-01,GA 2025-07-01,GA"),
                    $"Id,AccidentDate,State,Incurred|A,2025-09-01,{state},100"
                ),
                effective: Effective
            )[0].ActualPrimary
        );

    [Fact]
    public void A_short_policy_may_lie_within_a_longer_one()
    {
        // Both are in the latest 24 months, with the year before them.
        var book = BookOf(
            "Id,PolicyDate,ExpirationDate,Expected,ExpectedPrimary,Premium|A,2023-01-01,2024-01-01,9000,0,5000|A,2024-01-01,2025-01-01,9000,0,5000|A,2024-03-01,2024-06-01,9000,0,4000",
            "Id,AccidentDate,Incurred|A,2024-09-01,100"
        );
        var sheet = Sheets(Thresholds, book, effective: Effective)[0];
        Assert.Equal((100, true), (sheet.ActualPrimary, sheet.Eligible));
    }

    [Fact]
    public void A_years_premium_is_that_of_the_newest_policy_in_each_state()
    {
        var line = Sheets(
            SplitPlan(),
            BookOf(Policies("2024-01-01,AL 2024-07-01,GA", 40_000), "Id,AccidentDate,Incurred|A,2024-08-01,15000")
        )[0].ClaimLines[0];
        Assert.Equal(8000, line.PremiumCost);
    }

    [Fact]
    public void An_expiration_date_gives_the_term()
    {
        // Four half years of 4,000 are 16,000 in 24 months.
        string[] terms =
        [
            "2023-07-01,2023-12-31",
            "2024-01-01,2024-07-01",
            "2024-07-01,2025-01-01",
            "2025-01-01,2025-06-30",
        ];
        var exposure =
            "Id,Effective Date,Expiration Date,Expected,ExpectedPrimary,Premium"
            + string.Concat(terms.Select(term => $"|A,{term},9000,3000,4000"));
        Assert.True(Sheets(Thresholds, BookOf(exposure), effective: Effective)[0].Eligible);
        Assert.Contains(
            "give an ExpirationDate",
            Sheets(Thresholds, BookOf(exposure.Replace("Expiration Date", "Other")), effective: Effective)[0].Note
        );
        Assert.Equal(
            1,
            Sheets(
                SplitPlan(),
                BookOf(exposure, "Id,AccidentDate,Incurred|A,2025-06-30,1|A,2025-07-02,10"),
                effective: Effective
            )[0].ActualPrimary
        );
        Fails(ErrorCode.ClaimWithoutExposure, () =>
            Sheets(SplitPlan(), BookOf(exposure, "Id,AccidentDate,Incurred|A,2025-07-02,10"))
        );
        Assert.Equal(
            36_000,
            Sheets(SplitPlan(), BookOf(exposure.Replace("2025-06-30", "2099-12-31")), effective: Effective)[0].Expected
        );
        Fails(ErrorCode.InvalidExposure, () =>
            Sheets(SplitPlan(), BookOf(exposure.Replace("2025-06-30", "2024-06-30")))
        );
    }

    [Theory]
    [InlineData("Accident|AL,900000,X|GA,900000,X|GA,900000,X")]
    [InlineData("Accident|GA,900000,X|GA,900000,X|AL,900000,X")]
    public void An_accident_in_two_states_is_refused_where_their_limits_matter(string claims)
    {
        Book With(string rows) =>
            BookOf(Policies("2024-01-01,AL 2024-01-01,GA"), "Id,State,Incurred," + rows.Replace("|", "|A,"));
        Fails(ErrorCode.ConflictingLimits, () => Sheets(TwoStates, With(claims)));
        Assert.Equal(
            100 * claims.Count('|'),
            Sheets(TwoStates, With(claims.Replace("900000", "100")))[0].ActualPrimary
        );
    }

    [Fact]
    public void Disease_is_limited_by_the_values_of_its_own_state()
    {
        // Three limits of 200,000 and 1.2 x 150,000; two splits of 18,500 and 0.4 x 60,000.
        var sheet = Sheets(
            TwoStates,
            BookOf(
                Policies("2024-01-01,AL 2024-01-01,GA 2023-01-01,GA"),
                "Id,Year,State,Disease,Incurred" + string.Concat(Enumerable.Repeat("|A,2024,AL,Y,900000", 6))
            )
        )[0];
        Assert.Equal((61_000, 780_000), (sheet.ActualPrimary, sheet.ActualPrimary + sheet.ActualExcess));
    }

    [Fact]
    public void Disease_in_two_states_has_the_higher_limits()
    {
        // Georgia's two splits of 24,000, or without its claim Alabama's of 18,500; and 0.4 x 40,000.
        ExperienceWorksheet With(string more) =>
            Sheets(
                TwoStates,
                BookOf(
                    Policies("2024-01-01,AL 2024-01-01,GA"),
                    "Id,State,Disease,Incurred" + string.Concat(Enumerable.Repeat("|A,AL,Y,20000", 5)) + more
                )
            )[0];
        var (both, one) = (With("|A,GA,Y,100"), With(""));
        Assert.Equal((64_000, 53_000, one.Mod), (both.ActualPrimary, one.ActualPrimary, both.ClaimLines[5].ModWithout));
    }

    [Theory]
    [MemberData(nameof(Fixtures.Seeds), MemberType = typeof(Fixtures))]
    public void The_order_of_rows_changes_no_mod(int seed)
    {
        var random = new Random(seed);
        string[] exposure =
        [
            .. Enumerable
                .Range(2022, 4)
                .SelectMany(year =>
                    (string[])
                        [
                            Invariant($"|A,{year}-02-01,AL,50000,20000,4000"),
                            Invariant($"|A,{year}-0{1 + (seed % 9)}-01,GA,70000,20000,3000"),
                        ]
                ),
        ];
        string[] claims =
        [
            .. Enumerable
                .Range(0, 40)
                .Select(_ => random.Next(12))
                .Select(accident =>
                    Invariant(
                        $"|A,{2023 + (accident % 3)}-{1 + accident:00}-15,{(accident % 3 == 0 ? "AL" : "GA")},{accident},{accident % 3 == 0 && random.Next(2) == 0},{Math.Round(Math.Exp(14 * random.NextDouble()))}"
                    )
                ),
        ];
        var mods = Enumerable
            .Range(0, 4)
            .Select(order =>
                Sheets(
                    TwoStates,
                    BookOf(
                        Head + string.Concat(exposure.Shuffle(order)),
                        "Id,AccidentDate,State,Accident,Disease,Incurred" + string.Concat(claims.Shuffle(order))
                    ),
                    effective: Effective
                )[0].RawMod
            );
        Assert.Single(mods.Distinct());
    }
}
