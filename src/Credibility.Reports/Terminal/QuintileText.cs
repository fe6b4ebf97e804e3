using static Credibility.Reports.TextPage;

namespace Credibility.Reports;

/// <summary>A quintiles test, for the terminal.</summary>
internal static class QuintileText
{
    public static string Of(QuintileTest test)
    {
        var page = new TextPage();
        page.Line(Verdict(test));
        page.Line(test.Diagnosis);

        var ratioFormat = test.Groups.Max(group => Math.Abs(group.ManualRatio)) switch
        {
            < 0.001 => Tiny,
            < 0.1 => "N5",
            < 100 => "N3",
            _ => "N0",
        };
        page.Table(Ratios(test, ratioFormat));
        if (test.Options.Bootstrap > 0)
        {
            page.Table(Intervals(test, ratioFormat));
        }

        page.Line();
        AddFootnotes(page, test);
        return page.ToString();
    }

    private static string Verdict(QuintileTest test)
    {
        var subject = test.Subject.Length > 0 ? $" ({test.Subject})" : "";
        var result = test.Passed ? "passed" : "failed";
        var statistic = test.Statistic is null ? "undefined" : Show(test.Statistic, "N3");
        var interval = test.StatisticLow is null ? "" : $" ({Range(test.StatisticLow, test.StatisticHigh, "N3")})";
        return $"Quintiles test{subject}: {result}, statistic {statistic}{interval}";
    }

    private static ExhibitTable<QuintileGroup> Ratios(QuintileTest test, string format)
    {
        var table = new ExhibitTable<QuintileGroup>("Ratios", test.Groups);
        table.Column("Quintile", group => group.Quintile, format: "N0");
        table.Column("Entities", group => group.EntityCount, format: "N0");
        table.Column("Weight", group => group.Weight, format: "N0");
        table.Column("Manual", group => group.ManualRatio, format: format);
        table.Column("Standard", group => group.StandardRatio, format: format);
        table.Column("Actual", group => group.ActualRelativity, format: "N3");
        table.Column("Predicted", group => group.PredictedRelativity, format: "N3");
        table.Column("Raw", group => group.RawRelativity, format: "N3");
        return table;
    }

    private static ExhibitTable<QuintileGroup> Intervals(QuintileTest test, string format)
    {
        var table = new ExhibitTable<QuintileGroup>("Intervals", test.Groups);
        table.Column("Quintile", group => group.Quintile, format: "N0");
        table.Column("Manual ratio", group => Range(group.ManualRatioLow, group.ManualRatioHigh, format));
        table.Column("Standard ratio", group => Range(group.StandardRatioLow, group.StandardRatioHigh, format));
        return table;
    }

    private static string Range(double? low, double? high, string format) =>
        low is null ? "" : Show(low, format) + " to " + Show(high, format);

    private static void AddFootnotes(TextPage page, QuintileTest test)
    {
        var threshold = Invariant($"{test.Options.Threshold}");
        page.Line("Manual and Standard are loss ratios before and after the prediction: a good one");
        page.Line("levels them, and a statistic under " + threshold + " passes. The rest are relativities.");

        var errors = $"predicted {Show(test.SsePrediction, "N4")}, flat {Show(test.SseFlat, "N4")}";
        var rawError = test.SseRaw is null ? "" : ", raw " + Show(test.SseRaw, "N4");
        page.Line("Squared error of the relativities: " + errors + rawError);

        var unmatched = test.Unmatched > 0 ? $"; {Counted(test.Unmatched, "Id")} unmatched" : "";
        page.Line("Gini " + Show(test.Gini, "N3") + unmatched);
    }
}
