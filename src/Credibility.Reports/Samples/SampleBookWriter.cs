using System.Globalization;
using CsvHelper;
using MathNet.Numerics.Statistics;

namespace Credibility.Reports;

/// <summary>Writes a synthetic book as six CSV files. None replaces an old one until all are written.</summary>
internal sealed class SampleBookWriter : IDisposable
{
    private const int TruthDecimals = 6;
    private readonly List<(SafeFile File, CsvWriter Csv)> _files = [];
    private readonly SampleFolder _folder;

    private SampleBookWriter(SampleFolder folder) => _folder = folder;

    public static SampleBookInfo Write(string path, SampleOptions options, Work work) => SafeFile.Guard(path, () =>
        {
            Directory.CreateDirectory(path);
            using var writer = new SampleBookWriter(new(path));
            return writer.WriteBook(path, options, work);
        });

    public void Dispose() => _files.ForEach(each => each.File.Dispose());

    private static void WriteRow(CsvWriter csv, params object[] cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(Convert.ToString(cell, CultureInfo.InvariantCulture));
        }

        csv.EndRecord();
    }

    private static void WriteClaims(CsvWriter csv, SampleRisk risk, SampleYear year)
    {
        var shortYear = Invariant($"{year.Year % 100:00}");
        for (var i = 0; i < year.Claims.Count; i++)
        {
            var claim = year.Claims[i];
            var number = Invariant($"{shortYear}-{i + 1}");
            var accident = claim.Accident == 0 ? "" : Invariant($"A{shortYear}-{claim.Accident}");
            WriteRow(csv, risk.Id, year.Year, number, accident, claim.InjuryType, claim.Incurred);
        }
    }

    private static void WriteTruth(CsvWriter csv, SampleRisk risk)
    {
        var average = risk.Years.Sum(year => year.Premium * year.TrueRatio) / risk.Years.Sum(year => year.Premium);
        double[] truths = [risk.NextRatio, average, risk.Class.Effect];
        WriteRow(csv, [risk.Id, risk.Class.Code, risk.Class.HazardGroup, .. truths.Select(Rounded)]);
    }

    private static object Rounded(double truth) => Math.Round(truth, TruthDecimals);

    private SampleBookInfo WriteBook(string path, SampleOptions options, Work work)
    {
        var book = new SampleBook(options);
        var experience = Open(SampleFolder.Experience);
        var exposure = Open(SampleFolder.Exposure);
        var claims = Open(SampleFolder.Claims);
        WriteClasses(book);
        var truth = Open(SampleFolder.Truth);

        var trueMeans = new RunningStatistics();
        long claimCount = 0;
        foreach (var risk in book.Risks())
        {
            work.Progress("Writing a sample book", (double)trueMeans.Count / options.RiskCount);
            foreach (var year in risk.Years)
            {
                WriteRow(experience, risk.Id, risk.Class.Code, year.Year, year.Premium, year.Loss);
                WriteRow(exposure, risk.Id, year.Year, risk.Class.Code, year.Payroll, year.Premium);
                WriteClaims(claims, risk, year);
                claimCount += year.Claims.Count;
            }

            WriteTruth(truth, risk);
            trueMeans.Push(risk.NextRatio);
        }

        _files.ForEach(each => each.Csv.Dispose());
        _files.ForEach(each => each.File.Commit());
        _folder.WriteManifest();
        return new(path, options)
        {
            ClassCount = book.Classes.Count,
            ClaimCount = claimCount,
            Mean = trueMeans.Mean,
            BetweenVariance = trueMeans.PopulationVariance,
        };
    }

    private void WriteClasses(SampleBook book)
    {
        var rates = Open(SampleFolder.Rates);
        foreach (var trade in book.Classes)
        {
            WriteRow(rates, trade.Code, trade.HazardGroup, trade.Elr, trade.DRatio);
        }

        var injuries = Open(SampleFolder.Injuries);
        foreach (var (trade, year, counts) in book.Injuries())
        {
            var frequencies = trade.Frequencies.Skip(1).Select(Rounded);
            WriteRow(injuries, [trade.HazardGroup, trade.Code, year, .. counts.Cast<object>(), .. frequencies]);
        }
    }

    private CsvWriter Open(SampleFile sample)
    {
        var file = new SafeFile(_folder.PathOf(sample));
        var csv = CsvWriter.Create(file.Stream, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true);
        _files.Add((file, csv));
        csv.WriteRecord(sample.Header.Split(','));
        return csv;
    }
}
