using static Credibility.Tests.Books;

namespace Credibility.Tests;

/// <summary>Every route through the rating core gives the same figures, on seeded books with faults in them.</summary>
public class RouteTests
{
    private static readonly DateTime Effective = new(2027, 1, 1);

    private static readonly RatingPlan[] Plans =
    [
        SplitPlan(
            ("SwingLimit", 0.3),
            ("MaximumModByClaimCount", new[] { 1.1, 1.3 }),
            ("Eligibility", Keys(("Latest24Months", 30_000), ("AnnualAverage", 15_000)))
        ),
        SplitPlan(("ExcludedCatastrophes", "48"), ("MaximumMod", Keys(("Base", 1.1), ("Slope", 0.00001)))),
        Form(
            "CredibilityLimit",
            ("MultipleClaimLimit", 1),
            ("MaximumIncrease", 0.4),
            ("Table", OneBand(("Credibility", 0.5), ("AccidentLimit", 40_000), ("LimitCharge", 0.3)))
        ),
        Form(
            "VariableSplit",
            ("Exclusion", 250),
            ("MedicalOnlyDeduction", 900),
            ("Table", OneBand(("SplitPoint", 10_000)))
        ),
        Form(
            "Liability",
            ("BasicLimit", 100_000),
            ("Table", OneBand(("Credibility", 0.34), ("ExpectedRatio", 0.87), ("MaximumSingleLoss", 111_400)))
        ),
        SplitPlan(("PeriodWeights", new[] { 1.2, 1, 0.8, 0.5 })),
    ];

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Mods_worksheets_histories_and_checks_agree(int seed)
    {
        var (exposure, claims) = Tables(seed);
        var run = new RatingRun(Plans[seed % Plans.Length]) { EffectiveDate = Effective };
        var work = new RecordedWork();
        var book = BookOf(exposure, claims);
        var assembled = new AssembledBook(book, run, work);
        var failuresBeforeResults = work.Failures.Count;
        var mods = assembled.Mods().ToList();
        Assert.Equal(failuresBeforeResults, work.Failures.Count);
        Assert.Equal(40, mods.Count + work.Failures.Count);
        Assert.InRange(work.Failures.Count, 1, 20);

        var sheets = Sheets(run.Plan, book, new RecordedWork(), Effective);
        Assert.Equal(mods.Select(Figures), sheets.Select(Figures));
        Assert.All(sheets, sheet =>
            Assert.Equal(
                sheet.ActualPrimary,
                Money.Round(sheet.ClaimLines.Sum(line => line.Primary) + sheet.LimitLines.Sum(line => line.Primary))
            )
        );

        var histories = new AssembledBook(book, run, new RecordedWork(), RatingDepth.Losses).Histories().ToList();
        Assert.Equal(mods.Select(mod => mod.Id), histories.Select(history => history.Id));
        Assert.All(mods.Zip(histories), pair =>
            Assert.Equal((double)pair.First.ActualPrimary, pair.Second.Years.Sum(year => year.ActualPrimary), 0.501)
        );

        var inputs = new BookInputs([FileOf(exposure.Replace('|', '\n'))], [FileOf(claims.Replace('|', '\n'))], []);
        var errors = DataChecks
            .Run(new(new(), new()), [], null, new(inputs, run))
            .Where(finding => finding.Severity == FindingSeverity.Error);
        Assert.Equal(
            work.Failures.Select(failure => $"{failure.Code} Risk '{failure.Target}'").Order(),
            errors
                .Select(finding =>
                    $"{finding.Code} {finding.Message[..finding.Message.IndexOf(" is not rated", StringComparison.Ordinal)]}"
                )
                .Distinct()
                .Order()
        );
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void A_table_of_yearly_totals_gives_the_mods_of_its_rows(int seed)
    {
        // The totals come from a rating that weighs no year, in whole dollars so that nothing is rounded twice.
        var plan = Plans[seed % Plans.Length].With(Keys(("MedicalOnlyShare", 1)));
        var (exposure, claims) = Tables(seed);
        var book = BookOf(exposure, claims);
        var unweighted = Sheets(plan.With(Keys(("PeriodWeights", null))), book, new RecordedWork(), Effective);
        var histories = new AssembledBook(
            book,
            new(plan.With(Keys(("PeriodWeights", null)))) { EffectiveDate = Effective },
            new RecordedWork(),
            RatingDepth.Losses
        ).Histories();

        var totals = "Id,PolicyDate,Expected,ExpectedPrimary,Premium,PriorMod,ActualPrimary,ActualExcess,ClaimCount";
        foreach (var (history, sheet) in histories.Zip(unweighted))
        {
            foreach (
                var row in exposure.Split('|').Where(row => row.StartsWith(history.Id + ",", StringComparison.Ordinal))
            )
            {
                var year = history.Years.FirstOrDefault(each => row.Contains(Invariant($",{each.Year}-")));
                var count = sheet.ClaimLines.Count(line =>
                    line.Period == year.Year
                    && line.Limits?.Contains("outside") != true
                    && line.Limits?.Contains("catastrophe") != true
                );
                totals += Invariant($"|{row},{year.ActualPrimary},{year.ActualExcess},{count}");
            }
        }

        var run = new RatingRun(plan) { EffectiveDate = Effective };
        var fromRows = new AssembledBook(book, run, new RecordedWork()).Mods();
        var fromTotals = new AssembledBook(TotalsOf(totals, run), run, new()).Mods();
        Assert.Equal(
            fromRows.Select(mod => (mod.Id, mod.RawMod, mod.Mod, mod.Eligible)),
            fromTotals.Select(mod => (mod.Id, mod.RawMod, mod.Mod, mod.Eligible))
        );
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void The_reconciliation_leads_from_the_loss_run_to_the_mods(int seed)
    {
        var (exposure, claims) = Tables(seed, withCents: true);
        var book = new AssembledBook(
            BookOf(exposure, claims),
            new(Plans[seed % Plans.Length]) { EffectiveDate = Effective },
            new RecordedWork()
        );
        var summary = book.Summary;
        Assert.Equal(
            claims
                .Split('|')
                .Skip(1)
                .Sum(row => decimal.Parse(row.Split(',')[^1], System.Globalization.CultureInfo.InvariantCulture)),
            summary.Incurred
        );
        Assert.Equal(book.Mods().Sum(mod => mod.ActualPrimary + mod.ActualExcess), summary.Counted);
        Assert.Equal(summary.Incurred - summary.Counted, summary.Reconciliation.Sum(line => line.Amount));
        Assert.InRange(
            Math.Abs(summary.Reconciliation.SingleOrDefault(line => line.Reason == "Rounding")?.Amount ?? 0),
            0,
            summary.RiskCount
        );
        Assert.Equal((double)summary.Expected, (double)summary.Periods.Sum(year => year.Expected), 0.05);
    }

    [Fact]
    public void Each_line_of_the_reconciliation_follows_a_hand_calculation()
    {
        var book = BookOf(
            "Id,Year,Expected,ExpectedPrimary|A,2021,100000,40000|A,2024,100000,40000",
            "Id,Year,Accident,InjuryType,Catastrophe,Incurred|A,2021,,5,,700|A,2024,,5,48,80|A,2024,,6,,1000.50|A,2024,X,5,,250000|A,2024,X,5,,190000|A,2024,X,5,,30000|B,2024,,5,,9"
        );
        var summary = new AssembledBook(book, new(Plans[1]) { EffectiveDate = Effective }, new RecordedWork()).Summary;
        Assert.Equal(
            [
                ("Risks not rated", 1, 9),
                ("Outside the experience period", 1, 700),
                ("Excluded catastrophes", 1, 80),
                ("Limit on each claim", 1, 50_000),
                ("Medical-only reduction", 1, 700.35m),
                ("Limit on an accident with several claims", 1, 20_000),
                ("Rounding", 1L, 0.15m),
            ],
            summary.Reconciliation.Select(line => (line.Reason, line.RowCount, line.Amount))
        );
        Assert.Equal(
            (471_789.50m, 400_300m, 1, 1),
            (summary.Incurred, summary.Counted, summary.RiskCount, summary.UnratedCount)
        );
        Assert.Equal(
            [(2024, 100_000m, 400_300.15m, 4L)],
            summary.Periods.Select(year => (year.Period!.Value, year.Expected, year.Actual, year.ClaimCount))
        );
    }

    internal static Book TotalsOf(string table, RatingRun run) =>
        BookReader.Read(
            new(new(), new()),
            new([FileOf(table.Replace('|', '\n') + "\n")], [], []) { AreTotals = true },
            run
        );

    private static object Figures(ExperienceMod mod) =>
        (
            mod.Id,
            mod.Mod,
            mod.RawMod,
            mod.MinimumMod,
            mod.ActualPrimary,
            mod.ActualExcess,
            mod.ClaimCount,
            mod.RowsLeftOut
        );

    /// <summary>Forty risks with anniversaries of their own. Every tenth has a fault, of one kind or another.</summary>
    private static (string Exposure, string Claims) Tables(int seed, bool withCents = false)
    {
        var random = new Random(seed);
        var exposure = "Id,PolicyDate,Expected,ExpectedPrimary,Premium,PriorMod";
        var claims = "Id,Claim,AccidentDate,Accident,InjuryType,Disease,Catastrophe,Incurred";
        for (var risk = 0; risk < 40; risk++)
        {
            var start = new DateTime(2021, random.Next(1, 13), 1);
            var size = 100 * random.Next(30, 900);
            var priorMod = random.Next(70, 140) / 100.0;
            for (var year = 0; year < 5; year++)
            {
                exposure += Invariant(
                    $"|R{risk},{start.AddYears(year):yyyy-MM-dd},{size},{size * 2 / 5},{size},{priorMod}"
                );
            }

            var date = start;
            for (var claim = random.Next(9); claim > 0; claim--)
            {
                var accident = random.Next(3) == 0 ? "X" : "";
                date = accident == "" ? start.AddDays(random.Next(1800)) : date;
                var amount = Math.Round(Math.Exp(1 + (12 * random.NextDouble())), withCents ? 2 : 0);
                var catastrophe = random.Next(12) == 0 ? "48" : "";
                claims += Invariant(
                    $"|R{risk},{claim},{date:yyyy-MM-dd},{accident},{random.Next(5, 7)},{random.Next(5) == 0},{catastrophe},{amount}"
                );
            }

            claims += (risk % 10 == 9 ? risk / 10 : -1) switch
            {
                0 => Invariant($"|R{risk},99,2024-06-01,,5,False,,-5"),
                1 => Invariant($"|R{risk},98,2024-06-01,,5,False,,5|R{risk},98,2024-06-02,,5,False,,6"),
                2 => Invariant($"|R{risk},97,2019-06-01,,5,False,,-5"),
                _ => "",
            };
        }

        return (exposure, claims);
    }
}
