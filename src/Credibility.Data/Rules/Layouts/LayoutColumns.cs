namespace Credibility.Data;

/// <summary>Refuses a table whose columns are not those of its layout.</summary>
internal static class LayoutColumns
{
    public static void Check(Header header, ReadOptions options)
    {
        if (options.Layout is not { } layout)
        {
            return;
        }

        var known = new HashSet<int>(options.Names.Headers.SelectMany(header.IndexesOf));
        var missing = new List<string>();
        foreach (var name in layout.AllHeaders)
        {
            // "Payroll (00s)" answers to the name Payroll, and is not the column that a saved layout knew.
            var columns = header
                .IndexesOf(name)
                .Where(column => !layout.ListsEveryColumn || IsSpelledAlike(header, column, name))
                .ToList();
            known.UnionWith(columns);
            if (columns.Count == 0)
            {
                missing.Add(name);
            }
        }

        var added = layout.ListsEveryColumn
            ? header.Columns(column => !known.Contains(column) && header.IsUsed(column))
            : [];
        if (missing.Count + added.Count > 0)
        {
            throw layout.Mismatch(header.Source, Differences(missing, added.ConvertAll(header.UniqueName)));
        }
    }

    private static bool IsSpelledAlike(Header header, int column, string name) =>
        string.Concat(header.Meanings[column].Words) == string.Concat(new Phrase(name).Words)
        || header.UniqueName(column) == name;

    private static string Differences(List<string> missing, List<string> added)
    {
        static string Columns(List<string> names) => $"{(names.Count == 1 ? "column" : "columns")} {Listed(names, 10)}";

        return (missing.Count, added.Count) switch
        {
            (_, 0) => $"it lacks the {Columns(missing)}",
            (0, _) => $"it has the new {Columns(added)}",
            _ => $"it lacks the {Columns(missing)}, and has the new {Columns(added)}",
        };
    }
}
