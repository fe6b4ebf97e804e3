using System.Collections;

namespace Credibility.PowerShell;

/// <summary>
/// Layouts as users give them: results of Get-DataLayout, paths of saved ones, or hashtables of their keys.
/// </summary>
internal static class Layouts
{
    private const int MostDepth = 8;

    public static List<Layout> Resolve(PSCmdlet cmdlet, object? value) =>
        [.. Values.Flatten(value).SelectMany(item => ResolveOne(cmdlet, item))];

    public static Layout Read(string path)
    {
        using var file = new FileBytes(new(path));
        Hashtable values;
        try
        {
            values = DataText.OfLayouts.Read(file);
        }
        catch (CredibilityException error)
        {
            throw error.About(file.Name, path);
        }

        return LayoutFormat.Read(values, file.Name, isFile: true);
    }

    public static string Write(Layout layout) =>
        DataText.Write(
            "A layout for the Credibility module. See Get-Help about_Credibility_Layouts.",
            LayoutFormat.Write(layout)
        );

    /// <summary>A hashtable's keys, without PowerShell's wrappers.</summary>
    public static Dictionary<string, object?> Keys(IDictionary table, string path = "", int depth = 0)
    {
        var keys = Layout.Map<object?>();
        foreach (var (key, value) in Values.Cells(table))
        {
            keys[key] = Plain(value, path + key, depth + 1);
        }

        return keys;
    }

    private static object? Plain(object? value, string key, int depth) =>
        Values.Unwrap(value) switch
        {
            ScriptBlock => throw ErrorCode.LayoutInvalid.Error(
                $"In the layout, {key} is a script block. A layout holds data, and is never run."
            ),
            _ when depth > MostDepth => throw ErrorCode.LayoutInvalid.Error(
                $"In the layout, {Shortened(key)} is nested too deeply."
            ),
            IDictionary table => Keys(table, key + ".", depth),
            IEnumerable items and not string => items
                .Cast<object?>()
                .Select(item => Plain(item, key, depth + 1))
                .ToList(),
            var plain => plain,
        };

    private static IEnumerable<Layout> ResolveOne(PSCmdlet cmdlet, object item) =>
        item switch
        {
            DataLayout found => [found.Layout],
            IDictionary keys => [LayoutFormat.Read(Keys(keys), "the layout")],
            FileInfo file => [Read(Paths.Literal(cmdlet, file.FullName))],
            PathInfo path => [Read(Paths.Literal(cmdlet, path.ProviderPath))],
            string path => Paths.Resolve(cmdlet, path).Select(Read),
            _ => throw ErrorCode.InvalidParameter.Error(
                $"A layout is a result of Get-DataLayout, a path or a hashtable. Pass one to a job as a saved file."
            ),
        };
}
