using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>Writes a synthetic book whose true means are known.</summary>
/// <remarks>
/// <para>
/// The folder gets experience.csv (premium and loss by risk and year), exposure.csv, claims.csv and rates.csv (the same
/// book, as mods are computed from it), injuries.csv (statewide claim counts by class and injury type, with their true
/// frequencies) and truth.csv (each risk's true loss ratio for the next year, and its average over the years written).
/// Their hashes go into .sample-book, so that a later book replaces no file that you have edited or put there.
/// </para>
/// <para>
/// Risks and claims have long-tailed sizes. Classes and risks have effects of their own, risks drift, some accidents
/// have several claims, and the serious injury types are correlated. The rates are invented, and assume a split point
/// of 18,500 and an accident limit of 200,000. The last year is 2025.
/// </para>
/// </remarks>
/// <example>
/// Write a book of 500 risks that do not drift.
/// <code>
/// New-SampleBook steady -RiskCount 500 -Decay 1
/// </code>
/// </example>
[Cmdlet(VerbsCommon.New, "SampleBook", SupportsShouldProcess = true)]
[OutputType(typeof(SampleBookInfo))]
public sealed class NewSampleBookCommand : CredibilityCommand
{
    /// <summary>The folder. It is made if it is missing.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Path { get; set; } = "";

    /// <summary>The number of risks. The default is 1,000.</summary>
    [Parameter]
    [Number(1, 1e8, Whole = true)]
    public int RiskCount { get; set; } = 1000;

    /// <summary>The number of years. The default is 5.</summary>
    [Parameter]
    [Number(1, 100, Whole = true)]
    public int PeriodCount { get; set; } = 5;

    /// <summary>Seeds the random numbers. The default is 1.</summary>
    [Parameter]
    public int Seed { get; set; } = 1;

    /// <summary>The correlation of a risk's effect from year to year; 1 for no drift. The default is 0.9.</summary>
    [Parameter]
    [Number(0, 1)]
    public double Decay { get; set; } = 0.9;

    /// <summary>The yearly rise in everyone's claim frequency, such as 0.05. The default is 0.</summary>
    [Parameter]
    [Number(-0.5, 0.5)]
    public double Trend { get; set; }

    /// <summary>Replaces files of those names that are not as an earlier sample book wrote them.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Run()
    {
        var folder = Paths.Unresolved(this, Path);
        if (!Force && SafeFile.Guard(folder, new SampleFolder(folder).FirstForeignFile) is { } file)
        {
            throw ErrorCode.FileExists.Error(
                $"{file} exists, and is not as a sample book wrote it. Choose another folder, or give -Force.",
                file
            );
        }

        if (ShouldProcess(folder))
        {
            WriteObject(SampleBookWriter.Write(folder, new(RiskCount, PeriodCount, Seed, Decay, Trend), Work));
        }
    }
}
