namespace Credibility.PowerShell;

/// <summary>Paths as the session sees them: its location, its drives and its wildcards.</summary>
internal static class Paths
{
    /// <summary>Tells whether two full paths are one file. Windows ignores case, and Linux does not.</summary>
    public static StringComparer Comparer { get; } =
        Path.DirectorySeparatorChar == '\\' ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The full path, whether or not there is such a file.</summary>
    public static string Unresolved(PSCmdlet cmdlet, string path)
    {
        try
        {
            var full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            if (provider.Name != "FileSystem")
            {
                throw ErrorCode.FileNotFound.Error($"'{path}' is not in the file system.", path);
            }

            return Path.GetFullPath(full);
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

    public static string Literal(PSCmdlet cmdlet, string path)
    {
        var full = Unresolved(cmdlet, path);
        if (!File.Exists(full))
        {
            throw NotFound(path, full);
        }

        return full;
    }

    /// <summary>The file of that very name, or else those that match it.</summary>
    public static IEnumerable<string> Resolve(PSCmdlet cmdlet, string path)
    {
        // .NET Framework refuses to make a full path of one with * or ? in it.
        var full = HasStarOrQuestionMark(path) ? path : Unresolved(cmdlet, path);
        if (!HasStarOrQuestionMark(path) && File.Exists(full))
        {
            return [full];
        }

        var files = Matches(cmdlet, path).Where(IsOrdinaryFile).OrderBy(file => file, Comparer).ToList();
        if (files.Count == 0)
        {
            throw NotFound(path, full);
        }

        return files;
    }

    private static bool HasStarOrQuestionMark(string path) => path.IndexOfAny(['*', '?']) >= 0;

    /// <summary>
    /// A wildcard passes over hidden files, as Get-ChildItem does. So it does over ~$Book.xlsx, the lock file that
    /// Excel keeps beside an open workbook, which is not hidden on every share.
    /// </summary>
    private static bool IsOrdinaryFile(string path)
    {
        var file = new FileInfo(path);
        return file.Exists && !file.Attributes.HasFlag(FileAttributes.Hidden) && file.Name is not ['~', '$', ..];
    }

    private static string[] Matches(PSCmdlet cmdlet, string path)
    {
        var nameStart = path.LastIndexOfAny(['/', '\\']) + 1;
        var folder = nameStart == 0 ? "." : path.Substring(0, nameStart);
        try
        {
            // A folder such as "Q1 [2025]" is taken as it stands too.
            var literalFolder = HasStarOrQuestionMark(folder) ? null : Unresolved(cmdlet, folder);
            return Directory.Exists(literalFolder)
                ? MatchesIn(literalFolder!, path.Substring(nameStart))
                : [.. cmdlet.GetResolvedProviderPathFromPSPath(path, out _)];
        }
        catch (Exception error) when (MeansNoMatch(error))
        {
            return [];
        }
    }

    private static bool MeansNoMatch(Exception error) =>
        error is SessionStateException or WildcardPatternException or IOException or UnauthorizedAccessException;

    private static string[] MatchesIn(string folder, string name)
    {
        if (!WildcardPattern.ContainsWildcardCharacters(name) && !name.Contains('`'))
        {
            return [];
        }

        var pattern = new WildcardPattern(name, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
        return Array.FindAll(Directory.GetFiles(folder), file => pattern.IsMatch(Path.GetFileName(file)));
    }

    private static CredibilityException NotFound(string path, string full)
    {
        if (Directory.Exists(full))
        {
            return ErrorCode.FileNotFound.Error(
                $"'{path}' is a folder. Give a file, or a pattern such as *.csv.",
                path
            );
        }

        var where = full == path ? "" : $" ({full})";
        return ErrorCode.FileNotFound.Error($"There is no file '{Shortened(path)}'{where}.", path);
    }
}
