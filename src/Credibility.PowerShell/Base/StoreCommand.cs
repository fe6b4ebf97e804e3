using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>A cmdlet that reads a store of published mods.</summary>
public abstract class StoreCommand : CredibilityCommand
{
    private protected StoreCommand() { }

    /// <summary>The folder that Publish-ExperienceMod writes to, or a copy of it.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ValidateNotNullOrEmpty]
    public string Store { get; set; } = "";

    private protected abstract void Read(StoreReader store);

    private protected sealed override void Run()
    {
        var path = Paths.Unresolved(this, Store);
        if (!Directory.Exists(path) && !File.Exists(path))
        {
            throw ErrorCode.FileNotFound.Error(
                $"There is no folder {path}. Publish-ExperienceMod makes a store.",
                path
            );
        }

        Read(new(new(path), PlanText.Read, Work));
    }
}
