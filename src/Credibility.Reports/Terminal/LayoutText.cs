using static Credibility.Reports.TextPage;

namespace Credibility.Reports;

/// <summary>One line of a layout's view.</summary>
internal sealed record LayoutLine(string Header, string Role, double? Total, string Details);

/// <summary>A layout for the terminal: every column, and then the doubts.</summary>
internal static class LayoutText
{
    private const int WidestHeader = 28;
    private const string TotalFormat = "#,0.##";

    public static string Of(string title, IReadOnlyList<LayoutLine> columns, IReadOnlyList<string> doubts)
    {
        var used =
            Widest(columns.SelectMany(column => Wrap(column.Header, WidestHeader)), "Column")
            + Widest(columns.Select(column => column.Role), "Role")
            + Widest(columns.Select(column => Show(column.Total, TotalFormat)), "Total");
        var detailWidth = Math.Max(Width - used - 3, 15);
        var table = new ExhibitTable<LayoutLine>(
            title,
            [.. columns.SelectMany(column => Wrapped(column, detailWidth))]
        );
        table.Column("Column", line => line.Header);
        table.Column("Role", line => line.Role);
        table.Column("Total", line => line.Total, format: TotalFormat);
        table.Column("Details", line => line.Details, "Codes and notes");

        var page = new TextPage();
        page.Paragraph(title);
        page.Table(table);
        page.Line();
        page.Line(doubts.Count == 0 ? "No doubts." : "Doubts:");
        foreach (var doubt in doubts)
        {
            page.Line("- " + string.Join(Environment.NewLine + "  ", Wrap(doubt, Width - 2)));
        }

        return page.ToString();
    }

    private static int Widest(IEnumerable<string> cells, string header) =>
        cells.Append(header).Max(text => text.Length);

    private static IEnumerable<LayoutLine> Wrapped(LayoutLine column, int detailWidth)
    {
        var header = Wrap(column.Header, WidestHeader);
        var details = Wrap(column.Details, detailWidth);
        yield return column with
        {
            Header = header[0],
            Details = details[0],
        };
        for (var line = 1; line < Math.Max(header.Count, details.Count); line++)
        {
            yield return new(header.ElementAtOrDefault(line) ?? "", "", null, details.ElementAtOrDefault(line) ?? "");
        }
    }
}
