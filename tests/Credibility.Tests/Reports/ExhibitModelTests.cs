using System.Text;
using Credibility.Reports;
using DocumentFormat.OpenXml.Spreadsheet;

namespace Credibility.Tests;

public class ExhibitModelTests
{
    private sealed record Loss(string Label, int Year, double Amount);

    /// <summary>Three losses with a total, and a summary by year that takes them times an input.</summary>
    private static Exhibit Losses(string label = "A")
    {
        var inputs = new InputTable("Inputs");
        var trend = inputs.Add("Trend", 2.0, "0.00", "Multiplies every loss.");
        var losses = new ExhibitTable<Loss>("Losses", [new(label, 2024, 1), new("B", 2024, 2), new("C", 2025, 4)])
        {
            Title = "All losses",
            StartsPage = true,
        };
        losses.Column("Label", loss => loss.Label);
        var years = losses.Column("Year", loss => loss.Year);
        var amounts = losses.Column("Amount", loss => loss.Amount);
        losses.AddTotal("Total", "Amount");

        var summary = new ExhibitTable<Loss>("By year", [new(label, 2024, 6)]);
        summary.Column("Year", loss => loss.Year);
        summary.Column("Amount", loss => loss.Amount);
        summary.Column("Label", loss => loss.Label);
        summary.Formula("Amount", _ => $"SUMIFS({amounts.AllCells},{years.AllCells},[Year])*{trend}", "trended");
        summary.Formula("Label", loss => $"IF({amounts.CellOfTotal}>0,{loss.Label})", null);

        var section = new Section(label) { Tables = { summary, losses, inputs.Table }, Remarks = { "The end." } };
        return new(label, [section, new("Words") { Notes = { "Prose alone." } }], new([]));
    }

