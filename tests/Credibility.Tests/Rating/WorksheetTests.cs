using static Credibility.Tests.Books;

namespace Credibility.Tests;

public class WorksheetTests
{
    private static readonly System.Text.Json.JsonElement Ncci = Json(Published("ncci-worksheet-2025.json"));

    [Fact]
    public void NCCIs_summary_comes_out_to_the_dollar()
    {
        var (given, printed) = (Ncci.GetProperty("summary"), Ncci.GetProperty("printed"));
        var run = new RatingRun(SplitPlan())
        {
            Weighting = given.Dec("W"),
            Ballast = given.Dec("B"),
            Worksheets = true,
        };
        var mod = (ExperienceWorksheet)
            new RiskTotals(null, given.Num("E"), given.Num("Ep"), given.Num("Ap"), given.Num("Ae")).Rate(run, new());
        var terms = Reports.ModShape.Of(mod).Terms(mod).ToList();
        Assert.Equal(
            new[] { "Ee", "stabilizing", "ratable_actual", "ratable_expected", "J", "K", "mod" }.Select(name =>
                printed.Dec(name)
            ),
            [
                mod.ExpectedExcess,
                mod.StabilizingValue,
                terms[2].Actual,
                terms[2].Expected,
                terms.Sum(term => term.Actual),
                terms.Sum(term => term.Expected),
                mod.Mod,
            ]
        );
    }

    [Fact]
    public void NCCIs_class_lines_and_claims_come_out_to_the_dollar()
    {
        var (classes, splits, claims) = (Ncci.Items("class_rows"), Ncci.Items("splits"), Ncci.Items("claim_rows"));
        var sheet = Sheets(
            SplitPlan(),
            BookOf(
                "Id,Class,Payroll"
                    + string.Concat(
                        classes.Select(row => $"|A,{row.GetProperty("class")},{row.GetProperty("payroll")}")
                    ),
                "Id,InjuryType,Incurred"
                    + string.Concat(
                        splits.Select(row =>
                            $"|A,{(row.GetProperty("medical_only").GetBoolean() ? "Medical Only" : "5")},{row.GetProperty("incurred")}"
                        )
                    ),
                "Class,ELR,DRatio"
                    + string.Concat(
                        classes.Select(row =>
                            $"|{row.GetProperty("class")},{row.GetProperty("elr")},{row.GetProperty("d_ratio")}"
                        )
                    )
            )
        )[0];
        Assert.Equal(
            classes.Select(row => (row.Dec("expected"), row.Dec("expected_primary"))),
            sheet.ClassLines.Select(line => (line.Expected, line.ExpectedPrimary))
        );
        Assert.Equal(
            splits.Select(row => (row.Dec("primary"), row.Dec("excess"))),
            sheet.ClaimLines.Select(line => (line.Primary, line.Excess))
        );

        // The sample prints its claim lines before the medical-only reduction.
        var lines = Sheet(
            SplitPlan(("MedicalOnlyShare", 1)),
            "ClaimCount,InjuryType,Incurred"
                + string.Concat(
                    claims.Select(row =>
                        $"|{row.GetProperty("count")},{row.GetProperty("injury_type")},{row.GetProperty("incurred")}"
                    )
                )
        ).ClaimLines;
        Assert.Equal(claims.Select(row => row.Dec("primary")), lines.Select(line => line.Primary));
    }

    [Theory]
    [InlineData("InjuryType,Incurred|06,30000", 5550, 3450)]
    [InlineData("Med Only,Incurred|Y,30000|N,100", 5650, 3450)]
    [InlineData("Accident,Incurred|X,20000|X,20000|X,20000", 37000, 23000)]
    [InlineData("Accident,Incurred|,20000|NULL,20000|NULL,20000|NULL,20000", 74000, 6000)]
    [InlineData("Accident,Incurred|X,900000|X,150000|X,150000", 37000, 363000)]
    [InlineData("Accident,Disease,Incurred|X,Y,300000|X,N,300000|X,N,300000", 37000, 363000)]
    [InlineData("ClaimCount,Incurred|14,28000", 28000, 0)]
    [InlineData("Paid,Reserve,Expense|15000.25,5000.25,9999|100,,0", 18600, 1501)]
    [InlineData("Disease,Incurred|Y,200000|Y,200000|Y,200000|Y,200000|N,1000", 54000, 667000)]
    public void Claims_count_as_the_plan_says(string claims, int primary, int excess)
    {
        var sheet = Sheet(SplitPlan(), claims);
        Assert.Equal((primary, excess), (sheet.ActualPrimary, sheet.ActualExcess));
        Assert.Equal(
            primary,
            Money.Round(sheet.ClaimLines.Sum(line => line.Primary) + sheet.LimitLines.Sum(line => line.Primary))
        );
    }

