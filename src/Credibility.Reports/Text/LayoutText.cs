using System.Text;

namespace Credibility.Reports;

/// <summary>One line of a layout's view.</summary>
internal sealed record LayoutLine(string Header, string Role, double? Total, string Details);

/// <summary>A layout for the terminal: every column, and then the doubts.</summary>
internal static class LayoutText
{
    private const int Width = 79;
    private const int WidestHeader = 28;

    public static string Of(string title, IReadOnlyList<LayoutLine> columns, IReadOnlyList<string> doubts)
    {
        var text = new StringBuilder();
        Wrap(title, Width).ForEach(line => text.AppendLine(line));
        text.AppendLine();
        var used =
            Widest(columns, column => Shown(column.Header), "Column")
            + Widest(columns, column => column.Role, "Role")
            + Widest(columns, Total, "Total");
        TextTable.Append(
            text,
            ["<Column", "<Role", "Total", "<Codes and notes"],
            columns.SelectMany(column => Rows(column, Math.Max(Width - used - 3, 15)))
        );
        text.AppendLine().AppendLine(doubts.Count == 0 ? "No doubts." : "Doubts:");
        foreach (var doubt in doubts)
        {
            text.Append("- ").AppendLine(string.Join(Environment.NewLine + "  ", Wrap(doubt, Width - 2)));
        }

        return text.ToString();
    }

    private static string Shown(string header) =>
        Wrap(header, WidestHeader).OrderByDescending(line => line.Length).First();

    private static string Total(LayoutLine column) => TextTable.Show(column.Total, "#,0.##");

    private static int Widest(IReadOnlyList<LayoutLine> columns, Func<LayoutLine, string> cell, string header) =>
        columns.Select(cell).Append(header).Max(text => text.Length);

    private static IEnumerable<string?[]> Rows(LayoutLine column, int detailWidth)
    {
        var header = Wrap(column.Header, WidestHeader);
        var details = Wrap(column.Details, detailWidth);
        yield return [header[0], column.Role, Total(column), details[0]];
        for (var line = 1; line < Math.Max(header.Count, details.Count); line++)
        {
            yield return [header.ElementAtOrDefault(line), null, null, details.ElementAtOrDefault(line)];
        }
    }

    /// <summary>
    /// At least one line. Lines break at spaces, and within a word only where it is longer than a line.
    /// </summary>
    private static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        var rest = text.Replace('\r', ' ').Replace('\n', ' ');
        while (rest.Length > width)
        {
            var space = rest.LastIndexOf(' ', width);
            var cut = space > 0 ? space : width;
            lines.Add(rest.Substring(0, cut));
            rest = rest.Substring(cut).TrimStart();
        }

        lines.Add(rest);
        return lines;
    }
}
