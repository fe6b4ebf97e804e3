namespace Credibility;

/// <summary>The turns of phrase that messages share.</summary>
internal static class Wording
{
    /// <summary>"1 row" or "1,204 rows".</summary>
    public static string Counted(long count, string noun, string? plural = null) =>
        Invariant($"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}");

    /// <summary>The first few items, quoted, and how many more there are.</summary>
    public static string Listed(IEnumerable<string> items, int most = 5)
    {
        var all = items.ToList();
        var shown = string.Join(", ", all.Take(most).Select(item => "'" + Shortened(item) + "'"));
        return all.Count > most ? Invariant($"{shown} and {all.Count - most:N0} more") : shown;
    }

    public static string FirstSentence(string text) =>
        text.IndexOf(". ", StringComparison.Ordinal) is > 0 and var end ? text.Substring(0, end + 1) : text;

    public static string Shortened(string text) => text.Length > 60 ? text.Substring(0, 57) + "..." : text;
}
