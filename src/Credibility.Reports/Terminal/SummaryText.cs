using static Credibility.Reports.TextPage;

namespace Credibility.Reports;

/// <summary>A book's summary for the terminal: its years, and the way from its loss run to its mods.</summary>
internal static class SummaryText
{
    public static string Of(BookSummary summary)
    {
        var effective = summary.EffectiveDate is { } date ? Invariant($", effective {date:yyyy-MM-dd}") : "";
        var unrated = summary.UnratedCount > 0 ? $", {Show(summary.UnratedCount)} not rated" : "";
        var averages =
            Show(summary.AverageMod, "F3") + $" ({Show(summary.WeightedAverageMod, "F3")} by expected losses)";
        var average = summary.RiskCount == 0 ? "" : ", average mod " + averages;

        var years = new ExhibitTable<PeriodSummary>("Periods", summary.Periods);
        years.Column("Period", year => year.Period);
        years.Column("Expected", year => year.Expected, format: NumberFormats.Whole);
        years.Column("Actual", year => year.Actual, format: NumberFormats.Whole);
        years.Column("Claims", year => year.ClaimCount, format: NumberFormats.Whole);

        var reconciliation = ReconciliationTable.Of(summary);
        reconciliation.Get("Step").ShortHeader = "Reconciliation";
        reconciliation.Get("Amount").Format = "N2";

        var page = new TextPage();
        page.Line("Plan " + summary.Plan + effective);
        page.Line(Counted(summary.RiskCount, "risk") + unrated + average);
        page.Table(years);
        page.Table(reconciliation);
        return page.ToString();
    }
}
