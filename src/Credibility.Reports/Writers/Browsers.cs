namespace Credibility.Reports;

/// <summary>Finds the installed Edge, Chrome and Chromium.</summary>
internal static class Browsers
{
    /// <summary>The environment variable that names a browser in an unusual place.</summary>
    private const string Setting = "CREDIBILITY_BROWSER";

    private static readonly string[] Programs =
    [
        "msedge.exe",
        "chrome.exe",
        "microsoft-edge",
        "microsoft-edge-stable",
        "google-chrome",
        "google-chrome-stable",
        "chromium",
        "chromium-browser",
    ];

    private static readonly string[] WindowsFolders =
    [
        "ProgramFiles(x86)",
        "ProgramFiles",
        "ProgramW6432",
        "LOCALAPPDATA",
    ];

    private static readonly string[] WindowsPrograms =
    [
        @"\Microsoft\Edge\Application\msedge.exe",
        @"\Google\Chrome\Application\chrome.exe",
        @"\Chromium\Application\chrome.exe",
    ];

    private static readonly string[] MacPrograms = ["Microsoft Edge", "Google Chrome", "Chromium"];

    /// <summary>At least one, in the order in which to try them.</summary>
    public static List<string> Find()
    {
        if (Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } named)
        {
            if (!File.Exists(named))
            {
                throw ErrorCode.BrowserNotFound.Error(
                    $"{Setting} is '{named}', and no such file exists. Set it to the path of Edge, Chrome or Chromium."
                );
            }

            return [named];
        }

        const string Advice = $"Install one, set {Setting} to its path, or write .html and print that.";
        var found = UsualPlaces().Where(File.Exists).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        if (found.Count == 0)
        {
            throw ErrorCode.BrowserNotFound.Error(
                $"A .pdf file is printed by Edge, Chrome or Chromium, and none was found. {Advice}"
            );
        }

        return found;
    }

    private static IEnumerable<string> UsualPlaces()
    {
        var windowsFolders = WindowsFolders.Select(Environment.GetEnvironmentVariable).OfType<string>().ToList();

        // A relative entry of the PATH would run a program from whatever folder holds the data.
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => folder.Trim('"'))
            .Where(folder => folder.IndexOfAny(Path.GetInvalidPathChars()) < 0 && Path.IsPathRooted(folder))
            .ToList();
        return
        [
            .. WindowsPrograms.SelectMany(program => windowsFolders.Select(folder => folder + program)),
            .. Programs.SelectMany(program => path.Select(folder => Path.Combine(folder, program))),
            .. MacPrograms.Select(name => $"/Applications/{name}.app/Contents/MacOS/{name}"),
        ];
    }
}
