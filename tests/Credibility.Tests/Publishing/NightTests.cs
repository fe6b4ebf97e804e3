namespace Credibility.Tests;

public class NightTests
{
    private const string LaterYears = "|2024,1,5000000|2024,2,2500000|2025,1,5000000|2025,2,2500000";

    private readonly Nights _book = new();

    public NightTests() => _book.Publish();

    [Theory]
    [InlineData(Nights.SixClaims + "|2025,g,5000000", 88_500, 181_500)]
    [InlineData("2023,a,11111|2023,b,12889|2024,c,9001|2024,d,14999|2025,e,170010|2025,f,4999", 71_499, 151_510)]
    [InlineData("2023,a,11111|2023,b,12889|2024,c,9001|2024,d,0|2025,e,17001|2025,f,0", 50_002, 0)]
    [InlineData("2023,a,11111|2023,b,12889|2024,c,9001|2024,d,14999|2025,e,17001", 65_001, 0)]
    [InlineData("2023,u,11111|2023,v,12889|2024,w,9001|2024,x,14999|2025,y,17001|2025,z,5999", 71_000, 0)]
    [InlineData("2023,a,9000|2023,b,15000|2024,c,3000|2024,d,18000|2025,e,12000|2025,f,8000", 65_000, 0)]
    public void An_ordinary_change_of_claims_is_published_whatever_its_size(string claims, int primary, int excess)
    {
        _book.Claims["A"] = claims;
        var night = _book.Publish();
        var mod = PublishedResults.ModOf(_book.Risk("A")!, new());

        Assert.Equal(("", 1), (Nights.Held(night), night.Run.ChangedCount));
        Assert.Equal((primary, excess), (mod.ActualPrimary, mod.ActualExcess));
        Assert.Equal(Math.Round((140_000 + primary + (excess / 2m)) / 350_000, 4), mod.Mod);
        Assert.Equal(100 * (mod.Mod - 0.6m), PublishedResults.ChangesOf(night.Risks, new()).Sum(line => line.Points));
    }

    [Theory]
    [InlineData("", "ClaimsLost")]
    [InlineData("2023,a,11111|2023,b,12889", "ClaimsLost")]
    [InlineData("2023,a,0|2023,b,0|2024,c,0|2024,d,0|2025,e,0|2025,f,0", "ClaimsLost")]
    [InlineData(
        "2023,a,1111100|2023,b,1288900|2024,c,900100|2024,d,1499900|2025,e,1700100|2025,f,499900",
        "ClaimsScaled"
    )]
    [InlineData("2023,a,11|2023,b,13|2024,c,9|2024,d,15|2025,e,17|2025,f,5", "ClaimsScaled")]
    [InlineData("2023,a,15555|2023,b,18045|2024,c,12601|2024,d,20999|2025,e,23801|2025,f,6999", "ClaimsScaled")]
    [InlineData("2023,a,11111|2023,b,12889|2024,c,9001|2024,d,14999|2025,e,17001|2025,f,499900", "ClaimsScaled")]
    [InlineData(Nights.SixClaims + "|2023,u,11111|2023,v,12889|2024,w,9001", "ClaimsDoubled")]
    [InlineData("2023,a,5000|2023,b,1200|2024,c,3100|2024,d,9000|2025,e,800|2025,f,4999", "ClaimsScaled")]
    [InlineData(Nights.SixClaims + "|2025,g,-5", "NotRated")]
    public void Claims_that_no_night_could_give_hold_the_risk_until_they_are_mended(string claims, string cause) =>
        AssertHeld(_book.Claims, claims, cause);

    [Theory]
    [InlineData("2023,1,5000000|2023,2,2500000|2023,1,5000000|2023,2,2500000" + LaterYears, "PayrollScaled")]
    [InlineData("2023,1,500000000|2023,2,2500000" + LaterYears, "PayrollScaled")]
    [InlineData("2023,1,5000|2023,2,2500" + LaterYears, "PayrollScaled")]
    [InlineData("2023,1,5000000" + LaterYears, "PayrollLost")]
    [InlineData("2023,1,5000000|2023,9,2500000" + LaterYears, "NotRated")]
    [InlineData("2023,3,7500000|2024,3,7500000|2025,1,5000000|2025,2,2500000", "Recoded")]
    [InlineData("", "NotRated")]
    public void So_does_payroll(string payroll, string cause) => AssertHeld(_book.Payroll, payroll, cause);

