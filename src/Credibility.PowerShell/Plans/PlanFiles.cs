using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Finds and reads plans. The built-in ones are files like any user's.</summary>
internal static class PlanFiles
{
    // The assemblies are in bin/<framework> of the module.
    private static string Folder =>
        Path.GetFullPath(
            Path.Combine(Path.GetDirectoryName(typeof(PlanFiles).Assembly.Location)!, "..", "..", "plans")
        );

    public static IEnumerable<string> BuiltInNames() =>
        Directory
            .GetFiles(Folder, "*.psd1")
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .OrderBy(name => name, StringComparer.Ordinal);

    /// <summary>A plan, a built-in plan's name, a path, or a hashtable of a plan's keys.</summary>
    public static RatingPlan Resolve(PSCmdlet cmdlet, object value) =>
        Values.Flatten(value).ToList() switch
        {
            [RatingPlan plan] => plan,
            [IDictionary keys] => new(Values.Plain(keys)!),
            [FileInfo file] => Read(Paths.Literal(cmdlet, file.FullName)),
            [string or PathInfo] named => Read(Find(cmdlet, named[0].ToString()!)),
            _ => throw ErrorCode.InvalidParameter.Error(
                $"A plan is one result of Get-RatingPlan, a name or a path. One that has been through a job or Export-Clixml has lost its values: pass it as a file, with Export-RatingPlan."
            ),
        };

    private static string Find(PSCmdlet cmdlet, string name)
    {
        if (
            BuiltInNames().FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is
            { } builtIn
        )
        {
            return Path.Combine(Folder, builtIn + ".psd1");
        }

        try
        {
            return Paths.Resolve(cmdlet, name).ToList() is [var only]
                ? only
                : throw ErrorCode.InvalidParameter.Error($"'{name}' matches several plan files. Give one.");
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.FileNotFound)
        {
            throw ErrorCode.PlanNotFound.Error(
                $"'{name}' is neither a file nor a built-in plan. The built-in plans are {string.Join(", ", BuiltInNames())}.",
                name
            );
        }
    }

    private static RatingPlan Read(string path)
    {
        using var file = new FileBytes(new(path));
        try
        {
            return new(DataText.OfPlans.Read(file), [new(file.Name, file.Sha256(), 0, [])]);
        }
        catch (CredibilityException error)
        {
            throw error.About(file.Name, path);
        }
    }
}
