using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>A cmdlet that writes one file, whole or not at all.</summary>
public abstract class ExportCommand : CredibilityCommand
{
    private protected ExportCommand() { }

    /// <summary>The file to write. It is taken as it stands, with no wildcards.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "PSPath")]
    public string Path { get; set; } = "";

    /// <summary>Refuses to replace a file.</summary>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Replaces a read-only file, and makes the folder if it is missing.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Gives the file that was written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected void WriteFile(Action<Stream> write) => WriteFile(new(Paths.Unresolved(this, Path)), write);

    private protected void WriteFile(FileInfo file, Action<Stream> write)
    {
        RequireReplaceable(file);
        if (!ShouldProcess(file.FullName))
        {
            return;
        }

        if (Force && file.DirectoryName is { } folder)
        {
            SafeFile.Guard(file.FullName, () => Directory.CreateDirectory(folder));
        }

        SafeFile.Write(file.FullName, write);
        if (PassThru)
        {
            // As Get-Item gives it, so that it shows as any file does.
            WriteAll(InvokeProvider.Item.Get(["FileSystem::" + file.FullName], force: true, literalPath: true));
        }
    }

    private protected void RequireReplaceable(FileInfo file)
    {
        var path = file.FullName;
        if (file.Exists && NoClobber)
        {
            throw ErrorCode.FileExists.Error($"{path} exists, and -NoClobber was given.", path);
        }

        if (file.Exists && file.IsReadOnly && !Force)
        {
            throw ErrorCode.FileExists.Error($"{path} is read-only. Give -Force to replace it.", path);
        }
    }
}
