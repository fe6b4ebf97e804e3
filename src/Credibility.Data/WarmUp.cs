namespace Credibility.Data;

/// <summary>
/// Fits a small sample on another thread while PowerShell finishes the import. A scheduled task runs each command once,
/// and would otherwise wait for the reader to be compiled. The loader finds this class by its name.
/// </summary>
internal static class WarmUp
{
    public static void Run(string sample)
    {
        try
        {
            var work = new Work { Threads = 1 };
            BuhlmannStraub
                .Fit(PanelReader.Read(new(new(), work), [new FileInput(sample)], new()), new(), work)
                .Estimate(0, 0);
        }
        catch (CredibilityException)
        {
            // Without its sample the module only starts more slowly.
        }
    }
}
