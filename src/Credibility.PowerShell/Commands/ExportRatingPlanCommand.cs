using System.Text;

namespace Credibility.PowerShell;

/// <summary>Saves a plan as a .psd1 file.</summary>
/// <remarks>
/// <para>
/// Get-RatingPlan reads the file back to the same plan, in this and every later version of the module.
/// </para>
/// </remarks>
/// <example>
/// Save a state's plan, and rate with the file.
/// <code>
/// Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000 | Export-RatingPlan state.psd1
/// Get-ExperienceMod -Plan state.psd1 -Exposure exposure.csv -Claim claims.csv -Rate rates.csv | Select-Object -First 3
/// </code>
/// </example>
[Cmdlet(VerbsData.Export, "RatingPlan", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRatingPlanCommand : ExportCommand
{
    private readonly List<object> _plans = [];

    /// <summary>The plan.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public object? Plan { get; set; }

    private protected override void Take() => _plans.Add(Plan!);

    private protected override void Run()
    {
        // Windows PowerShell reads a file as UTF-8 only where it has the mark.
        var bytes = Encoding.UTF8.GetBytes('\uFEFF' + PlanText.Write(PlanFiles.Resolve(this, _plans)));
        WriteFile(stream => stream.Write(bytes, 0, bytes.Length));
    }
}
