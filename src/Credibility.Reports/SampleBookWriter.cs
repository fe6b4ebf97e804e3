using CsvHelper;
using MathNet.Numerics.Statistics;

namespace Credibility.Reports;

/// <summary>Writes a synthetic book as six CSV files. None replaces an old one until all are written.</summary>
internal sealed class SampleBookWriter : IDisposable
{
    private const string TruthHeader = "Risk,Class,HazardGroup,TrueMean,TrueAverage,ClassEffect";
    private static readonly string[] FileNames =
    [
        "experience.csv",
        "exposure.csv",
        "claims.csv",
        "rates.csv",
        "injuries.csv",
        "truth.csv",
    ];
    private readonly List<(SafeFile File, CsvWriter Csv)> _files = [];
    private readonly string _folder;

    private SampleBookWriter(string folder) => _folder = folder;

    public static SampleBookInfo Write(string folder, SampleOptions options, Work work)
    {
        SampleBookInfo? info = null;
        SafeFile.Guard(folder, () =>
        {
            Directory.CreateDirectory(folder);
            using var writer = new SampleBookWriter(folder);
            info = writer.Write(options, work);
        });
        return info!;
    }

    /// <summary>A file that the book would replace, in a folder that does not already hold a sample book: it may be someone's real claims.csv.</summary>
    public static string? ForeignFile(string folder)
    {
        var paths = FileNames.Select(name => Path.Combine(folder, name)).ToArray();
        return paths.All(File.Exists) && File.ReadLines(paths[paths.Length - 1]).FirstOrDefault() == TruthHeader
            ? null
            : paths.FirstOrDefault(File.Exists);
    }

    public void Dispose() => _files.ForEach(each => each.File.Dispose());

    private static void Row(CsvWriter csv, params object[] cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(Convert.ToString(cell, System.Globalization.CultureInfo.InvariantCulture));
        }

        csv.EndRecord();
    }

    private SampleBookInfo Write(SampleOptions options, Work work)
    {
        var book = new SampleBook(options);
        var others = InjuryKind.All.Skip(1).ToArray();
        var experience = Open("Risk", "Class", "Year", "Premium", "Loss");
        var exposure = Open("Risk", "Year", "Class", "Payroll", "Premium");
        var claims = Open("Risk", "Year", "Claim", "Accident", "InjuryType", "Incurred");
        var rates = Open("Class", "HazardGroup", "ELR", "DRatio");
        var injuries = Open([
            "HazardGroup",
            "Class",
            "Year",
            .. InjuryKind.All.Select(kind => kind.Name),
            .. others.Select(kind => "True" + kind.Name),
        ]);
        var truth = Open(TruthHeader.Split(','));

        var means = new RunningStatistics();
        long claimCount = 0;
        foreach (var risk in book.Risks())
        {
            work.Progress("Writing a sample book", (double)means.Count / options.RiskCount);
            foreach (var year in risk.Years)
            {
                Row(experience, risk.Id, risk.Class.Code, year.Year, year.Premium, year.Loss);
                Row(exposure, risk.Id, year.Year, risk.Class.Code, year.Payroll, year.Premium);
                for (var i = 0; i < year.Claims.Count; i++, claimCount++)
                {
                    var claim = year.Claims[i];
                    Row(
                        claims,
                        risk.Id,
                        year.Year,
                        Invariant($"{year.Year % 100:00}-{i + 1}"),
                        claim.Accident == 0 ? "" : Invariant($"A{year.Year % 100:00}-{claim.Accident}"),
                        claim.InjuryType,
                        claim.Incurred
                    );
                }
            }

            var average = risk.Years.Sum(year => year.Premium * year.TrueRatio) / risk.Years.Sum(year => year.Premium);
            Row(
                truth,
                risk.Id,
                risk.Class.Code,
                risk.Class.HazardGroup,
                Math.Round(risk.NextRatio, 6),
                Math.Round(average, 6),
                Math.Round(risk.Class.Effect, 6)
            );
            means.Push(risk.NextRatio);
        }

        foreach (var trade in book.Classes)
        {
            Row(rates, trade.Code, trade.HazardGroup, trade.Elr, trade.DRatio);
        }

        foreach (var (trade, year, counts) in book.Injuries())
        {
            Row(
                injuries,
                [
                    trade.HazardGroup,
                    trade.Code,
                    year,
                    .. counts.Cast<object>(),
                    .. trade.Frequencies.Skip(1).Select(object (frequency) => Math.Round(frequency, 6)),
                ]
            );
        }

        _files.ForEach(each => each.Csv.Dispose());
        _files.ForEach(each => each.File.Commit());
        return new(_folder, options)
        {
            ClassCount = book.Classes.Count,
            ClaimCount = claimCount,
            Mean = means.Mean,
            BetweenVariance = means.PopulationVariance,
        };
    }

    /// <summary>Starts the next of the files.</summary>
    private CsvWriter Open(params string[] header)
    {
        var file = new SafeFile(Path.Combine(_folder, FileNames[_files.Count]));
        var csv = CsvWriter.Create(file.Stream, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true);
        _files.Add((file, csv));
        csv.WriteRecord(header);
        return csv;
    }
}
