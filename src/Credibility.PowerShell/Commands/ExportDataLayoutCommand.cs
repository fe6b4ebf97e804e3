using System.Text;

namespace Credibility.PowerShell;

/// <summary>Saves a layout as a .psd1 file.</summary>
/// <remarks>
/// <para>
/// Give the file to -Layout on any command that reads a table. It reads the same in this and every later version of
/// the module. It is plain data, which you may edit, and which is never run.
/// </para>
/// <para>
/// Saving a layout accepts its reading of each column and code, so settle its doubts first.
/// </para>
/// </remarks>
/// <example>
/// Save how today's loss run is read, and hold later ones to it.
/// <code>
/// Get-DataLayout claims.csv | Export-DataLayout claims-layout.psd1
/// Import-ExperienceData claims.csv -Layout claims-layout.psd1 -Strict | Select-Object -First 3
/// </code>
/// </example>
[Cmdlet(VerbsData.Export, "DataLayout", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportDataLayoutCommand : ExportCommand
{
    private readonly List<object?> _layouts = [];

    /// <summary>The layout to save, from Get-DataLayout.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public object? Layout { get; set; }

    private protected override void Take() => _layouts.Add(Layout);

    private protected override void Run()
    {
        var layouts = Values.NotEmpty(Layouts.Resolve(this, _layouts), "layout");
        if (layouts is not [var layout])
        {
            throw ErrorCode.InvalidParameter.Error(
                $"A file holds one layout, and {layouts.Count} were given. Save each by itself."
            );
        }

        if (Values.Flatten(_layouts).First() is DataLayout { Doubts.Count: > 0 } doubtful)
        {
            var doubts = Counted(doubtful.Doubts.Count, "open doubt");
            Work.Warn($"The layout of {doubtful.Source} has {doubts}. Saving it accepts the reading as it stands.");
        }

        // Windows PowerShell reads a file as UTF-8 only where it has the mark.
        var bytes = Encoding.UTF8.GetBytes('\uFEFF' + Layouts.Write(layout));
        WriteFile(stream => stream.Write(bytes, 0, bytes.Length));
    }
}
