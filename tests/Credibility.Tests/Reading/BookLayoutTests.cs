using static Credibility.Tests.Books;

namespace Credibility.Tests;

/// <summary>
/// Payroll, claims and rates as claims systems lay them out: each is read rightly, or not in silence.
/// </summary>
public class BookLayoutTests
{
    private const string Payroll = "Employer,Effective Date,Class,Payroll|Acme,2023-07-01,5551,1000000";
    private const string Rates = "Class,ELR,DRatio|5551,4.5,0.35";

    private static (decimal Primary, string Warnings) Rate(
        string claims,
        string payroll = Payroll,
        string rates = Rates,
        RatingPlan? plan = null
    )
    {
        var work = new RecordedWork();
        var sheets = Sheets(
            plan ?? SplitPlan(),
            BookOf(payroll, "Employer," + claims.Replace("|", "|Acme,"), rates, work),
            work
        );
        Assert.Empty(work.Failures);
        return (
            sheets[0].ActualPrimary,
            string.Join(" ", work.Warnings.Where(warning => !warning.Contains("Nothing shows which")))
        );
    }

    [Theory]
    [InlineData("Indemnity Incurred,Medical Incurred|7000,3000", 10_000)]
    [InlineData("Indemnity,Medical,Type|,3000,MO|10,,LT", 910)]
    [InlineData("Ind Paid,Med Paid,Ind Reserve,Medical O/S|7000,3000,1000,500", 11_500)]
    [InlineData("Indemnity Paid,Medical Paid,Reserve,Total|7000,3000,500,10500", 10_500)]
    [InlineData("Paid,Reserve,Recovery,Net Incurred|7000,3000,1000,9000", 9000)]
    [InlineData("Claim Type,Incurred|Medical Only,1000|Indemnity & Medical,1", 301)]
    [InlineData("Paid,O/S|7000,3000", 10_000)]
    [InlineData("Amount Paid,Open Reserves|7000,3000", 10_000)]
    [InlineData("Total Inc.|7000", 7000)]
    [InlineData("Paid,Reserve,Total Incurred|7000.40,2999.40,10000", 10_000)]
    [InlineData("Claim Type,Incurred|Medical Only Claim,1000|6 - Med. Only,1000|Lost Time,1", 601)]
    [InlineData("Claim Type,Incurred|M,1000|I,1", 301)]
    [InlineData("Type of Claim,Incurred|Medical Only,1000", 300)]
    [InlineData("Inj Type,Incurred|06,1000", 300)]
    [InlineData("Indemnity,Medical,Rehab,Total|600,400,4000,5000", 5000)]
    [InlineData("Injury Type,Claim Type,Incurred|Laceration,Medical Only,1000|Strain,Indemnity,1", 301)]
    [InlineData("Occurrence Number,Incurred|000,18000|000,18000|000,18000", 54_000)]
    [InlineData("Date of Loss,Occurrence,Incurred|2023-08-15,A,18000|2023-08-15,A,18000|2023-08-15,A,18000", 37_000)]
    public void An_ordinary_loss_run_is_read_with_no_warning(string claims, int primary) =>
        Assert.Equal((primary, ""), Rate(claims));

    [Theory]
    [InlineData(
        "Date of Loss,Accident Code,Incurred|2023-08-15,31,18000|2023-09-15,31,18000|2023-10-15,31,18000",
        54_000,
        "separate accidents"
    )]
    [InlineData("Accident Code,Incurred|31,18000|31,18000|31,18000", 37_000, "Accident = $null")]
    [InlineData("Incurred,Total Incurred|7000,10000", 7000, "not 'Total Incurred'")]
    [InlineData("Paid,Reserve,Incurred|7000,3000,1000", 1000, "do not add up")]
    [InlineData("Losses,Outstanding Reserves|7000,3000", 7000, "is not added to it")]
    [InlineData("Claim Type,Incurred|M,1000|F,1", 1001, "'M' in 1 claim (1,000)")]
    [InlineData("Claim Type,Incurred|Medical Aid,1000|MO,10", 1003, "'Medical Aid' in 1 claim (1,000)")]
    [InlineData("Losses,O/S|7000,3000", 7000, "is not added to it")]
    [InlineData("Indemnity,Medical,Other,Total|600,400,4000,5000", 1000, "'Other' (4,000)")]
    [InlineData("Loss Type,Incurred|6,1000", 1000, "'6' in 1 claim")]
    [InlineData("Injury Type,Loss Type,Incurred|5,Medical,1000", 1000, "differ on whether")]
    [InlineData("Medical Only,Claim Type,Loss Type,Incurred|No,Other,Medical,1000", 1000, "differ on whether")]
    [InlineData("Grade,Incurred|Medical,1000", 1000, "InjuryType = 'Grade'")]
    [InlineData("Indemnity,Medical|0,1000", 300, "no indemnity")]
    public void A_doubtful_loss_run_is_warned_of(string claims, int primary, string warning)
    {
        var result = Rate(claims);
        Assert.Equal(primary, result.Primary);
        Assert.Contains(warning, result.Warnings);
    }

