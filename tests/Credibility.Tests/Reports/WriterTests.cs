using System.IO.Compression;
using Credibility.Reports;

namespace Credibility.Tests;

public class WriterTests
{
    [Fact]
    public void Rows_that_a_sheet_cannot_hold_go_on_to_further_sheets()
    {
        using var stream = new MemoryStream();
        WorkbookWriter.Write(ExhibitBuilder.Build(Plain(Treaties()), null), stream, new(), sheetRows: 3);
        using var archive = new ZipArchive(stream);
        string Part(string name) => new StreamReader(archive.GetEntry($"xl/{name}.xml")!.Open()).ReadToEnd();
        Assert.Contains("Estimates (3)", Part("workbook"));
        Assert.Contains("Rows 7 to 7 of 7", Part("worksheets/sheet3"));
        Assert.Contains("B6/(B6+D6)", Part("worksheets/sheet3"));
    }

    [Fact]
    public void A_write_that_is_stopped_leaves_the_old_file_whole()
    {
        var path = FileOf("old").Path;
        Assert.Throws<OperationCanceledException>(() => SafeFile.Write(path, stream =>
            {
                stream.Write("new"u8);
                throw new OperationCanceledException();
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Path.GetDirectoryName(path)!))));
    }

    [Fact]
    public void A_synthetic_book_has_the_means_and_rates_that_it_states()
    {
        var risks = new SampleBook(new(40_000, 3)).Risks().ToList();
        var years = risks.SelectMany(risk => risk.Years.Select(year => (risk.Class, Year: year))).ToList();
        Near(years.Sum(each => each.Year.Premium * each.Year.TrueRatio), years.Sum(each => each.Year.Loss), 0.02);
        var counted = years.Sum(each =>
            each.Year.Claims.Sum(claim => Math.Min(claim.Incurred, 200_000) * (claim.InjuryType == 6 ? 0.3 : 1))
        );
        Near(
            years.Sum(each => each.Year.Payroll / 100.0 * each.Class.Elr * each.Year.TrueRatio / SampleBook.LossRatio),
            counted,
            0.02
        );
        Assert.Equal(
            0.9,
            MathNet.Numerics.Statistics.Correlation.Pearson(
                risks.Select(risk => Math.Log(risk.NextRatio / risk.Class.Effect)),
                risks.Select(risk => Math.Log(risk.Years[2].TrueRatio / risk.Class.Effect))
            ),
            0.01
        );
    }
}