    [Theory]
    [InlineData("2023,1,7391204|2023,2,3874410" + LaterYears, 351_400)]
    [InlineData("2023,1,3102871|2023,2,1499100" + LaterYears, 261_011)]
    [InlineData("2023,2,7500000" + LaterYears, 350_000)]
    [InlineData("2023,1,5000000|2023,2,2500000|2023,3,100000" + LaterYears, 303_000)]
    public void An_audit_is_published(string payroll, int expected)
    {
        _book.Payroll["A"] = payroll;
        Assert.Equal("", Nights.Held(_book.Publish()));
        Assert.Equal(expected, PublishedResults.ModOf(_book.Risk("A")!, new()).Expected);
    }

    [Fact]
    public void A_weak_sign_is_believed_in_company_and_stays_believed()
    {
        _book.Claims["A"] = "2023,a,11111|2023,b,12889|2024,c,9001|2024,d,14999|2025,e,17001";
        _book.Claims["B"] = _book.Claims["C"] = _book.Claims["D"] = "";
        Assert.Equal("A:ClaimsLost B:ClaimsLost C:ClaimsLost D:ClaimsLost", Nights.Held(_book.Publish()));

        _book.Claims["B"] = _book.Claims["C"] = _book.Claims["D"] = Nights.SixClaims;
        Assert.Equal("A:ClaimsLost", Nights.Held(_book.Publish()));
    }

    [Fact]
    public void A_risk_that_vanished_stays_until_it_is_accepted()
    {
        _book.Payroll.Remove("A");
        _book.Claims.Remove("A");
        Assert.Equal("A:Vanished", Nights.Held(_book.Publish()));
        Assert.Equal(0.6m, _book.Risk("A")!.Rating.Mod);
        Assert.Equal(19, _book.Publish(accept: "a").Run.RiskCount);
        Assert.Equal("", Nights.Held(_book.Publish()));
    }

    [Fact]
    public void A_changed_rate_holds_its_risks_and_new_ones_until_each_is_accepted()
    {
        _book.Payroll["A"] += "|2025,3,100000";
        _book.Publish();
        _book.Rates = "1,1,0.4|2,2,0.4|3,30,0.4";
        _book.Payroll["New"] = "2025,3,100000";
        Assert.Equal("A:RateChanged New:RateChanged", Nights.Held(_book.Publish()));
        Assert.Null(_book.Risk("New"));
        Assert.Equal("New:RateChanged", Nights.Held(_book.Publish(accept: "A")));
        Assert.Equal("New:RateChanged", Nights.Held(_book.Publish()));
        _book.Publish(accept: "New");
        _book.Payroll["Newer"] = "2025,3,100000";
        Assert.Equal("", Nights.Held(_book.Publish()));
    }

    [Fact]
    public void A_new_date_brings_new_years_and_rates_but_no_slipped_decimal()
    {
        _book.Payroll["A"] += "|2025,3,100000";
        _book.Publish();
        _book.Date = new(2028, 1, 1);
        _book.Rates = "1,0.9,0.4|2,2.1,0.4|3,31,0.4";
        foreach (var id in _book.Payroll.Keys.ToList())
        {
            _book.Payroll[id] = _book.Payroll[id].Replace("2023", "2026");
            _book.Claims[id] = _book.Claims[id].Replace("2023,a", "2026,g").Replace("2023,b", "2026,h");
        }

        Assert.Equal("A:RateChanged", Nights.Held(_book.Publish()));
        Assert.Equal(new DateTime(2027, 1, 1), PublishedResults.ModOf(_book.Risk("A")!, new()).RatingDate);
        Assert.Equal(292_500, PublishedResults.ModOf(_book.Risk("B")!, new()).Expected);

        _book.Rates = "1,0.9,0.4|2,2.1,0.4|3,3.1,0.4";
        Assert.Equal("", Nights.Held(_book.Publish()));
    }

    [Theory]
    [InlineData("17001", "12751", "20 of 120 claims fell together")]
    [InlineData("|2025,f,4999", "", "20 of 120 claims are gone")]
    [InlineData(Nights.SixClaims, "", "20 of 20 risks would be held")]
    public void A_book_that_is_off_is_refused_unless_it_is_accepted(string old, string replacement, string fault)
    {
        _book.Claims.Keys.ToList().ForEach(id => _book.Claims[id] = Nights.SixClaims.Replace(old, replacement));
        var refused = _book.Publish().Run;

        Assert.Equal(("Refused", 1), (refused.Status, refused.RunInForce));
        Assert.Contains(fault, refused.Findings.ToString());
        Assert.Equal(20, _book.Publish(acceptsAll: true).Run.ChangedCount);
        Assert.Equal(("Published", 0), (_book.Publish().Run.Status, _book.Last!.Run.ChangedCount));
    }

