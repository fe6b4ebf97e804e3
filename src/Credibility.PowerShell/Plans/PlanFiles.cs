using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Finds and reads plans. The built-in ones are files like any user's.</summary>
internal static class PlanFiles
{
    // The assemblies are in bin/<framework> of the module.
    private static string Folder
    {
        get
        {
            var assemblyFolder = Path.GetDirectoryName(typeof(PlanFiles).Assembly.Location) ?? "";
            return Path.GetFullPath(Path.Combine(assemblyFolder, "..", "..", "plans"));
        }
    }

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
            [string name] => Read(Find(cmdlet, name)),
            [PathInfo path] => Read(Find(cmdlet, path.Path)),
            _ => throw NotAPlan(),
        };

    private static CredibilityException NotAPlan()
    {
        const string Remedy =
            "A plan that has been through a job or Export-Clixml has lost its values: "
            + "pass it as a file, with Export-RatingPlan.";
        return ErrorCode.InvalidParameter.Error($"A plan is one result of Get-RatingPlan, a name or a path. {Remedy}");
    }

    /// <summary>The path of a built-in plan, or else of the one file that the name matches.</summary>
    private static string Find(PSCmdlet cmdlet, string name)
    {
        var builtIn = BuiltInNames().FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (builtIn is not null)
        {
            return Path.Combine(Folder, builtIn + ".psd1");
        }

        List<string> matches;
        try
        {
            matches = [.. Paths.Resolve(cmdlet, name)];
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.FileNotFound)
        {
            var names = string.Join(", ", BuiltInNames());
            throw ErrorCode.PlanNotFound.Error(
                $"'{name}' is neither a file nor a built-in plan. The built-in plans are {names}.",
                name
            );
        }

        if (matches.Count != 1)
        {
            throw ErrorCode.InvalidParameter.Error($"'{name}' matches several plan files. Give one.");
        }

        return matches[0];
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
