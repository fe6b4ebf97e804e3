using System.IO.Compression;
using System.Text;

namespace Credibility.Tests;

public class TableReaderTests
{
    private const string Clean =
        "Risk,Year,Premium,Loss\nMüller,2021,1234.5,500\nMüller,2022,2000,0\n0042,2021,3000,-20\n0042,2022,1200000,744000\n";

    private static string Read(Input input, ReadOptions? options = null, Work? work = null)
    {
        var panel = PanelReader.Read(new(options ?? new(), work ?? new()), [input], new());
        return string.Join(
            ";",
            Enumerable
                .Range(0, panel.EntityCount)
                .SelectMany(entity =>
                    Enumerable
                        .Range(panel.Start[entity], panel.Start[entity + 1] - panel.Start[entity])
                        .Select(cell =>
                            Invariant(
                                $"{panel.Id(entity)} {panel.Period[cell]} {panel.Weight[cell]} {panel.Loss[cell]}"
                            )
                        )
                )
        );
    }

    private static string Read(string text, ReadOptions? options = null, Work? work = null) =>
        Read(FileOf(text), options, work);

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static string Many(int rows, Func<int, string> row) =>
        "Risk,Year,Premium,Loss,Note\r\n" + string.Concat(Enumerable.Range(0, rows).Select(i => row(i) + "\r\n"));

    [Fact]
    public void A_clean_file_is_read_as_written() =>
        Assert.Equal(
            "Müller 2021 1234.5 500;Müller 2022 2000 0;0042 2021 3000 -20;0042 2022 1200000 744000",
            Read(Clean)
        );

