using static Credibility.Tests.Books;

namespace Credibility.Tests;

/// <summary>
/// Mods from totals. With E = 100,000 and Ep = 40,000, W is 0.3 and B is 50,000, so the mod is
/// (Ap + 0.3 Ax + 92,000) / 150,000.
/// </summary>
public class TotalsTests
{
    private const string Head = "Id,Expected,ExpectedPrimary,ActualPrimary,ActualExcess";

    [Fact]
    public void A_risks_rows_are_added_up()
    {
        var mods = Rate(SplitPlan(), Head + "|A,60000,25000,30000,10000|B,100000,40000,0,0|A,40000,15000,13000,40000");
        Assert.Equal([("A", 1.00m), ("B", 0.61m)], mods.Select(mod => (mod.Id, mod.Mod)));
    }

    [Fact]
    public void The_swing_limit_applies() =>
        Assert.Equal(1.13m, Rate(SplitPlan(("SwingLimit", 0.25)), Head + ",PriorMod|A,100000,40000,8000,0,1.5")[0].Mod);

    [Fact]
    public void The_years_are_weighted()
    {
        // E = 0.5 x 50,000 + 1.5 x 50,000, and Ap = 0.5 x 56,000 + 1.5 x 10,000.
        var plan = SplitPlan(("PeriodWeights", new[] { 1.5, 0.5 }));
        Assert.Equal(0.9m, Rate(plan, Head + ",Year|A,50000,20000,56000,0,2023|A,50000,20000,10000,0,2024")[0].Mod);
    }

    [Fact]
    public void Eligibility_and_the_caps_by_claim_count_apply()
    {
        var plan = SplitPlan(
            ("Eligibility", Keys(("Latest24Months", 14_000), ("AnnualAverage", 7000))),
            ("MaximumModByClaimCount", new[] { 1.12, 1.4 })
        );
        var rows =
            ",Year,Premium,ClaimCount|A,100000,40000,208000,0,2024,13999,1|B,100000,40000,208000,0,2024,14000,2|C,100000,40000,208000,0,2024,14000,3";
        Assert.Equal([1m, 1.4m, 2m], Rate(plan, Head + rows).Select(mod => mod.Mod));
    }

    [Theory]
    [InlineData("SwingLimit")]
    [InlineData("PeriodWeights")]
    [InlineData("Eligibility")]
    [InlineData("MaximumModByClaimCount")]
    [InlineData("ClaimFreeMaximum")]
    public void A_part_that_totals_cannot_apply_is_named(string key)
    {
        var plan = key switch
        {
            "SwingLimit" => SplitPlan((key, 0.25)),
            "Eligibility" => SplitPlan((key, Keys(("Latest24Months", 14_000), ("AnnualAverage", 7000)))),
            "ClaimFreeMaximum" => SplitPlan(("Table", OneBand((key, 0.7)))),
            _ => SplitPlan((key, new[] { 1.1, 1.2 })),
        };
        var work = new RecordedWork();
        Assert.Equal(2m, Rate(plan, Head + "|A,100000,40000,208000,0", work)[0].Mod);
        Assert.Equal(2m, new RiskTotals(null, 100_000, 40_000, 208_000, 0).Rate(new(plan), work).Mod);
        Assert.Equal(
            2,
            work.Diagnostics.Count(each =>
                each is { Code: Check.PartNotApplied, Level: DiagnosticLevel.Doubt } && each.Message.Contains(key)
            )
        );
    }

    [Fact]
    public void A_blank_expected_primary_is_not_zero() =>
        Fails(ErrorCode.MissingValue, () => Rate(SplitPlan(), Head + "|A,100000,40000,0,0|B,100000,,0,0"));

    [Theory]
    [InlineData(5000, 1.6)]
    [InlineData(5001, 1.8)]
    [InlineData(10_000, 1.8)]
    [InlineData(10_001, 2.1001)] // Past the table, 1.1 + 0.0001 E.
    public void A_table_of_maximum_mods_holds_to_the_end_of_each_band(int expected, double maximum)
    {
        var table = new[]
        {
            Keys(("From", 0), ("To", 5000), ("MaximumMod", 1.6)),
            Keys(("From", 5001), ("To", 10_000), ("MaximumMod", 1.8)),
        };
        var plan = SplitPlan(("MaximumModTable", table), ("MaximumMod", Keys(("Base", 1.1), ("Slope", 0.0001))));
        var mod = new RiskTotals(null, expected, 1000, 900_000, 0).Rate(new(plan), new());
        Assert.Equal(
            ((decimal)maximum, Money.Round((decimal)maximum, 2), true),
            (mod.MaximumMod!.Value, mod.Mod, mod.Capped)
        );
    }

    [Fact]
    public void The_curves_do_not_take_over_past_a_filed_table()
    {
        var plan = SplitPlan(
            ("Table", new[] { Keys(("From", 1000), ("To", 99_999), ("Weighting", 0.1), ("Ballast", 40_000)) })
        );
        Assert.Equal(0.1m, new RiskTotals(null, 99_999, 0, 0, 0).Rate(new(plan), new()).Weighting);
        Fails(ErrorCode.OutsidePlanTable, () => new RiskTotals(null, 100_000, 0, 0, 0).Rate(new(plan), new()));
        Fails(ErrorCode.OutsidePlanTable, () => new RiskTotals(null, 999, 0, 0, 0).Rate(new(plan), new()));
    }

    private static List<ExperienceMod> Rate(RatingPlan plan, string table, Work? work = null) =>
        [.. new AssembledBook(RouteTests.TotalsOf(table, new(plan)), new(plan), work ?? new()).Mods()];
}
