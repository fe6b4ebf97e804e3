using System.Text;
using static Credibility.Reports.TextTable;

namespace Credibility.Reports;

/// <summary>A quintiles test, for the terminal.</summary>
internal static class QuintileText
{
    public static string Of(QuintileTest test)
    {
        var text = new StringBuilder();
        text.AppendLine(Verdict(test)).AppendLine(test.Diagnosis).AppendLine();

        var ratioFormat = test.Groups.Max(group => Math.Abs(group.ManualRatio)) switch
        {
            < 0.001 => Tiny,
            < 0.1 => "N5",
            < 100 => "N3",
            _ => "N0",
        };
        Append(
            text,
            ["Quintile", "Entities", "Weight", "Manual", "Standard", "Actual", "Predicted", "Raw"],
            test.Groups.Select(group => Ratios(group, ratioFormat))
        );
        if (test.Options.Bootstrap > 0)
        {
            text.AppendLine();
            Append(
                text,
                ["Quintile", "Manual ratio", "Standard ratio"],
                test.Groups.Select(group => Intervals(group, ratioFormat))
            );
        }

        text.AppendLine();
        AppendFootnotes(text, test);
        return text.ToString();
    }

    private static string Verdict(QuintileTest test)
    {
        var subject = test.Subject.Length > 0 ? $" ({test.Subject})" : "";
        var result = test.Passed ? "passed" : "failed";
        var statistic = test.Statistic is null ? "undefined" : Show(test.Statistic, "N3");
        var interval = test.StatisticLow is null ? "" : $" ({Range(test.StatisticLow, test.StatisticHigh, "N3")})";
        return $"Quintiles test{subject}: {result}, statistic {statistic}{interval}";
    }

    private static string[] Ratios(QuintileGroup group, string format) =>
        [
            Show(group.Quintile),
            Show(group.EntityCount),
            Show(group.Weight),
            Show(group.ManualRatio, format),
            Show(group.StandardRatio, format),
            Show(group.ActualRelativity, "N3"),
            Show(group.PredictedRelativity, "N3"),
            Show(group.RawRelativity, "N3"),
        ];

    private static string[] Intervals(QuintileGroup group, string format) =>
        [
            Show(group.Quintile),
            Range(group.ManualRatioLow, group.ManualRatioHigh, format),
            Range(group.StandardRatioLow, group.StandardRatioHigh, format),
        ];

    private static string Range(double? low, double? high, string format) =>
        low is null ? "" : Show(low, format) + " to " + Show(high, format);

    private static void AppendFootnotes(StringBuilder text, QuintileTest test)
    {
        var threshold = Invariant($"{test.Options.Threshold}");
        text.AppendLine("Manual and Standard are loss ratios before and after the prediction: a good one");
        text.AppendLine("levels them, and a statistic under " + threshold + " passes. The rest are relativities.");

        var errors = $"predicted {Show(test.SsePrediction, "N4")}, flat {Show(test.SseFlat, "N4")}";
        var rawError = test.SseRaw is null ? "" : ", raw " + Show(test.SseRaw, "N4");
        text.AppendLine("Squared error of the relativities: " + errors + rawError);

        var unmatched = test.Unmatched > 0 ? $"; {Counted(test.Unmatched, "Id")} unmatched" : "";
        text.AppendLine("Gini " + Show(test.Gini, "N3") + unmatched);
    }
}