    [Fact]
    public void Halves_round_away_from_zero_and_per_capita_classes_are_not_divided()
    {
        var sheet = Sheets(
            SplitPlan(),
            BookOf(
                "Id,Class,Payroll|A,42,875000|A,0908,3",
                null,
                "Class,ELR,DRatio,PerCapita|0042,1,0.27,N|908,150.5,0.5,Y"
            )
        )[0];
        Assert.Equal(
            [(8750, 2363), (452, 226)],
            sheet.ClassLines.Select(line => (line.Expected, line.ExpectedPrimary))
        );
    }

    [Fact]
    public void A_risk_with_no_claims_gets_its_minimum_mod()
    {
        // W = 150/500, so S = 42,000 + 50,000, and the mod is 92 / 150.
        var sheet = Sheet(SplitPlan(), "Incurred");
        Assert.Equal((0.3m, 0.61m, 0.61m, 0m), (sheet.Weighting, sheet.Mod, sheet.MinimumMod, sheet.ControllableMod));
    }

    [Theory]
    [InlineData("B,2023,8810,1000", "C,2023,1,5", nameof(ErrorCode.ClaimWithoutExposure), 2)]
    [InlineData("B,2023,8810,1000", "B,2022,1,5", nameof(ErrorCode.ClaimWithoutExposure), 1)]
    [InlineData("B,2023,9999,1000", "B,2023,1,5", nameof(ErrorCode.RateNotFound), 1)]
    [InlineData("B,2023,8810,1000", "B,2023,7,5|B,2023,7,6", nameof(ErrorCode.DuplicateClaim), 1)]
    [InlineData("B,2023,8810,1000", "B,2023,1,-5", nameof(ErrorCode.NegativeClaim), 1)]
    [InlineData("B,2023,8810,-1000", "B,2023,1,5", nameof(ErrorCode.InvalidExposure), 1)]
    [InlineData("B,2023,8810,0", "B,2023,1,5", nameof(ErrorCode.NoExpectedLosses), 1)]
    [InlineData("B,2023,8810,1e40", "B,2023,1,5", nameof(ErrorCode.ValueOutOfRange), 1)]
    public void A_fault_costs_one_risk_its_mod(string exposure, string claims, string code, int rated)
    {
        var work = new RecordedWork();
        var sheets = Sheets(
            SplitPlan(),
            BookOf(
                "Id,Year,Class,Payroll|A,2023,8810,1000000|" + exposure,
                "Id,Year,Claim,Incurred|A,2023,7,100|" + claims,
                "Class,ELR,DRatio|8810,1,0.4"
            ),
            work
        );
        Assert.Equal(
            (code, rated, 100m),
            (Assert.Single(work.Failures).Code.ToString(), sheets.Count, sheets[0].ActualPrimary)
        );
    }

    [Fact]
    public void An_Id_that_lost_its_zeros_does_not_earn_a_clean_mod()
    {
        var work = new RecordedWork();
        Assert.Empty(
            Sheets(SplitPlan(), BookOf("Id,Expected,ExpectedPrimary|0042,1000,400", "Id,Incurred|42,5000"), work)
        );
        Assert.Equal(2, work.Failures.Count);
    }

    [Fact]
    public void Rates_that_clash_or_are_in_percent_stop_the_command()
    {
        Fails(ErrorCode.DuplicateRate, () =>
            Sheets(SplitPlan(), BookOf("Id,Class,Payroll|A,42,1000", null, "Class,ELR,DRatio|42,1,0.4|0042,2,0.4"))
        );
        Fails(ErrorCode.ValueOutOfRange, () =>
            Sheets(SplitPlan(), BookOf("Id,Class,Payroll|A,42,1000", null, "Class,ELR,DRatio|42,1,41"))
        );
    }

    [Theory]
    [InlineData("2021-03-31 2021-04-01 2022-04-01", "-++")]
    [InlineData("2023-04-01 2024-04-01 2024-04-02", "++-")]
    [InlineData("2021-04-01 2022-04-01 2023-04-01 2024-04-01", "-+++")]
    [InlineData("2021-04-01 2022-01-01 2023-01-01 2024-01-01", "++++")]
    public void The_experience_period_is_that_of_NCCIs_sample(string dates, string included)
    {
        var period = Ncci.GetProperty("period");
        var work = new RecordedWork();
        string Rows(string rest) => string.Concat(dates.Split(' ').Select(date => $"|A,{date},{rest}"));
        var sheet = Sheets(
            SplitPlan(),
            BookOf(
                "Id,PolicyDate,Expected,ExpectedPrimary" + Rows("1000,400"),
                "Id,AccidentDate,Incurred" + Rows("10")
            ),
            work,
            period.GetProperty("rating_date").GetDateTime()
        )[0];
        Assert.Equal(included, string.Concat(sheet.ClassLines.Select(line => line.Expected > 0 ? '+' : '-')));
        Assert.Equal((10 * included.Count('+'), 2 * included.Count('-')), (sheet.ActualPrimary, sheet.RowsLeftOut));
        Assert.Equal(
            included.Contains('-'),
            work.Warnings.Any(warning =>
                warning.Contains($"{period.GetProperty("earliest")} to {period.GetProperty("latest")}")
            )
        );
    }