    [Theory]
    [InlineData("Employer,Year,Class,Payroll,Audited Payroll|Acme,2023,5551,100,120", "not 'Audited Payroll'")]
    [InlineData(
        "Policy Number,Company Name,Year,Class,Payroll|W1,Acme,2022,5551,100|W1,Acme,2023,5551,100|W2,Acme,2024,5551,100",
        "'Acme' under 'Company Name' has several"
    )]
    [InlineData("ID,Employer,Year,Class,Payroll|1,Acme,2023,5551,100|2,Acme,2024,5551,100", "each year is rated alone")]
    [InlineData(
        "Employer,Effective Date,Expiration Date,Class,Payroll|Acme,2023-07-01,Current,5551,100",
        "'Expiration Date' is not read"
    )]
    [InlineData("Employer,Class,Payroll|00123,5551,100|123,5551,100", "leading zeros")]
    [InlineData("Employer,Class,Payroll|Acme,5551,100|Acme,5551,100", "duplicate payroll rows")]
    public void Doubtful_payroll_is_warned_of(string payroll, string warning) =>
        Assert.Contains(warning, Rate("Incurred", payroll).Warnings);

    [Fact]
    public void Rates_that_cannot_be_meant_are_refused_or_warned_of()
    {
        Fails(ErrorCode.InvalidNumber, () => Rate("Incurred", rates: "Class,ELR,DRatio|5551,4.5%,35%"));
        Assert.Contains(
            "'8810'",
            Rate("Incurred", Payroll + "|Acme,2023-07-01,8810,5", Rates + "|8810,-,-|0771,-,-").Warnings
        );
        Assert.Contains("no PriorMod", Rate("Incurred", plan: SplitPlan(("SwingLimit", 0.25))).Warnings);
    }

    [Theory]
    [InlineData("Indemnity,Medical,Reserve")]
    [InlineData("Indemnity,Medical,O/S")]
    [InlineData("Indemnity (paid),Medical (paid),Status")]
    public void Amounts_that_may_be_only_paid_are_not_taken_for_incurred(string header) =>
        Fails(ErrorCode.ColumnNotFound, () => Rate(header + "|1,2,3"));

    [Fact]
    public void Accident_numbers_may_start_again_each_year() =>
        Assert.Equal(
            (2, ""),
            Rate("Date of Loss,Accident,Incurred|2024-06-15,1,1|2024-07-15,1,1", Payroll + "|Acme,2024-07-01,5551,5")
        );

    [Theory]
    [InlineData("Acme Roofing", "ACME  Roofing, Inc.")]
    [InlineData("Smith & Sons Co", "Smith and Sons")]
    public void A_name_written_another_way_does_not_earn_a_clean_mod(string insured, string claimant) =>
        Assert.Empty(
            Sheets(
                SplitPlan(),
                BookOf($"Id,Expected,ExpectedPrimary|{insured},1000,400", $"Id,Incurred|\"{claimant}\",5000"),
                new RecordedWork()
            )
        );

    [Fact]
    public void The_claims_order_of_day_and_month_serves_policies_that_begin_on_the_first()
    {
        decimal Expected(string start, string loss) =>
            Sheets(
                SplitPlan(),
                BookOf(
                    $"Id,PolicyDate,Expected,ExpectedPrimary|A,{start}/2022,1000,400|A,{start}/2023,10,4",
                    $"Id,Date of Loss,Incurred|A,{loss}/2023,5"
                ),
                effective: new(2027, 1, 1)
            )[0].Expected;
        Assert.Equal((1010, 1010), (Expected("7/1", "8/15"), Expected("1/7", "15/8")));
        Fails(ErrorCode.AmbiguousDateOrder, () => Expected("7/2", "8/15"));
    }

    [Fact]
    public void A_class_is_one_across_files_without_its_zeros_and_a_risk_is_not()
    {
        (int, int) Read(string id)
        {
            var work = new RecordedWork();
            return (
                PanelReader
                    .Read(
                        new(new(), work),
                        [
                            FileOf(id + ",Year,Premium,Loss\n0042,1,5,1\n"),
                            FileOf(id + ",Year,Premium,Loss\n42,2,5,1\n"),
                        ],
                        new()
                    )
                    .EntityCount,
                work.Warnings.Count
            );
        }

        Assert.Equal(((1, 0), (2, 1)), (Read("Class Code"), Read("Risk")));
    }
}
