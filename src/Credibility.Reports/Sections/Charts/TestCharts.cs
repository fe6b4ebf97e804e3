namespace Credibility.Reports;

internal static class TestCharts
{
    /// <summary>Each ratio is drawn over that of all groups, so that the two share a scale.</summary>
    public static Chart Quintiles(QuintileTest test, string label)
    {
        var subject = label.Length > 0 ? ": " + label : "";
        var intervals = Invariant($"The upright lines are {100 * test.Options.Confidence:0.#}% bootstrap intervals.");
        var chart = new Chart(
            "Manual and standard ratios" + subject,
            Axis.Of("Quintile of the prediction", [.. test.Groups.Select(group => Invariant($"{group.Quintile}"))]),
            new("Ratio, over that of all groups") { Least = 0 }
        )
        {
            Level = 1,
            Note = test.Options.Bootstrap > 0 ? intervals : null,
        };

        var loss = test.Groups.Sum(group => group.Loss);
        var manualScale = Ratio(test.Groups.Sum(group => group.Weight), loss) ?? 1;
        var standardScale = Ratio(test.Groups.Sum(group => group.StandardWeight), loss) ?? 1;
        var manual = test.Groups.Select(group =>
            new Interval(group.ManualRatio, group.ManualRatioLow, group.ManualRatioHigh).Times(manualScale)
        );
        var standard = test.Groups.Select(group =>
            new Interval(group.StandardRatio, group.StandardRatioLow, group.StandardRatioHigh).Times(standardScale)
        );

        // The series stand a little apart, so that their intervals do not hide each other.
        AddSeries(chart, "Manual", Mark.Orange, 0.04, [.. manual]);
        AddSeries(chart, "Standard", Mark.Blue, -0.04, [.. standard]);
        return chart;
    }

    public static Chart HoldoutLoss(IReadOnlyList<(double K, double Loss)> given)
    {
        const int MostCategories = 12;
        var points = given.OrderBy(point => point.K).ToList();
        var finite = points.FindAll(point => point.K > 0 && !double.IsInfinity(point.K));
        if (finite.Count == points.Count)
        {
            return LossCurve(Axis.Log("K"), points);
        }

        // No logarithmic scale has a place for 0 or infinity, so a few values that include them are spaced evenly.
        if (points.Count <= MostCategories)
        {
            var labels = Axis.Of("K", [.. points.Select(point => Column.Figure(point.K, 3))]);
            return LossCurve(labels, [.. points.Select((point, i) => ((double)i, point.Loss))]);
        }

        return LossCurve(Axis.Log("K"), finite) with
        {
            Note = "A K of 0 or infinity is in the table, and is not drawn.",
        };
    }

    private static Chart LossCurve(Axis axis, List<(double X, double Loss)> points) =>
        new("Hold-out loss against K", axis, new("Hold-out loss"))
        {
            Marks =
            {
                Mark.Line(null, Mark.Blue, points),
                Mark.Dots(null, Mark.Blue, points),
                Mark.Dots("Least", Mark.Orange, points.OrderBy(point => point.Loss).Take(1)),
            },
        };

    private static void AddSeries(Chart chart, string name, int color, double offset, List<Interval> values)
    {
        var points = new List<(double, double)>();
        var intervals = new List<Stretch>();
        for (var i = 0; i < values.Count; i++)
        {
            if (values[i].Value is not { } value)
            {
                continue;
            }

            points.Add((i + offset, value));
            if (values[i] is { Low: { } low, High: { } high })
            {
                intervals.Add(new(i + offset, low, i + offset, high));
            }
        }

        chart.Marks.Add(Mark.Segments(null, color, intervals));
        chart.Marks.Add(Mark.Line(name, color, points));
        chart.Marks.Add(Mark.Dots(null, color, points));
    }

    private sealed record Interval(double? Value, double? Low, double? High)
    {
        public Interval Times(double factor) => new(factor * Value, factor * Low, factor * High);
    }
}