    [Fact]
    public void An_open_order_of_day_and_month_is_an_error_only_where_it_moves_the_mod()
    {
        var book = BookOf("Id,PolicyDate,Expected,ExpectedPrimary|A,2/7/2022,1000,400|A,2/7/2024,1000,400");
        Assert.Equal(2000, Sheets(SplitPlan(), book)[0].Expected);
        Assert.Equal(2000, Sheets(SplitPlan(), book, effective: new(2026, 7, 1))[0].Expected);
        Fails(ErrorCode.AmbiguousDateOrder, () => Sheets(SplitPlan(), book, effective: new(2026, 1, 1)));
    }

    [Fact]
    public void Eligibility_follows_NCCIs_cases()
    {
        var sample = Ncci.GetProperty("eligibility");
        foreach (var each in sample.Items("cases"))
        {
            var book = BookOf(
                "Id,Year,Expected,ExpectedPrimary,Premium"
                    + string.Concat(
                        each.Items("premium_newest_first")
                            .Select((premium, i) => Invariant($"|A,{2024 - i},5000,2000,{premium}"))
                    )
            );
            ExperienceMod Under(decimal latest, decimal average) =>
                Sheets(SplitPlan(("Eligibility", Keys(("Latest24Months", latest), ("AnnualAverage", average)))), book)[
                    0
                ];
            Assert.Equal(
                each.GetProperty("passes_24_months").GetBoolean(),
                Under(sample.Dec("last_24_months"), 1e9m).Eligible
            );
            Assert.Equal(each.GetProperty("passes_average").GetBoolean(), Under(1e9m, sample.Dec("average")).Eligible);
            Assert.Equal(1, Under(1e9m, 1e9m).Mod);
            Assert.StartsWith("Not eligible", Under(1e9m, 1e9m).Note);
        }
    }

    [Fact]
    public void Two_states_look_W_and_B_up_at_the_total()
    {
        static object Bands(double weighting, int ballast) =>
            new[]
            {
                Keys(("From", 0), ("To", 599_999), ("Weighting", 0), ("Ballast", 1)),
                Keys(("From", 600_000), ("Weighting", weighting), ("Ballast", ballast)),
            };
        var plan = SplitPlan(
            (
                "States",
                Keys(
                    ("AL", Keys(("Table", Bands(0.3, 60_000)))),
                    ("GA", Keys(("Table", Bands(0.5, 80_000)), ("SplitPoint", 10_000)))
                )
            )
        );
        const string Exposure = "Id,State,Expected,ExpectedPrimary|A,AL,300000,1|A,ga,300000,1";
        var sheet = Sheets(plan, BookOf(Exposure, "Id,State,Incurred|A,AL,50000|A,GA,50000"))[0];
        Assert.Equal((0.4m, 70_000m, 28_500m), (sheet.Weighting, sheet.Ballast, sheet.ActualPrimary));
        Fails(ErrorCode.MissingValue, () => Sheets(plan, BookOf(Exposure, "Id,Incurred|A,5")));
        Fails(ErrorCode.StateNotInPlan, () => Sheets(plan, BookOf(Exposure + "|A,TX,1,1")));
    }

    [Fact]
    public void Listed_catastrophes_are_left_out_and_years_may_be_weighted()
    {
        Assert.Equal(
            30,
            Sheet(
                SplitPlan(("ExcludedCatastrophes", new[] { "12" })),
                "Catastrophe,Incurred|012,5000|00,10|48,20"
            ).ActualPrimary
        );
        var sheet = Sheets(
            SplitPlan(("PeriodWeights", new[] { 1.5, 0.5 })),
            BookOf(
                "Id,Year,Expected,ExpectedPrimary|A,2022,1000,400|A,2023,3000,1000",
                "Id,Year,Incurred|A,2022,100|A,2023,10"
            )
        )[0];
        Assert.Equal((5000m, 1700m, 65m), (sheet.Expected, sheet.ExpectedPrimary, sheet.ActualPrimary));
    }

    [Fact]
    public void A_claims_cost_is_its_points_of_a_years_premium()
    {
        // 15,000 primary over E + B = 150,000.
        var line = Sheet(SplitPlan(), "Incurred|15000").ClaimLines[0];
        Assert.Equal(
            (0.71m, 0.61m, 10, 8000m),
            (line.Mod, line.ModWithout, Math.Round(line.Points, 9), line.PremiumCost)
        );
    }
}
