using System.Text;
using static Credibility.Reports.TextTable;

namespace Credibility.Reports;

/// <summary>A book's summary for the terminal: its years, and the way from its loss run to its mods.</summary>
internal static class SummaryText
{
    public static string Of(BookSummary summary)
    {
        var text = new StringBuilder();
        var effective = summary.EffectiveDate is { } date ? Invariant($", effective {date:yyyy-MM-dd}") : "";
        var unrated = summary.UnratedCount > 0 ? $", {Show(summary.UnratedCount)} not rated" : "";
        var averages =
            Show(summary.AverageMod, "F3") + $" ({Show(summary.WeightedAverageMod, "F3")} by expected losses)";
        text.AppendLine("Plan " + summary.Plan + effective);
        var average = summary.RiskCount == 0 ? "" : ", average mod " + averages;
        text.AppendLine(Counted(summary.RiskCount, "risk") + unrated + average);

        var years = summary.Periods.Select(year =>
            new[] { Show(year.Period, "D"), Show(year.Expected), Show(year.Actual), Show(year.ClaimCount) }
        );
        Append(text.AppendLine(), ["<Period", "Expected", "Actual", "Claims"], years);

        string?[][] lines =
        [
            ["Incurred, as read", Show(summary.ClaimRowCount), Show(summary.Incurred, "N2")],
            .. summary.Reconciliation.Select(line =>
                new[] { "  " + line.Reason, Show(line.RowCount), Show(-line.Amount, "N2") }
            ),
            ["Counted in the mods", null, Show(summary.Counted, "N2")],
        ];
        Append(text.AppendLine(), ["<Reconciliation", "Rows", "Amount"], lines);
        return text.ToString();
    }
}
