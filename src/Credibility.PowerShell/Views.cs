using System.ComponentModel;
using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>For the format views that are more than a table. It is public only so that they can call it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Views
{
    public static string Worksheet(ExperienceWorksheet sheet) => WorksheetText.Of(sheet);

    public static string Layout(DataLayout layout)
    {
        static LayoutLine Line(LayoutColumn column)
        {
            string?[] details = [string.Join(", ", column.Codes), column.Note];
            return new(
                column.Header,
                column.Role,
                column.Total,
                string.Join("; ", details.Where(text => text?.Length > 0))
            );
        }

        var rows = layout.RowCount is { } count ? $", {Counted(count, "row")}" : "";
        return LayoutText.Of($"{layout.Source}: {layout.Kind}{rows}", [.. layout.Columns.Select(Line)], layout.Doubts);
    }

    public static string Ratio(double? ratio)
    {
        var isTiny = ratio is > -0.001 and < 0.001 and not 0;
        return TextPage.Show(ratio, isTiny ? TextPage.Tiny : "N5");
    }

    public static string Summary(BookSummary summary) => SummaryText.Of(summary);

    public static string Quintiles(QuintileTest test) => QuintileText.Of(test);
}
