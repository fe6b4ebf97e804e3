namespace Credibility.Tests;

public class DataCheckTests
{
    private static string Findings(params string[] tables) =>
        string.Join(
            " ",
            DataChecks
                .Run(new(new(), new()), [.. tables.Select(table => FileOf(table.Replace('|', '\n') + "\n"))], null)
                .Select(finding => Invariant($"{finding.Code}@{finding.Line}"))
        );

    [Fact]
    public void The_treaties_are_clean() =>
        Assert.Empty(DataChecks.Run(new(new(), new()), [new FileInput(Published("treaties.csv"))], null));

    [Fact]
    public void Every_problem_of_a_history_is_listed_at_once() =>
        Assert.Equal(
            "InvalidNumber@2 MissingValue@3 DuplicateRow@5 PeriodGap@6 LossWithoutWeight@7 NegativeWeight@8 WeightJump@10 RepeatedWeight@13 DominantCell@14 TotalDisagrees@15 RowLeftOut@15",
            Findings(
                "Risk,Year,Payroll,Loss|A,2021,x,1|A,2022,5,|B,2021,510,5|B,2021,510,5|B,2023,1100,9|C,2021,0,5|C,2022,-5,0|D,2021,5200,50|D,2022,53000,500"
                    + "|E,2021,50000,500|E,2022,50000,400|E,2023,50000,600|F,2021,9000,900000|Total,,1,1"
            )
        );

    [Fact]
    public void Claims_are_checked_by_themselves_and_against_the_other_tables()
    {
        Assert.Equal(
            "DuplicateClaim@3 NegativeClaim@4 DominantClaim@7",
            Findings("Risk,Claim,Incurred|A,1,5|A,1,6|B,1,-1|B,,7|B,,7|B,9,5000")
        );
        Assert.Equal(
            "RateNotFound@3 ClaimWithoutExposure@2 ClaimWithoutExposure@3 DuplicateRate@3",
            Findings(
                    "Risk,Year,Class,Payroll|A,2021,42,100|B,2021,7,100",
                    "Risk,Year,Incurred|A,2020,5|C,2021,5",
                    "Class,ELR,DRatio|0042,1,0.4|42,2,0.4"
                )
                .Split(' ')
                .OrderBy(finding => finding[0] != 'R')
                .ThenBy(finding => finding[0])
                .Aggregate((all, next) => all + " " + next)
        );
    }

    [Fact]
    public void What_a_rating_would_warn_of_is_listed_too() =>
        Assert.Equal(
            "DoubtfulColumn@ AmountsDisagree@3",
            Findings("Risk,Paid,Reserve,Incurred,Total Incurred|A,10,10,20,30|A,10,10,90,90")
        );

    [Fact]
    public void A_file_that_cannot_be_read_is_a_finding_too() =>
        Assert.Equal("NoData@ AmbiguousColumn@", Findings("", "Risk,Premium,Payroll,Loss|A,1,1,1"));
}
