using System.Text;
using static Credibility.Tests.SheetBuilder;

namespace Credibility.Tests;

/// <summary>Workbooks that other programs wrote, or that are damaged.</summary>
public class OddWorkbookTests
{
    private const string Run = "Claim,Paid,Reserve|A,1000,200|B,3000,0";

    [Theory]
    [InlineData("Claim,Incurred|A,<c><f>1+1</f><v>0</v></c>")]
    [InlineData("Claim,Paid,Reserve|A,1000,<c><f>1+1</f><v>0</v></c>")]
    [InlineData("Claim,Total Incurred,Subrogation|A,1000,<c><f>1+1</f><v>0</v></c>")]
    public void A_zero_that_awaits_calculation_is_no_value(string table) =>
        Assert.Contains(
            "formula with no saved value",
            Fails(ErrorCode.InvalidNumber, () => Total(Uncalculated(table))).Message
        );

    [Fact]
    public void A_zero_among_calculated_formulas_is_a_value() =>
        Assert.Equal(7, Total(Uncalculated("Claim,Incurred|A,<c><f>0</f><v>0</v></c>|B,<c><f>7</f><v>7</v></c>")));

    [Fact]
    public void One_flipped_bit_is_damage()
    {
        var bytes = File.ReadAllBytes(Book(("A", Xml(Run))).Path);
        bytes[bytes.AsSpan().IndexOf("3000"u8)] ^= 1;
        Assert.Contains("checksum", Fails(ErrorCode.FileUnreadable, () => Total(FileOf(bytes))).Message);
    }

    [Theory]
    [InlineData("./0.xml")]
    [InlineData("../xl/0.xml")]
    [InlineData("/xl/0.xml")]
    public void A_part_may_have_a_relative_name(string target) =>
        Assert.Equal(4200, Total(Changed(Run, "\"0.xml\"", $"\"{target}\"")));

    [Fact]
    public void Its_parts_may_be_in_UTF_16() =>
        Assert.Equal(4200, Total(Zip(Parts(("A", Xml(Run))), Encoding.Unicode)));

    [Fact]
    public void Elapsed_time_is_read_as_hours()
    {
        const string Styles = "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"46\"/></cellXfs></styleSheet>";
        var book = Zip([
            .. Parts(("A", Xml("Year,Class,Hours|2022,5403,<c s=\"1\"><v>50.0625</v></c>"))),
            ("xl/styles.xml", Styles),
        ]);
        Assert.Equal(1201.5, new TableReader(new(), new()).Read([book], ExposureTable.Schema).Number(Roles.Hours, 0));
    }

    [Fact]
    public void Records_with_no_container_are_a_workbook()
    {
        static byte[] Record(int type, byte[] body) => [(byte)type, (byte)(type >> 8), (byte)body.Length, 0, .. body];
        static byte[] Label(byte row, byte column, string text) =>
            Record(0x204, [row, 0, column, 0, 0, 0, (byte)text.Length, 0, .. Encoding.ASCII.GetBytes(text)]);

        byte[] file =
        [
            .. Record(0x409, [0, 0, 0x10, 0, 0, 0]),
            .. Label(0, 0, "Claim"),
            .. Label(0, 1, "Incurred"),
            .. Label(1, 0, "A"),
            .. Record(0x203, [1, 0, 1, 0, 0, 0, .. BitConverter.GetBytes(1250.5)]),
            .. Record(0x0A, []),
        ];
        Assert.Equal(1250.5, Total(FileOf(file)));
    }

    [Theory]
    [InlineData(" ", 3)]
    [InlineData("x", 4)]
    public void A_cell_far_to_the_right_adds_at_most_one_column_to_read(string text, int columns)
    {
        var stray = $"<c r=\"XFD2\" t=\"inlineStr\"><is><t>{text}</t></is></c>";
        var table = new TableReader(new(), new()).Read(
            [Book(("A", Xml(Run.Replace("200", "200," + stray))))],
            ClaimTable.Schema
        );
        Assert.InRange(table.Binding.Fields.Select(field => field.Column).Distinct().Count(), 3, columns);
    }

    [Fact]
    public void What_would_take_minutes_is_refused_at_a_limit()
    {
        static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

        var runs = $"Claim,Incurred|<c t=\"inlineStr\"><is>{Times("<r><t>a</t></r>", 200_000)}</is></c>,5";
        Fails(ErrorCode.LimitExceeded, () => Total(Book(("A", Xml(runs)))));
        Fails(ErrorCode.LimitExceeded, () =>
            Total(Changed(Run, "</workbook>", Times("<a>", 100_000) + Times("</a>", 100_000) + "</workbook>"))
        );
        Fails(ErrorCode.LimitExceeded, () =>
            Total(Book(("A", Xml($"Claim{Times(",Paid", 16_000)}|A{Times(",1", 16_000)}"))))
        );
    }

    [Fact]
    public void Thousands_of_columns_with_no_header_are_refused() =>
        Fails(ErrorCode.LimitExceeded, () =>
            Total(Book(("A", Xml("Claim,Incurred|A" + string.Concat(Enumerable.Repeat(",7", 16_000))))))
        );

    private static FileInput Changed(string table, string text, string replacement) =>
        Zip([.. Parts(("A", Xml(table))).Select(part => (part.Path, part.Text.Replace(text, replacement)))]);

    private static FileInput Uncalculated(string table) =>
        Changed(table, "</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>");

    private static double Total(Input book) =>
        new RowAmounts(new TableReader(new(), new()).Read([book], ClaimTable.Schema)).Total;
}
