using System.Text;
using static Credibility.Reports.TextTable;

namespace Credibility.Reports;

/// <summary>A quintiles test, for the terminal.</summary>
internal static class QuintileText
{
    public static string Of(QuintileTest test)
    {
        static string Range(double? low, double? high, string format) =>
            low is null ? "" : Show(low, format) + " to " + Show(high, format);

        var text = new StringBuilder();
        text.AppendLine(
            string.Concat(
                "Quintiles test",
                test.Subject.Length > 0 ? $" ({test.Subject})" : "",
                test.Passed ? ": passed" : ": failed",
                ", statistic ",
                test.Statistic is null ? "undefined" : Show(test.Statistic, "N3"),
                test.StatisticLow is null ? "" : $" ({Range(test.StatisticLow, test.StatisticHigh, "N3")})"
            )
        );
        text.AppendLine(test.Diagnosis).AppendLine();
        var digits = test.Groups.Max(group => Math.Abs(group.ManualRatio)) switch
        {
            < 0.001 => Tiny,
            < 0.1 => "N5",
            < 100 => "N3",
            _ => "N0",
        };
        Append(
            text,
            ["Quintile", "Entities", "Weight", "Manual", "Standard", "Actual", "Predicted", "Raw"],
            test.Groups.Select(group =>
                new[]
                {
                    Show(group.Quintile),
                    Show(group.EntityCount),
                    Show(group.Weight),
                    Show(group.ManualRatio, digits),
                    Show(group.StandardRatio, digits),
                    Show(group.ActualRelativity, "N3"),
                    Show(group.PredictedRelativity, "N3"),
                    Show(group.RawRelativity, "N3"),
                }
            )
        );
        if (test.Options.Bootstrap > 0)
        {
            Append(
                text.AppendLine(),
                ["Quintile", "Manual ratio", "Standard ratio"],
                test.Groups.Select(group =>
                    new[]
                    {
                        Show(group.Quintile),
                        Range(group.ManualRatioLow, group.ManualRatioHigh, digits),
                        Range(group.StandardRatioLow, group.StandardRatioHigh, digits),
                    }
                )
            );
        }

        text.AppendLine()
            .AppendLine("Manual and Standard are loss ratios before and after the prediction: a good one")
            .AppendLine(
                Invariant(
                    $"levels them, and a statistic under {test.Options.Threshold} passes. The rest are relativities."
                )
            );
        text.AppendLine(
            string.Concat(
                "Squared error of the relativities: predicted ",
                Show(test.SsePrediction, "N4"),
                ", flat ",
                Show(test.SseFlat, "N4"),
                test.SseRaw is null ? "" : ", raw " + Show(test.SseRaw, "N4")
            )
        );
        return text.AppendLine(
                string.Concat(
                    "Gini ",
                    Show(test.Gini, "N3"),
                    test.Unmatched > 0 ? $"; {Counted(test.Unmatched, "Id")} unmatched" : ""
                )
            )
            .ToString();
    }
}