    private static string Page(Exhibit exhibit)
    {
        using var stream = new MemoryStream();
        HtmlWriter.Write(exhibit, stream, new());
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    [Fact]
    public void Formulas_refer_to_other_sheets_and_quote_text()
    {
        using var book = new Workbook(Losses("say \"[Year]\""));
        Assert.Equal(
            "SUMIFS('Losses'!$C$6:$C$8,'Losses'!$B$6:$B$8,A6)*'Inputs'!$B$6",
            book.Cell("By year", "B6").CellFormula.Text
        );
        Assert.Equal("IF('Losses'!$C$9>0,\"say \"\"[Year]\"\"\")", book.Cell("By year", "C6").CellFormula.Text);
        Assert.Equal("SUM($C$6:$C$8)", book.Cell("Losses", "C9").CellFormula.Text);
        Assert.Equal("7", book.Cell("Losses", "C9").CellValue.Text);
        Assert.Contains("Prose alone.", book["Words"].InnerText);
    }

    [Fact]
    public void A_formula_over_rows_on_several_sheets_gives_way_to_its_value_and_says_so()
    {
        var work = new RecordedWork();
        using var book = new Workbook(Losses(), sheetRows: 2, work);
        Assert.Contains("'By year', 'B6' will not follow an edit", work.Warnings[0]);
        Assert.Contains(work.Warnings[0], book["By year"].InnerText);
        Assert.Null(book.Cell("By year", "B6").CellFormula);
        Assert.Equal("7", book.Cell("Losses (2)", "C7").InnerText);
    }

    [Fact]
    public void A_page_has_titles_totals_breaks_and_remarks()
    {
        var page = Page(Losses());
        Assert.Contains("<div class=\"new-page\"><h3>All losses</h3>", page);
        Assert.Matches("<tr class=\"total\"><td>Total</td>.*>7</td>", page);
        Assert.Contains("<p>The end.</p>", page);
    }

    [Fact]
    public void One_definition_serves_the_terminal_a_page_and_a_sheet()
    {
        var table = new ExhibitTable<Loss>("Losses", [new("A", 2024, 1500), new("B", 2025, 20)])
        {
            Caption = "Policy 1",
        };
        table.Column("Year", loss => loss.Year).Shown = Media.Files;
        table.Column("Label", loss => loss.Label);
        table.Optional("Blank", _ => null);
        table.Column("Amount", loss => loss.Amount, format: "0");
        table.AddTotal("Total", "Amount");
        var exhibit = new Exhibit("T", [new("S") { Tables = { table } }], new([]));

        var text = new TextPage();
        text.Table(table);
        using var book = new Workbook(exhibit);

        Assert.Matches(@"^\s+Label Amount\s+-+ -+\s+A +1500\s+B +20\s+Total +1520\s+$", text.ToString());
        Assert.Matches(
            "<thead><tr class=\"caption\"><td colspan=\"2\">Policy 1</td></tr>\n<tr><th>Label<",
            Page(exhibit)
        );
        Assert.Equal("SUM($C$6:$C$7)", book.Cell("Losses", "C8").CellFormula.Text);
    }

    [Fact]
    public void Every_sheet_prints_in_landscape_one_page_wide_with_heads_and_page_numbers()
    {
        using var book = new Workbook(ExhibitBuilder.Build(Plain(Simulate(1, risks: 400).Cells), null));
        Assert.Equal(["'Estimates'!$3:$5", "'Model'!$3:$5", "'Basis'!$1:$1"], book.RepeatedRows);
        foreach (var sheet in book.SheetNames.Select(name => book[name]))
        {
            var setup = sheet.GetFirstChild<PageSetup>();
            Assert.Equal(OrientationValues.Landscape, setup.Orientation.Value);
            Assert.Equal((1u, 0u), (setup.FitToWidth.Value, setup.FitToHeight.Value));
            Assert.True(sheet.SheetProperties.PageSetupProperties.FitToPage.Value);
            Assert.Contains("Page &P of &N", sheet.GetFirstChild<HeaderFooter>().InnerText);
        }
    }

    [Theory]
    [InlineData(0xFFFE)]
    [InlineData(0xFFFF)]
    [InlineData(0xD800)]
    [InlineData(0xDC00)]
    [InlineData(1)]
    public void A_character_that_XML_cannot_hold_is_marked_as_unknown(int code)
    {
        using var book = new Workbook(Losses($"a{(char)code}\U0001F600"));
        Assert.Equal("a\uFFFD\U0001F600", book.Cell("Losses", "A6").InnerText);
    }

    [Fact]
    public void An_exhibit_repeats_each_doubt_once()
    {
        var doubt = Diagnostic.Doubt(Check.DoubtfulColumn, $"Gross may be meant.", new("claims.csv"));
        PlainRow Row() => new([new("A", 1)], [new("claims.csv", null, 1, []) { Doubts = [doubt] }]);
        var exhibit = ExhibitBuilder.Build([Row(), Row()], null);
        using var book = new Workbook(exhibit);
        Assert.Contains("1 doubt", book["Results"].InnerText);
        Assert.Contains("claims.csv: Gross may be meant.", book["Basis"].InnerText);
        Assert.Equal(2, Page(exhibit).Split("claims.csv: Gross may be meant.").Length);
    }

    [Fact]
    public void A_histogram_of_equal_values_has_a_bar_that_can_be_seen()
    {
        var bar = Reports.Chart.Histogram("", "", "", [4, 4, 4], 0).Marks[0].Points;
        Assert.Equal(3, bar[1].Y);
        Assert.InRange(bar[1].X - bar[0].X, 4.0 / 24, 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_swap_that_fails_halfway_leaves_the_old_file_in_its_place(bool oldFileWasMoved)
    {
        var path = FileOf("old").Path;
        using (var file = new SafeFile(path))
        {
            file.Stream.Write("new"u8);
            Assert.Throws<IOException>(() =>
                file.Commit(
                    (_, oldFile, backup) =>
                    {
                        if (oldFileWasMoved)
                        {
                            File.Move(oldFile, backup);
                        }

                        throw new IOException("Unable to move the replacement file.");
                    }
                )
            );
        }

        Assert.Equal(path, Assert.Single(Directory.GetFiles(Path.GetDirectoryName(path))));
        Assert.Equal("old", File.ReadAllText(path));
    }
}
