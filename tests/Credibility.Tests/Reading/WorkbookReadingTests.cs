using static Credibility.Tests.SheetBuilder;

namespace Credibility.Tests;

public class WorkbookReadingTests
{
    private static Table Read(Input input, ReadOptions? options = null, Work? work = null) =>
        RecordTable.Read(new(options ?? new(), work ?? new()), input, null).Table;

    private static string Rows(Table table) =>
        string.Join(
            ";",
            Enumerable
                .Range(0, table.Count)
                .Select(row =>
                    Invariant(
                        $"{table.Labels(Roles.Id)?[row]} {table.IntegerColumn(Roles.Period)[row]} {table.NumberColumn(Roles.Loss)[row]}"
                    )
                )
        );

    [Fact]
    public void Sheets_named_for_their_years_are_one_table()
    {
        var work = new RecordedWork();
        var book = Book(
            ("Notes", Xml("Prepared by the carrier")),
            ("PY 2021", Xml("Risk,Premium,Loss|A,10,1|B,10,2|Total,20,3")),
            ("PY 2022", Xml("Risk,Premium,Loss|A,10,3|Source: the policy system"))
        );
        var table = Read(book, work: work);
        Assert.Equal("A 2021 1;B 2021 2;A 2022 3", Rows(table));
        Assert.Equal("book.xlsx [PY 2022], row 2", table.Where(2));
        Assert.DoesNotContain(work.Diagnostics, diagnostic => diagnostic.Level == DiagnosticLevel.Doubt);
    }

    [Fact]
    public void Other_sheets_that_are_alike_are_joined_only_on_request()
    {
        var book = Book(
            ("Draft", Xml("Risk,Year,Premium,Loss|A,1,10,1")),
            ("Final", Xml("Risk,Year,Premium,Loss|A,1,10,2"))
        );
        Assert.Contains("'*'", Fails(ErrorCode.WorksheetNotFound, () => Read(book)).Message);
        Assert.Equal("A 1 2", Rows(Read(book, new() { WorksheetName = "final" })));
        Assert.Equal("A 1 1;A 1 2", Rows(Read(book, new() { WorksheetName = "*" })));
    }

    [Fact]
    public void Cells_merged_far_down_a_sheet_give_their_label_to_each_row_and_their_amount_once()
    {
        var filler = string.Concat(Enumerable.Range(0, 500).Select(i => Invariant($"|R{i},1,10,0")));
        var table = Read(
            Book(("Data", Xml($"Risk,Year,Premium,Loss{filler}|A,1,10,7|,2,10,", "A502:A503", "D502:D503")))
        );
        Assert.EndsWith("A 1 7;A 2 0", Rows(table));
    }

    [Fact]
    public void Every_way_of_writing_text_in_a_sheet_reads_alike()
    {
        string[] cells =
        [
            "<c t='inlineStr'><is><r><t>A &amp;</t></r><r><t xml:space='preserve'> B</t></r><rPh><t>x</t></rPh></is></c>",
            "<x:c t=\"str\"><x:f>1&gt;0</x:f><x:v>A &#38; B</x:v></x:c>",
            "<c t=\"inlineStr\"><!-- <c> --><is><t><![CDATA[A & B]]></t></is></c>",
            "<c t = \"inlineStr\"><is><t>A_x0020_&amp; B</t></is></c>",
        ];
        var table = Read(
            Book(("Data", Xml("Risk,Year,Premium,Loss" + string.Concat(cells.Select(cell => $"|{cell},1,10,2.5E-1")))))
        );
        Assert.Equal(string.Join(";", Enumerable.Repeat("A & B 1 0.25", 4)), Rows(table));
    }

    [Fact]
    public void An_error_cell_is_refused_as_a_number_and_as_an_Id()
    {
        const string Error = "<c t=\"e\"><v>#N/A</v></c>";
        var asLoss = Book(("Data", Xml($"Risk,Year,Premium,Loss|A,1,10,{Error}")));
        var asId = Book(("Data", Xml($"Risk,Year,Premium,Loss|{Error},1,10,1")));
        Assert.Contains("cell D2 holds the error '#N/A'", Fails(ErrorCode.InvalidNumber, () => Read(asLoss)).Message);
        Assert.Contains("cell A2", Fails(ErrorCode.MissingValue, () => Read(asId)).Message);
    }

    [Fact]
    public void A_sheet_that_is_cut_off_after_a_whole_row_is_not_taken_for_a_short_one()
    {
        var xml = Xml("Risk,Year,Premium,Loss|A,1,10,1");
        Fails(ErrorCode.FileUnreadable, () =>
            Read(Book(("Data", xml[..xml.IndexOf("</sheetData>", StringComparison.Ordinal)])))
        );
    }

    [Theory]
    [InlineData("xl/workbook.bin", ".xlsb")]
    [InlineData("content.xml", ".ods")]
    [InlineData("claims.csv", "zip archive")]
    public void Other_kinds_of_archive_are_refused_by_name(string part, string name) =>
        Assert.Contains(name, Fails(ErrorCode.FileUnreadable, () => Read(Zip([(part, "x")]))).Message);

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Fixtures))]
    public void A_workbook_that_reads_gives_only_catalogued_errors_once_it_is_damaged(int seed)
    {
        var random = new Random(seed);
        var bytes = File.ReadAllBytes(Published(seed % 2 == 0 ? "book.xls" : "book.xlsx"));
        var options = new ReadOptions { WorksheetName = "Payroll" };
        Assert.True(Read(FileOf(bytes), options).Count > 0);
        Fails(ErrorCode.FileUnreadable, () => Read(FileOf(bytes[..random.Next(600, bytes.Length / 2)]), options));
        for (var flips = 0; flips < 20; flips++)
        {
            bytes[random.Next(4, bytes.Length)] ^= (byte)random.Next(256);
            var error = Record.Exception(() => Read(FileOf(bytes), options));
            Assert.True(error is null or CredibilityException, $"{error}");
        }
    }
}
