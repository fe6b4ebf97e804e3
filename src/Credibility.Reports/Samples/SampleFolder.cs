using System.Security.Cryptography;
using System.Text;

namespace Credibility.Reports;

internal sealed record SampleFile(string Name, string Header);

/// <summary>The files of a sample book, and how they are told from a user's own files of the same names.</summary>
internal sealed class SampleFolder(string folder)
{
    public static readonly SampleFile Experience = new("experience.csv", "Risk,Class,Year,Premium,Loss");
    public static readonly SampleFile Exposure = new("exposure.csv", "Risk,Year,Class,Payroll,Premium");
    public static readonly SampleFile Claims = new("claims.csv", "Risk,Year,Claim,Accident,InjuryType,Incurred");
    public static readonly SampleFile Rates = new("rates.csv", "Class,HazardGroup,ELR,DRatio");
    public static readonly SampleFile Injuries = new("injuries.csv", InjuriesHeader());
    public static readonly SampleFile Truth = new(
        "truth.csv",
        "Risk,Class,HazardGroup,TrueMean,TrueAverage,ClassEffect"
    );

    private static readonly SampleFile[] Files = [Experience, Exposure, Claims, Rates, Injuries, Truth];

    /// <summary>Lists the hash of each file as the book wrote it.</summary>
    private string Manifest => Path.Combine(folder, ".sample-book");

    public string PathOf(SampleFile file) => Path.Combine(folder, file.Name);

    /// <summary>A file that a new book would replace, and that is not as an earlier book left it.</summary>
    public string? FirstForeignFile()
    {
        var present = Files.Where(file => File.Exists(PathOf(file)));
        var written = File.Exists(Manifest) ? File.ReadAllLines(Manifest) : null;
        bool IsSample(SampleFile file) => written?.Contains(ManifestLine(file)) ?? LooksUntouched(file);
        return present.Where(file => !IsSample(file)).Select(PathOf).FirstOrDefault();
    }

    public void WriteManifest()
    {
        var bytes = Encoding.ASCII.GetBytes(string.Concat(Files.Select(file => ManifestLine(file) + "\n")));
        SafeFile.Write(Manifest, stream => stream.Write(bytes, 0, bytes.Length));
    }

    private static string InjuriesHeader()
    {
        var kinds = InjuryKind.All.Select(kind => kind.Name).ToList();
        string[] names = ["HazardGroup", "Class", "Year", .. kinds, .. kinds.Skip(1).Select(kind => "True" + kind)];
        return string.Join(",", names);
    }

    /// <summary>Older books have no manifest. They wrote truth.csv last, so a newer file was edited.</summary>
    private bool LooksUntouched(SampleFile file) =>
        HasItsHeader(Truth)
        && HasItsHeader(file)
        && File.GetLastWriteTimeUtc(PathOf(file)) <= File.GetLastWriteTimeUtc(PathOf(Truth));

    private bool HasItsHeader(SampleFile file) =>
        File.Exists(PathOf(file)) && File.ReadLines(PathOf(file)).FirstOrDefault() == file.Header;

    private string ManifestLine(SampleFile file)
    {
        using var sha256 = SHA256.Create();
        using var stream = File.OpenRead(PathOf(file));
        return BitConverter.ToString(sha256.ComputeHash(stream)).Replace("-", "") + "  " + file.Name;
    }
}
