using System.Collections;
using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>The lines under an exhibit's title.</summary>
internal static class CoverLines
{
    private static readonly string[] FirstKeys = ["Company", "State"];

    public static List<(string Key, string Value)> Of(IDictionary? cover, string? preparedBy)
    {
        var cells = cover is null ? [] : Values.Cells(cover);

        // A hashtable has no order of its own, and the same input must give the same bytes.
        if (cover is Hashtable)
        {
            cells = cells
                .OrderBy(cell => !FirstKeys.Contains(cell.Key, StringComparer.OrdinalIgnoreCase))
                .ThenBy(cell => cell.Key, StringComparer.OrdinalIgnoreCase);
        }

        var lines = cells.Select(cell => (Key: Column.Words(cell.Key), Value: TextOf(cell.Value)));
        return [.. lines.Append((Key: "Prepared by", Value: preparedBy ?? "")).Where(line => line.Value.Length > 0)];
    }

    private static string TextOf(object? value) =>
        string.Join(
            ", ",
            Values.Flatten(value).Select(item => item is DateTime date ? ModFormats.InWords(date) : CellText.Of(item))
        );
}
