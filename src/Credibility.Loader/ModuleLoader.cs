using System.Reflection;

namespace Credibility.Loader;

/// <summary>
/// Loads the module's assemblies so that their libraries neither meet nor disturb another module's versions of them.
/// </summary>
public static class ModuleLoader
{
    private static readonly string Folder = Path.GetDirectoryName(
        Path.GetFullPath(typeof(ModuleLoader).Assembly.Location)
    ) ?? "";

    private static readonly PrivateAssemblies Assemblies = new(Folder);
    private static int _loadCount;

    /// <summary>
    /// The assemblies to import: two whose types scripts may name, and the cmdlets. Every runspace gets the same.
    /// </summary>
    public static Assembly[] Load()
    {
        var data = Assemblies.Get("Credibility.Data");
        var isFirstLoad = Interlocked.Increment(ref _loadCount) == 1;
        if (isFirstLoad && Environment.ProcessorCount > 1)
        {
            _ = Task.Run(() => WarmUp(data));
        }

        return [Assemblies.Get("Credibility"), data, Assemblies.Get("Credibility.PowerShell")];
    }

    // The call is by reflection, since a reference would load the assembly where other modules look.
    private static void WarmUp(Assembly data)
    {
        var sample = Path.Combine(Folder, "..", "..", "samples", "treaties.csv");
        var run = data.GetType("Credibility.Data.WarmUp")?.GetMethod("Run");
        run?.Invoke(null, [sample]);
    }
}
