using System.Globalization;
using System.Text;

namespace Credibility.Tests;

/// <summary>
/// What the reader works out from all of a file's rows, on seeded tables that are too long to sample.
/// </summary>
public class WholeFileTests
{
    private static (Table Table, List<Diagnostic> Doubts) Read(
        Input input,
        RecordKind kind,
        ReadOptions? options = null
    )
    {
        var work = new RecordedWork();
        var reader = new TableReader(options ?? new(), work);
        var table = reader.Read([input], kind.Schema());
        reader.PublishMedicalOnly(table);
        return (table, work.Diagnostics.FindAll(diagnostic => diagnostic.Level == DiagnosticLevel.Doubt));
    }

    private static FileInput Lines(IEnumerable<string> lines) => FileOf(string.Join("\n", lines) + "\n");

    private static int[] Periods(params string[] files)
    {
        var inputs = files.Select(years =>
            Lines(["Risk,Year,Premium,Loss", .. years.Split(' ').Select(year => $"A,{year},1,1")])
        );
        var panel = PanelReader.Read(new(new(), new()), inputs, new());
        return panel.Period[..panel.CellCount];
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void The_loss_is_the_benefits_less_netted_recoveries_whichever_columns_a_run_shows(int seed)
    {
        var random = new Random(seed);
        var holdsExpense = seed % 2 == 0;
        var isNet = seed % 3 == 0;
        double Amount(double chance) => random.NextDouble() < chance ? Math.Round(random.NextDouble() * 20_000, 2) : 0;

        // Expense and recoveries appear only after the rows that are sampled.
        var claims = Enumerable
            .Range(0, 600)
            .Select(row => new
            {
                Paid = new[] { Amount(0.3), Amount(1), Amount(row < 300 ? 0 : 0.4) },
                Reserve = new[] { Amount(0.1), Amount(0.2), Amount(row < 300 ? 0 : 0.1) },
                RecoveredShare = isNet && row > 590 ? 0.5 : 0,
            })
            .ToList();
        var benefits = claims.ConvertAll(claim => claim.Paid[0] + claim.Paid[1] + claim.Reserve[0] + claim.Reserve[1]);
        double Recovery(int row) => Math.Round(claims[row].RecoveredShare * benefits[row], 2);
        double Expense(int row) => holdsExpense ? claims[row].Paid[2] + claims[row].Reserve[2] : 0;
        var columns = new List<(string Header, Func<int, double> Value)>
        {
            ("Total Incurred", row => benefits[row] + Expense(row) - Recovery(row)),
            ("Recoveries", Recovery),
        };
        foreach (var (name, index) in new[] { ("Indemnity", 0), ("Medical", 1), ("Expense", 2) })
        {
            columns.Add(($"{name} Paid", row => claims[row].Paid[index]));
            columns.Add(($"{name} Reserve", row => claims[row].Reserve[index]));
            if (random.Next(2) == 0)
            {
                columns.Add(($"{name} Incurred", row => claims[row].Paid[index] + claims[row].Reserve[index]));
            }
        }

        var shown = columns.Shuffle(seed);
        var rows = claims.Select(
            (_, row) => string.Join(",", shown.Select(column => Invariant($"{column.Value(row):F2}")))
        );
        var (table, doubts) = Read(
            Lines([string.Join(",", shown.Select(column => column.Header)), .. rows]),
            RecordKind.Claim
        );
        Assert.Empty(doubts);
        Assert.All(Enumerable.Range(0, 600), row =>
            Assert.Equal(benefits[row] - Recovery(row), table.Numbers(Roles.Incurred)![row], 0.001)
        );
    }

    [Fact]
    public void One_mistyped_row_is_named_and_does_not_hide_the_expense_in_the_others()
    {
        var rows = Enumerable
            .Range(1, 50)
            .Select(i => Invariant($"{100 * i},{70 * i},{10 * i},{(i == 20 ? 9999 : 180 * i)}"));
        var (table, doubts) = Read(Lines(["Indemnity,Medical,ALAE,Total Incurred", .. rows]), RecordKind.Claim);
        Assert.Equal(170 * 50, table.Numbers(Roles.Incurred)![49]);
        Assert.Equal((Check.AmountsDisagree, 21), (Assert.Single(doubts).Code, doubts[0].Location?.Line));
    }

    [Theory]
    [InlineData("A,WC,MO,100,7000", "UnusedAmount")]
    [InlineData("A,XS,MO,100,", "MixedRows")]
    [InlineData("A,WC,Q7,100,", "UnknownCode")]
    [InlineData("Total,,,99,", "TotalDisagrees")]
    public void The_last_row_of_a_long_file_raises_its_doubt_once(string last, string code)
    {
        string[] lines =
        [
            "Employer,Coverage,Claim Type,Incurred,Offset",
            .. Enumerable.Repeat("A,WC,MO,100,", 5000),
            last,
        ];
        var (table, doubts) = Read(Lines(lines), RecordKind.Claim);
        Assert.Equal(code, $"{Assert.Single(doubts).Code}");
        Assert.Equal(doubts, table.Sources[0].Doubts);
    }

    [Fact]
    public void Hundreds_of_unexplained_columns_make_one_doubt()
    {
        var random = new Random(1);
        var headers = Enumerable.Range(0, 400).Select(i => $"Extra {(char)('a' + (i / 26))}{(char)('a' + (i % 26))}q");
        var rows = Enumerable
            .Range(0, 30)
            .Select(_ => string.Join(",", Enumerable.Range(0, 401).Select(_ => random.Next(90_000))));
        var (_, doubts) = Read(Lines(["Incurred," + string.Join(",", headers), .. rows]), RecordKind.Claim);
        Assert.Equal(Check.UnusedAmount, Assert.Single(doubts).Code);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Nested_subtotals_leave_the_rows_as_they_were_and_prove_them_whole(int seed)
    {
        var random = new Random(seed);
        var lines = new List<string> { "Employer,Year,Class,Payroll" };
        var payrolls = new List<double>();
        foreach (var employer in new[] { "Ash", "Total Birch", "All", "Cedar" })
        {
            var employerStart = payrolls.Count;
            for (var year = 2021; year <= 2023; year++)
            {
                var yearStart = payrolls.Count;
                for (var code = random.Next(1, 4); code > 0; code--)
                {
                    payrolls.Add(random.Next(1000, 900_000));
                    lines.Add(Invariant($"{employer},{year},880{code},{payrolls[^1]}"));
                }

                lines.Add(
                    Invariant($"{employer},{year},{(seed % 2 == 0 ? "Subtotal" : "")},{payrolls.Skip(yearStart).Sum()}")
                );
            }

            lines.Add(Invariant($"{employer} Total,,,{payrolls.Skip(employerStart).Sum()}"));
        }

        lines.Add(Invariant($"Grand Total,,,{payrolls.Sum()}"));
        var (table, doubts) = Read(Lines(lines), RecordKind.Exposure);
        Assert.Empty(doubts);
        Assert.Equal(payrolls, table.Numbers(Roles.Payroll)!.Take(table.Count));
        Assert.Equal(4, table.Labels(Roles.Id)!.Labels.Count);
    }

    [Fact]
    public void Claims_that_happen_to_add_up_are_not_a_total()
    {
        var (table, _) = Read(
            Lines(["Claim,Date of Loss,Incurred", "1,2023-01-05,100", "2,2023-02-05,200", ",2023-03-05,300"]),
            RecordKind.Claim
        );
        Assert.Equal(3, table.Count);
    }

    [Fact]
    public void A_few_blank_labels_are_not_filled_down() =>
        Fails(ErrorCode.MissingValue, () =>
            Read(
                Lines(["Risk,Year,Premium,Loss", "A,1,5,1", "A,2,5,2", ",3,7,1", ",4,9,1", "B,1,5,1"]),
                RecordKind.Experience
            )
        );

    [Fact]
    public void Two_digit_years_keep_their_order_across_2000()
    {
        Assert.Equal([1998, 1999, 2000, 2001], Periods("00 01 98 99"));
        Assert.Equal([1998, 1999, 2000, 2001], Periods("98 99", "0 1"));
        Assert.Equal([1999, 2000, 2001], Periods("99 00", "01"));
        Assert.Equal([1, 2, 60], Periods("1 2 60"));
    }

    [Theory]
    [InlineData("Müller", "M\u00C3\u00BCl\u0096ler")]
    [InlineData("Acme", "Ac\u00A7me")]
    public void A_stray_byte_in_a_label_is_a_doubt(string label, string bytesOfSecond)
    {
        var start = Encoding.UTF8.GetBytes($"Risk,Year,Premium,Loss\n{label},1,5,1\n");
        var (_, doubts) = Read(
            FileOf([.. start, .. Encoding.Latin1.GetBytes(bytesOfSecond + ",2,5,1\n")]),
            RecordKind.Experience
        );
        Assert.Equal((Check.DoubtfulEncoding, 3), (Assert.Single(doubts).Code, doubts[0].Location?.Line));
    }

    [Fact]
    public void PowerShells_names_for_the_systems_encodings_are_taken()
    {
        Assert.Equal(Encoding.Default, Encodings.Named("Default"));
        Assert.Equal(CultureInfo.CurrentCulture.TextInfo.OEMCodePage, Encodings.Named("oem").CodePage);
    }
}
