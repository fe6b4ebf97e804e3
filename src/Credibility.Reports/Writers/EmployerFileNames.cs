using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Credibility.Reports;

/// <summary>The path of each employer's file, from a path with {Id} in it.</summary>
internal static class EmployerFileNames
{
    private const int LongestName = 60;

    private static readonly Regex Placeholder = new(@"\{Id\}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    // Windows' rules hold on every system, so that a folder can be copied there. A tilde could make a short name.
    private static readonly Regex Unsafe = new(@"[<>:""/\\|?*~\p{C}]|^[. ]|[. ]$");

    private static readonly Regex Reserved = new(
        @"^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9\u00B9\u00B2\u00B3]) *(\.|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    public static bool IsTemplate(string path) => Placeholder.IsMatch(path);

    /// <summary>The text with each {Id} replaced, as it stands.</summary>
    public static string Fill(string text, string id) => Placeholder.Replace(text, _ => id);

    /// <param name="ids">They differ by more than their case.</param>
    public static List<string> PathsOf(string template, IEnumerable<string> ids)
    {
        var owners = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var paths = new List<string>();
        foreach (var id in ids)
        {
            var name = NameOf(id);
            if (!owners.TryAdd(name, id))
            {
                throw ErrorCode.DuplicateId.Error(
                    $"The Ids '{owners[name]}' and '{id}' would share the file name '{name}'. Change one of them.",
                    id
                );
            }

            paths.Add(Fill(template, name));
        }

        return paths;
    }

    /// <summary>
    /// An Id that had to be changed ends in a mark of its own. It then differs from every other Id's name, and is the
    /// same in every run, whichever other employers are exported with it.
    /// </summary>
    private static string NameOf(string id)
    {
        if (id.Length == 0)
        {
            return "employer";
        }

        var name = Unsafe.Replace(id.Substring(0, Math.Min(id.Length, LongestName)), "_").Normalize();
        if (Reserved.IsMatch(name))
        {
            name = "_" + name;
        }

        return name == id ? name : $"{name}-{MarkOf(id)}";
    }

    private static string MarkOf(string id)
    {
        var bytes = Encoding.UTF8.GetBytes(id.ToUpperInvariant());
#if NET
        var hash = SHA256.HashData(bytes);
#else
        using var sha = SHA256.Create();
        var hash = sha.ComputeHash(bytes);
#endif
        return string.Concat(hash.Take(4).Select(part => Invariant($"{part:x2}")));
    }
}
