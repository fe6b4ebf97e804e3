using System.Globalization;
using System.Text;

namespace Credibility.Tests;

/// <summary>Every fault of faults.txt is found somewhere, and is then put into words with no hole left.</summary>
public class FindingTests
{
    private const string Run =
        "Claim,Coverage,DOI,Type,Incurred|A1,WC,2022-03-15,LT,40000|G1,Workers Comp,2022-04-01,MO,700";
    private const string Payroll = "Id,Year,Class,Payroll|A,2022,5403,1000|B,2022,5403,1000";

    /// <summary>The faults that need more than one table of reading-cases.txt, with their code and some of their words.</summary>
    private static readonly Dictionary<Fault, (string Says, Action<TableReader> Read)> Others = new()
    {
        [Fault.PayToDate] = ("PeriodGap is taken on to a full year", reader =>
            BookReader.Read(
                reader,
                new([Lines("Pay Period End,Class,Payroll|2025-01-31,1,100|2025-02-28,1,100")], [], []),
                new(Books.SplitPlan()) { EffectiveDate = new(2027, 1, 1), IsForecast = true }
            )
        ),
        [Fault.ForeignText] = ("DoubtfulEncoding The file is not UTF-8", reader =>
            Fit(reader, Bytes("Id,Year,Weight,Loss\n\xCC\xEE\xF1\xEA\xE2\xE0,1,1,1\n"))
        ),
        [Fault.StrayByte] = ("DoubtfulEncoding 'Ash\u00A0x' has a byte", reader =>
            Fit(reader, Bytes("Id,Year,Weight,Loss\nAshx,1,1,1\nAsh\xA0x,2,1,1\n"))
        ),
        [Fault.OpenDecimalMark] = ("DoubtfulFormat -Culture 'de-DE' if the comma", reader =>
            Fit(reader, Carriers.Objects("Id,Year,Weight,Loss\nA,1,1.234,1"))
        ),
        [Fault.ExportedDates] = ("DoubtfulFormat as Export-Csv writes them", reader =>
            Claims(
                reader,
                $"AccidentDate,Incurred|\"{new DateTime(2022, 3, 4).ToString(CultureInfo.CurrentCulture)}\",5"
            )
        ),
        [Fault.KeptAsText] = ("DoubtfulFormat kept as text", reader =>
            RecordTable.Read(reader, Lines("Id,Year,Weight,Loss,Signed|A,1,1,1,3/4/2022"), null)
        ),
        [Fault.PartlyRead] = ("RowLeftOut already on a row", reader =>
            reader.Read(
                [new DatabaseSource("-Claim", ["Incurred"], [new()]) { WasPartlyRead = true }],
                ClaimTable.Schema
            )
        ),
        [Fault.SheetsJoined] = ("TableReshaped The sheets '2021', '2022'", reader =>
            Fit(
                reader,
                SheetBuilder.Book(
                    ("2021", SheetBuilder.Xml("Id,Weight,Loss|A,1,1")),
                    ("2022", SheetBuilder.Xml("Id,Weight,Loss|A,1,2"))
                )
            )
        ),
        [Fault.HiddenRows] = ("TableReshaped hides or filters out 1 row", reader =>
            Fit(
                reader,
                SheetBuilder.Book(
                    (
                        "A",
                        SheetBuilder
                            .Xml("Id,Year,Weight,Loss|A,1,1,1")
                            .Replace("</row><row>", "</row><row hidden=\"1\">")
                    )
                )
            )
        ),
        [Fault.InvalidRowsSkipped] = ("RowLeftOut skipped 1 invalid row, the first at line 3", reader =>
            Claims(reader.With(new() { SkipInvalid = true }), "Claim,Incurred|A,5|B,x")
        ),
        [Fault.TotalMissing] = ("TotalDisagrees as the layout says it does", reader =>
            Claims(With(reader, ("EndsWithTotal", true)), Run)
        ),
        [Fault.RowsNotIncluded] = (
            "RowLeftOut left out 1 row (700) whose 'Type' is not 'LT': 'MO' in 1 row (700).",
            reader => Claims(With(reader, ("Include", Books.Keys(("Type", "LT")))), Run)
        ),
        [Fault.NoRowIncluded] = ("MixedRows No row is left", reader =>
            Claims(With(reader, ("Include", Books.Keys(("Coverage", "GL")))), Run)
        ),
        [Fault.CompensationNotIncluded] = (
            "MixedRows -Set @{ KnownValues = @{ 'Coverage' = 'Workers Comp' } }",
            reader => Claims(With(reader, ("Include", Books.Keys(("Coverage", "WC")))), Run)
        ),
        [Fault.TypesGoneBlank] = ("MedicalOnly 'Type' is blank in all 1 claim (5)", reader =>
            Claims(With(reader, ("Codes", Books.Keys(("Type", Books.Keys(("X", "LostTime")))))), "Type,Incurred|,5")
        ),
        [Fault.ExpenseNamed] = ("AmountAdjusted 'Incurred' includes expense of 300", reader =>
            Claims(Naming(reader, "IncludedExpense", "Other"), "Incurred,Other|900,300")
        ),
        [Fault.ExpenseDisproven] = ("AmountsDisagree 'Other' is named as expense inside 'Incurred'", reader =>
            Claims(Naming(reader, "IncludedExpense", "Other"), "Indemnity,Medical,Incurred,Other|500,400,900,300")
        ),
        [Fault.NoClaimRows] = ("NoData no rows", reader => Claims(reader, "Claim,Incurred")),
        [Fault.ClaimsNotInLatestRun] = ("SeveralValuations lacks 1 claim (70)", reader =>
            Claims(
                reader,
                "Valued as of 12/31/2023,|Claim,Incurred|A,5|B,70",
                "Valued as of 12/31/2024,|Claim,Incurred|A,9"
            )
        ),
        [Fault.RunsGivenTogether] = ("SeveralValuations as 1 row (9)", reader =>
            Claims(reader, "DOL,Incurred|2022-03-15,5", "DOL,Incurred|2022-03-15,9")
        ),
        [Fault.RepeatedClaims] = ("DuplicateRow 'A' come again in 1 row (9)", reader =>
            SizeReader.Read(reader, [Lines("Claim,Incurred|A,5"), Lines("Claim,Incurred|A,9")])
        ),
        [Fault.EmployersCombined] = ("TableReshaped Its 2 values are combined", reader =>
            BookReader.Read(reader, new([Lines(Payroll.Replace("Id", "Employer"))], [], []) { RiskName = "Both" })
        ),
        [Fault.UnitWithoutScale] = ("DoubtfulUnit 'Payroll (00s)' names a unit", reader =>
            ClassBookReader.Read(reader, [Lines("Class,Payroll (00s),Rate|1,5,2")])
        ),
        [Fault.NotData] = ("RowLeftOut This is a total row ('Total')", reader =>
            Check(reader, "Id,Year,Weight,Loss|A,1,5,1|Total,,5,1")
        ),
        [Fault.SameRow] = ("DuplicateRow the same as table.csv, line 2.", reader =>
            Check(reader, "Class,ELR,DRatio|1,2,0.4|1,2,0.4")
        ),
        [Fault.SameRowCounted] = ("DuplicateRow and both are counted", reader =>
            Check(reader, "Id,Year,Weight,Loss|A,1,5,1|A,1,5,1")
        ),
        [Fault.NegativeWeight] = ("NegativeWeight 'A' in 1 has a negative weight (-5)", reader =>
            Check(reader, "Id,Year,Weight,Loss|A,1,-5,1")
        ),
        [Fault.LossWithoutWeight] = ("LossWithoutWeight has a loss (7) and no weight", reader =>
            Check(reader, "Id,Year,Weight,Loss|A,1,0,7")
        ),
        [Fault.PeriodGap] = ("PeriodGap 'A' has no weight between 2022 and 2024", reader =>
            Check(reader, "Id,Year,Weight,Loss|A,2021,5,1|A,2022,5,1|A,2024,5,1")
        ),
        [Fault.WeightJump] = ("WeightJump 'A' in 2022 has 5,000, after 500 in 2021", reader =>
            Check(reader, "Id,Year,Weight,Loss|A,2021,500,1|A,2022,5000,1")
        ),
        [Fault.RepeatedWeight] = ("RepeatedWeight has 5,000 for the third", reader =>
            Check(reader, "Id,Year,Weight,Loss|A,1,5000,1|A,2,5000,2|A,3,5000,3")
        ),
        [Fault.DominantCell] = ("DominantCell with a ratio of 100, makes up 83%", reader =>
            Check(reader, "Id,Year,Weight,Loss|A,1,1,0|B,1,1,0|C,1,1,0|D,1,1,0|E,1,1,0|F,1,1,100")
        ),
        [Fault.DominantClaim] = ("DominantClaim (9,600) is 96%", reader =>
            Check(reader, "Id,Claim,Incurred|A,1,100|A,2,100|A,3,100|A,4,100|A,5,9600")
        ),
        [Fault.RepeatedPayroll] = ("DuplicateRow 1 row with 1,000 of payroll", reader =>
            Indicate(reader, "A,2022,1000,1,1|A,2022,1000,2,2")
        ),
        [Fault.NoComponent] = ("DoubtfulColumn serves for 'Indemnity', 'Medical' alike", reader =>
            Indicate(reader, "A,2022,1000,1,1")
        ),
        [Fault.MayBeProduct] = ("DoubtfulColumn may be the product", reader =>
            Indicate(reader, "A,2022,1000,1,1", "Year,Trend,Benefit,Other|2022,2,3,6")
        ),
        [Fault.FactorsUsed] = ("UnusedAmount are 'Trend', 'Benefit', and not 'Total'", reader =>
            Indicate(reader, "A,2022,1000,1,1", "Year,Trend,Benefit,Total|2022,2,3,6")
        ),
        [Fault.BlankState] = ("PlanValue has no State", reader => Values(reader, "State,SplitPoint|AL,18000|,19000")),
        [Fault.NoPlanValue] = ("DoubtfulColumn no value of a plan", reader =>
            Values(reader, "SplitPoint,Acident Limit|18000,100000")
        ),
        [Fault.ValueDropped] = ("PlanValue leaves 'AccidentLimit' blank", reader =>
            Values(reader, "EffectiveDate,SplitPoint,AccidentLimit|2025-01-01,18000,100000|2026-01-01,19000,")
        ),
        [Fault.LinesLost] = ("UnusedAmount -Column @{ Incurred = 'Act Loss' }", reader =>
            Typed(reader, "Period,Class,Payroll,Act Loss|2022,5403,1000,|2022,,,700")
        ),
        [Fault.LinesNotCounted] = (" left out 1 line", reader =>
            Typed(reader, "Period,Class,Payroll,Note|2021,5403,900,outside the experience period|2022,5403,1000,")
        ),
    };