    [Fact]
    public void A_hold_outlasts_changes_that_blur_its_pattern_and_ends_with_the_mending()
    {
        var sound = _book.Payroll["A"];
        _book.Payroll["A"] = "2023,1,10000000|2023,2,5000000" + LaterYears;
        _book.Claims["B"] = "";
        _book.Publish();
        _book.Payroll["A"] = "2023,1,10130007|2023,2,5065001" + LaterYears;
        _book.Claims["B"] = Nights.SixClaims.Replace("|2025,f,4999", "");
        Assert.Equal("A:PayrollScaled", Nights.Held(_book.Publish()));

        _book.Payroll["A"] = sound.Replace("2023,1,5000000", "2023,1,5065003");
        Assert.Equal("", Nights.Held(_book.Publish()));
    }

    [Fact]
    public void A_hold_for_a_rate_also_names_a_fault_of_the_rows_and_outlasts_a_new_date()
    {
        _book.Payroll["A"] = _book.Payroll["B"] = _book.Payroll["A"].Replace(",2,", ",3,");
        _book.Publish();
        _book.Rates = "1,1,0.4|2,2,0.4|3,12,0.4";
        _book.Claims["A"] = "";
        Assert.Equal(
            "It lost 6 of its 6 claims. The ELR of class 3 went from 3 to 12.",
            _book.Publish().Run.Findings[0].Message
        );

        _book.Date = new(2027, 2, 1);
        Assert.Equal("A:ClaimsLost B:RateChanged", Nights.Held(_book.Publish()));
    }

    [Fact]
    public void A_rate_that_comes_back_is_judged_by_what_it_was()
    {
        _book.Payroll["A"] += "|2025,3,100000";
        _book.Publish();
        _book.Rates = "1,1,0.4|2,2,0.4";
        Assert.Equal("A:NotRated", Nights.Held(_book.Publish()));
        _book.Rates += "|3,30,0.4";
        Assert.Equal("A:RateChanged", Nights.Held(_book.Publish()));
    }

    [Fact]
    public void A_year_that_comes_into_the_rating_is_judged_by_its_rows_of_the_night_before()
    {
        _book.Date = new(2026, 1, 1);
        Assert.Equal("", Nights.Held(_book.Publish()));
        _book.Date = new(2027, 1, 1);
        _book.Payroll["A"] = _book.Payroll["A"].Replace("2025,1,5000000", "2025,1,500000000");
        Assert.Equal("A:PayrollScaled", Nights.Held(_book.Publish()));
    }

    [Fact]
    public void A_canceled_policy_whose_claims_stay_is_accepted_once()
    {
        _book.Payroll.Remove("A");
        _book.Publish(accept: "A");
        _book.Publish();
        Assert.Equal(("", 19), (Nights.Held(_book.Publish()), _book.Last!.Run.RiskCount));
    }

    [Fact]
    public void Claims_that_come_again_at_later_values_or_change_type_together_are_seen()
    {
        List<NightClaim> before = [.. Enumerable.Range(1, 4).Select(i => new NightClaim($"{i}", 2024, i, 1001 * i))];
        var copies = before.Select(claim => claim with { Number = claim.Number + "b", Incurred = claim.Incurred + 37 });
        var retyped = before.ConvertAll(claim => claim with { IsMedicalOnly = true });

        Assert.Equal(RunFindingCode.ClaimsDoubled, new ClaimReview(before, [.. before, .. copies]).Hold?.Cause);
        Assert.Equal("4 of its claims became medical-only.", new ClaimReview(before, retyped).Hold?.Reason);
        Assert.Null(new ClaimReview(before, [retyped[0], .. before[1..]]).Hold);
    }

    [Fact]
    public void Reserves_that_move_at_random_hold_no_risk()
    {
        var random = new Random(24);
        for (var night = 0; night < 30; night++)
        {
            foreach (var id in _book.Claims.Keys.Where(_ => random.Next(3) == 0).ToList())
            {
                var rows = _book.Claims[id].Split('|');
                var row = random.Next(rows.Length);
                rows[row] = rows[row][..7] + random.Next(500, 40_000);
                _book.Claims[id] = string.Join('|', rows);
            }

            var run = _book.Publish().Run;
            Assert.Equal(("Published", 0), (run.Status, run.HeldCount));
        }
    }

    private void AssertHeld(Dictionary<string, string> feed, string rows, string cause)
    {
        var sound = feed["A"];
        feed["A"] = rows;
        _book.Claims["B"] += "|2025,g,3500";
        Assert.Equal("A:" + cause, Nights.Held(_book.Publish()));
        Assert.Equal("A:" + cause, Nights.Held(_book.Publish()));
        Assert.Equal((0.6m, 0.61m), (_book.Risk("A")!.Rating.Mod, _book.Risk("B")!.Rating.Mod));
        Assert.Equal(70_000, PublishedResults.WorksheetOf(_book.Risk("A")!.Rating, new()).ActualPrimary);

        feed["A"] = sound;
        Assert.Equal("", Nights.Held(_book.Publish()));
    }
}
