namespace Credibility.PowerShell;

/// <summary>Paths as the session sees them: its location, its drives and its wildcards.</summary>
internal static class Paths
{
    public static string Unresolved(PSCmdlet cmdlet, string path)
    {
        try
        {
            var full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem"
                ? Path.GetFullPath(full)
                : throw ErrorCode.FileNotFound.Error($"'{path}' is not in the file system.", path);
        }
        catch (Exception error)
            when (error is SessionStateException or ArgumentException or NotSupportedException or PathTooLongException)
        {
            throw ErrorCode.FileNotFound.Error(
                $"'{Shortened(path)}' is not a path that can be used: {error.Message}",
                path
            );
        }
    }

    public static string Literal(PSCmdlet cmdlet, string path) =>
        Unresolved(cmdlet, path) is var full && File.Exists(full) ? full : throw NotFound(path, full);

    /// <summary>The file of that very name, or else those that match it.</summary>
    public static IEnumerable<string> Resolve(PSCmdlet cmdlet, string path)
    {
        // .NET Framework refuses to make a full path of one with * or ? in it.
        var full = path.IndexOfAny(['*', '?']) >= 0 ? null : Unresolved(cmdlet, path);
        if (full is not null && File.Exists(full))
        {
            return [full];
        }

        // Excel keeps a lock file, ~$Book.xlsx, beside a workbook that is open.
        var files = Matches(cmdlet, path)
            .Where(file => File.Exists(file) && !Path.GetFileName(file).StartsWith("~$", StringComparison.Ordinal))
            .OrderBy(file => file, StringComparer.Ordinal)
            .ToList();
        return files.Count > 0 ? files : throw NotFound(path, full ?? path);
    }

    private static string[] Matches(PSCmdlet cmdlet, string path)
    {
        // A folder such as "Q1 [2025]" is taken as it stands too.
        var cut = path.LastIndexOfAny(['/', '\\']) + 1;
        var folder = path.Substring(0, cut);
        if (
            folder.IndexOfAny(['*', '?']) < 0
            && Unresolved(cmdlet, cut == 0 ? "." : folder) is var full
            && Directory.Exists(full)
        )
        {
            var pattern = new WildcardPattern(
                path.Substring(cut),
                WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant
            );
            return WildcardPattern.ContainsWildcardCharacters(path.Substring(cut)) || path.Contains('`')
                ? Safely(() => [.. Directory.GetFiles(full).Where(file => pattern.IsMatch(Path.GetFileName(file)))])
                : [];
        }

        return Safely(() => [.. cmdlet.GetResolvedProviderPathFromPSPath(path, out _)]);
    }

    private static string[] Safely(Func<string[]> find)
    {
        try
        {
            return find();
        }
        catch (Exception error)
            when (error
                    is SessionStateException
                        or WildcardPatternException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            return [];
        }
    }

    private static CredibilityException NotFound(string path, string full) =>
        Directory.Exists(full)
            ? ErrorCode.FileNotFound.Error($"'{path}' is a folder. Give a file, or a pattern such as *.csv.", path)
            : ErrorCode.FileNotFound.Error(
                $"There is no file '{Shortened(path)}'{(full == path ? "" : $" ({full})")}.",
                path
            );
}