    public static TheoryData<string> OtherFaults => [.. Others.Keys.Select(fault => fault.ToString())];

    [Theory]
    [MemberData(nameof(OtherFaults))]
    public void A_fault_is_found_and_put_into_words(string name)
    {
        var fault = Enum.Parse<Fault>(name);
        var (says, read) = Others[fault];
        var found = new List<Finding>();

        read(new(new(), new RecordedWork()) { OnFinding = found.Add });

        var diagnostic = found.First(finding => finding.Fault == fault).ToDiagnostic();
        Assert.Equal(says.Split(' ', 2)[0], $"{diagnostic.Code}");
        Assert.Contains(says.Split(' ', 2)[1], diagnostic.InFull);
    }

    [Fact]
    public void Every_fault_has_a_case_and_offers_all_its_remedies()
    {
        var findings = new List<Finding>();
        foreach (var sample in ReadingCase.All.Values)
        {
            var reading = new RouteReading(sample);
            reading.Dollars(FileOf(sample.Text));
            findings.AddRange(reading.Findings);
        }

        Assert.Empty(Enum.GetValues<Fault>().Except(findings.Select(finding => finding.Fault)).Except(Others.Keys));
        Assert.All(findings, finding =>
            Assert.All(finding.Remedies, remedy => Assert.Contains(remedy.ToString(), finding.ToDiagnostic().InFull))
        );
        Assert.All(findings.Where(finding => finding.Level == DiagnosticLevel.Doubt), finding =>
            Assert.DoesNotMatch(@"\s-[A-Z][a-z]+ |@[({]", finding.ToDiagnostic().Plain)
        );
        Assert.Equal(Enum.GetNames<Fault>().Order(), DataFile.Read("faults.txt").Keys.Order());
    }