    [Theory]
    [InlineData(
        "sep=;\rEMPLOYER;policy_year;Earned Premium;Total Incurred\rMüller;PY2021;1.234,50;500\rMÜLLER ;PY2022;2.000;-\r0042;PY2021;3 000;20-\r0042;PY2022;1,2E+06;744.000"
    )]
    [InlineData(
        "#TYPE Row\r\n\"Risk\",\"Year\",\"Premium\",\"Loss\"\r\n\"Müller\",\"2021\",\"$1,234.50\",\"$500\"\r\n\"Müller\",\"2022\",\"$2,000\",\" $-   \"\r\n\"0042\",\"2021\",\"$3,000\",\"($20)\"\r\n\"0042\",\"2022\",\"1,200,000\",\"744,000\"\r\n"
    )]
    [InlineData(
        "Report; run 2025\t\t\n\n\tRisk\tYear\t\tPremium\tLoss\n\tMüller\t2021-22\t\t1234.5\t500\n\t\t\t\t\t\n\tMüller\t2022-23\t\t2000\t0\n\t=\"0042\"\t2021-22\t\t3000\t-20\n\t0042\t2022-23\t\t1200000\t744000\n\n"
    )]
    [InlineData(
        "Loss|Premium|Date|Risk|\n500|1234.5|1/7/2021|Müller|\n0|2000|1/7/2022|Müller|\n-20|3000|1/7/2021|0042|\n744000|1200000|1/7/2022|0042|\n"
    )]
    [InlineData(
        "Risk, Year, Premium, Loss, Note\nMüller, 44287, 1234.5, 500, \"a, \"\"b\"\"\nc\"\nMüller, 44652, 2000, 0, 5\" pipe\n0042, 44287, 3000, -20\n0042, 44652, 1200000, 744000,\n"
    )]
    [InlineData(
        "Risk,Premium2021,Loss2021,Premium2022,Loss2022,Total Premium\nMüller,1234.5,500,2000,0,3234.5\n0042,3000,-20,1200000,744000,1203000\n"
    )]
    [InlineData(
        "\"\",\"id\",\"loss.2021\",\"loss.2022\",\"loss.2023\",\"weight.2021\",\"weight.2022\",\"weight.2023\"\n\"1\",\"Müller\",500,0,NA,1234.5,2000,NA\n\"2\",\"0042\",-20,744000,NA,3000,1200000,NA\n"
    )]
    public void An_ordinary_file_reads_like_the_clean_one(string text)
    {
        var work = new RecordedWork();
        Assert.Equal(Read(Clean), Read(text, work: work));
        Assert.Empty(work.Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_found_in_plain_and_compressed_files(string name, bool mark)
    {
        byte[] bytes = [.. mark ? Encodings.Named(name).GetPreamble() : [], .. Encodings.Named(name).GetBytes(Clean)];
        Assert.Equal(Read(Clean), Read(FileOf(bytes)));
        Assert.Equal(Read(Clean), Read(FileOf(Gzip(bytes), "table.csv.gz")));
    }

    [Fact]
    public void Another_code_page_is_warned_of_and_can_be_named()
    {
        var (work, file) = (
            new RecordedWork(),
            FileOf(Encodings.Named("1251").GetBytes(Clean.Replace("Müller", "Москва")))
        );
        Read(file, work: work);
        Assert.Contains("-Encoding", Assert.Single(work.Warnings));
        Assert.StartsWith("Москва", Read(file, new() { Encoding = Encodings.Named("windows-1251") }));
    }

    [Theory]
    [InlineData("Total,,1206234.5,744480")]
    [InlineData("GRAND TOTAL:,2022,1202000,744000")]
    [InlineData("0042 Total,2022,1200000,744000")]
    [InlineData("müller total,2022,2000,0")]
    [InlineData("0042,Subtotal,1203000,743980")]
    [InlineData(",2022 Total,1202000,744000")]
    [InlineData("Summe,,1206234.5,744480")]
    [InlineData(",,1206234.5,744480")]
    [InlineData("Risk,Year,Premium,Loss")]
    [InlineData("Source: the policy system")]
    public void A_total_or_a_note_is_left_out_with_a_warning(string row)
    {
        var work = new RecordedWork();
        Assert.Equal(Read(Clean), Read(Clean + row + "\n", work: work));
        Assert.Contains("line 6", Assert.Single(work.Warnings));
    }

    [Fact]
    public void An_employer_called_Total_something_is_a_risk_and_a_subtotal_in_an_unread_column_is_not()
    {
        Assert.EndsWith("Total Plumbing 2021 5 1", Read(Clean + "Total Plumbing,2021,5,1\n"));
        Assert.Equal("A 2021 5 1", Read("Risk,Class,Year,Premium,Loss\nA,1,2021,5,1\nA,Total,2021,5,1\n"));
    }

    [Fact]
    public void Labels_match_ignoring_case_accents_stored_apart_and_typography()
    {
        var labels = new LabelSet();
        string[] spellings =
        [
            "O'Brien",
            "o\u2019brien",
            "Café du Nord",
            "CAFE\u0301\u00A0DU NORD",
            "0042",
            "42",
            "a[",
            "A{",
        ];
        Assert.Equal([0, 0, 1, 1, 2, 3, 4, 5], spellings.Select(labels.Add));
        Assert.Equal("Café du Nord", labels[1]);
    }

    [Theory]
    [InlineData("A,2021,1,234,500\n", "InvalidRow", "needs quotes")]
    [InlineData("A,2021,500\n", "InvalidRow", "3 cells")]
    [InlineData("A,2021,5", "FileCutOff", "middle of the row")]
    [InlineData(
        "A,2021,\"0,26\",1\n",
        "InvalidNumber",
        "column 'Premium': '0,26' is not a number in this file's format (1,234.50)"
    )]
    [InlineData("A,2021,5,#DIV/0!\n", "InvalidNumber", "-SkipInvalid")]
    [InlineData("A,2021,5,\n", "MissingValue", "-BlankAsZero")]
    [InlineData(",2021,5,1\n", "MissingValue", "column 'Risk'")]
    [InlineData("A,soon,5,1\n", "InvalidPeriod", "'soon'")]
    [InlineData("\"A,2021,5,1\nB,2021,5,1\n", "InvalidQuote", "next 2 lines")]
    [InlineData("A,2021,5,\"1\nB,2021,5,1\"\n", "InvalidQuote", "next 1 line")]
    public void A_bad_row_is_named_and_can_be_skipped(string row, string code, string words)
    {
        var message = Fails(Enum.Parse<ErrorCode>(code), () => Read(Clean + row)).Message;
        Assert.StartsWith("table.csv, line 6", message);
        Assert.Contains(words, message);

        var work = new RecordedWork();
        Assert.Equal(Read(Clean), Read(Clean + row, new() { SkipInvalid = true }, work));
        Assert.Contains("1 invalid row", Assert.Single(work.Warnings));
    }

    [Theory]
    [InlineData("Risk;Year;Premium;Loss\nA;2021;1.234;5\n", "AmbiguousNumberFormat", "-Culture")]
    [InlineData(
        "Risk,Period,Premium,Loss\nA,1/1/2021,1,1\nA,4/1/2021,1,1\nA,7/1/2021,1,1\n",
        "AmbiguousDateOrder",
        "-Culture"
    )]
    [InlineData("Risk,Year,Premium,Payroll,Loss\nA,2021,1,1,1\n", "AmbiguousColumn", "'Premium', 'Payroll'")]
    [InlineData("Risk,Year,Premium,Loss,Loss\nA,2021,1,1,1\n", "AmbiguousColumn", "-Loss")]
    [InlineData("Risk,Year,Size,Loss\nA,2021,1,1\n", "ColumnNotFound", "-Weight")]
    [InlineData("Risk,Year,Premium,Loss\n", "NoData", "no rows")]
    [InlineData("\n \n", "NoData", "empty")]
    [InlineData("%PDF\0\0\0", "FileUnreadable", "not text")]
    public void A_table_that_cannot_be_read_says_what_settles_it(string text, string code, string words) =>
        Assert.Contains(words, Fails(Enum.Parse<ErrorCode>(code), () => Read(text)).Message);

    [Fact]
    public void Parameters_settle_what_a_file_leaves_open()
    {
        Assert.Equal(
            "A 2021 1234 0",
            Read("Risk;Year;Premium;Loss\nA;2021;1.234;\n", new() { Culture = new("de-DE"), BlankAsZero = true })
        );
        Assert.Equal(
            "A 8084 1 1;A 8085 1 1",
            Read("Risk,Period,Premium,Loss\nA,1/1/2021,1,1\nA,4/1/2021,1,1\n", new() { Culture = new("en-US") })
        );
        Assert.Equal("A 1 2 3", Read("Risk^Year^Premium^Loss\nA^1^2^3\n", new() { Delimiter = '^' }));
    }

    [Fact]
    public void A_format_that_shows_late_starts_the_read_over_and_a_contradiction_stops_it()
    {
        string Text(string first, string last) =>
            Many(60_000, i => Invariant($"R{i},2021,{(i == 0 ? first : i < 59_999 ? "1.500" : last)},1,"))
                .Replace(',', ';')
                .Replace('_', ',');
        Assert.StartsWith("R0 2021 1500 1;", Read(Text("1.500", "2_5")));
        Assert.StartsWith("R0 2021 1.5 1;", Read(Text("1.500", "2.5")));
        Assert.Contains("line 60001", Fails(ErrorCode.InvalidNumber, () => Read(Text("1.5", "2_5"))).Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void Many_chunks_give_the_same_rows_and_lines_on_any_number_of_threads(int threads)
    {
        // Every seventh row has a line end in its quotes, and every label stands in two far places.
        string Row(int i) =>
            Invariant(
                $"Employer number {i % 40_000},{i / 40_000},{i + 1}.25,{i},{(i % 7 == 0 ? "\"a\r\n\"\"b\"\", c\"" : "3\" nail")}"
            );
        var expected = Enumerable
            .Range(0, 40_000)
            .SelectMany(i => new[] { i, i + 40_000 })
            .Select(i => Invariant($"Employer number {i % 40_000} {i / 40_000} {i + 1}.25 {i}"));
        Assert.Equal(string.Join(";", expected), Read(Many(80_000, Row), work: new() { Threads = threads }));
        Assert.Contains(
            "line 80002,",
            Fails(ErrorCode.InvalidNumber, () =>
                Read(Many(80_000, i => i >= 70_000 ? "A,1,x,1," : Row(i)), work: new() { Threads = threads })
            ).Message
        );
    }

    [Fact]
    public void Files_past_the_limits_are_refused()
    {
        Assert.Contains(
            "line 3:",
            Fails(ErrorCode.InvalidQuote, () =>
                Read(Many(400_000, i => i == 1 ? "\"A,1,1,1," : "A,2021,1000,1000,"))
            ).Message
        );
        Fails(ErrorCode.LimitExceeded, () => Read(Clean + new string('x', 5 << 20)));
        Fails(ErrorCode.LimitExceeded, () => Read("Risk" + new string(',', 20_000) + "\n"));
        Fails(ErrorCode.LimitExceeded, () =>
            Read(FileOf(Gzip(Encoding.UTF8.GetBytes(Many(70, _ => "A,1,1,1," + new string('x', 1 << 20))))))
        );
        Fails(ErrorCode.FileCutOff, () =>
            Read(FileOf(Gzip(Encoding.UTF8.GetBytes(Many(1000, i => Invariant($"R{i},1,1,1,"))))[..^200]))
        );
    }

    [Fact]
    public void A_file_that_another_program_has_open_is_read_and_hashed()
    {
        var file = FileOf(Many(100_000, i => Invariant($"R{i},1,1,1,")));
        var hash = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file.Path)));
        using var held = new FileStream(file.Path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        Assert.Equal(hash, PanelReader.Read(new(new(), new()), [file], new()).Layout.Sources[0].Sha256!.Value);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void Mutated_files_give_only_catalogued_errors(int seed)
    {
        string[] tables =
        [
            Clean,
            "Risk;Premium2021;Loss2021;Premium2022;Loss2022\nA;1,5;2;3;4\nTotal;1,5;2;3;4\n",
            "Class,ELR,D-Ratio,PerCapita\n0042,1.5,40%,N\n8810,0.2,0.5,Y\n",
            "Employer,Date of Loss,Claim No,Paid,Reserve,Disease\n\"A, Inc\",4/13/2021,C1,\"1,500\",0,N\nB,5/1/2022,C2,20,5,Y\n",
            "Risk,PolicyDate,Class,Payroll\nA,2021-04-01,42,1000\nA,2022-04-01,42,1100\n",
        ];
        var (random, read) = (new Random(seed), 0);
        for (var i = 0; i < 250; i++)
        {
            var file = FileOf(Mutations.Of(tables[i % tables.Length], random));
            var error = Record.Exception(() =>
            {
                DataChecks.Run(new(new(), new()), [file], null);
                var records = RecordTable.Read(new(new() { SkipInvalid = i % 2 == 0 }, new()), file, null);
                read += Enumerable
                    .Range(0, records.Table.Count)
                    .Select(records.Record)
                    .Count(record =>
                        record.GetType().GetProperties().Select(property => property.GetValue(record)).ToList().Count
                        > 0
                    );
                Read(file);
            });
            Assert.True(error is null or CredibilityException, File.ReadAllText(file.Path) + error);
        }

        Assert.True(read > 100);
    }
}