    private static FileInput Lines(string text) => FileOf(text.Replace('|', '\n') + "\n");

    private static FileInput Bytes(string text) => FileOf(Encoding.Latin1.GetBytes(text));

    private static TableReader With(TableReader reader, (string, object?) setting) =>
        reader.With(new() { Layouts = [LayoutFormat.Read(Books.Keys(("Kind", "Claim"), setting), "the layout")] });

    private static TableReader Naming(TableReader reader, string role, string header)
    {
        reader.Options.Names.Add(role, header);
        return reader;
    }

    private static void Claims(TableReader reader, params string[] tables) =>
        reader.PublishMedicalOnly(reader.Read(tables.Select(Lines), ClaimTable.Schema));

    private static void Fit(TableReader reader, Input table) => PanelReader.Read(reader, [table], new());

    private static void Check(TableReader reader, string table) => DataChecks.Run(reader, [Lines(table)], null);

    private static void Typed(TableReader reader, string lines) => IssuedWorksheetReader.Read(reader, [Lines(lines)]);

    private static void Values(TableReader reader, string table) =>
        StateValueReader.Apply(Books.SplitPlan(), reader, [Lines(table)]);

    private static void Indicate(TableReader reader, string rows, params string[] factors) =>
        IndicationReader.Read(
            reader,
            ["Indemnity", "Medical"],
            [Lines("Class,Year,Payroll,Indemnity,Medical|" + rows)],
            factors.Select(Lines),
            [Lines("Class,Present|A,1")]
        );
}
