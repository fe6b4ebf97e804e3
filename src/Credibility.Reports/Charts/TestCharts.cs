namespace Credibility.Reports;

internal static class TestCharts
{
    /// <summary>Each ratio is drawn over that of all groups, so that the two share a scale.</summary>
    public static Chart Quintiles(QuintileTest test)
    {
        var loss = test.Groups.Sum(group => group.Loss);
        var (manual, standard) = (
            Ratio(test.Groups.Sum(group => group.Weight), loss) ?? 1,
            Ratio(test.Groups.Sum(group => group.StandardWeight), loss) ?? 1
        );
        var chart = new Chart(
            "Manual and standard ratios" + (test.Subject.Length > 0 ? ": " + test.Subject : ""),
            Axis.Of("Quintile of the prediction", [.. test.Groups.Select(group => Invariant($"{group.Quintile}"))]),
            new("Ratio, over that of all groups") { Least = 0 }
        )
        {
            Level = 1,
            Note =
                test.Options.Bootstrap > 0
                    ? Invariant($"The upright lines are {100 * test.Options.Confidence:0.#}% bootstrap intervals.")
                    : null,
        };

        void Add(
            string name,
            int colour,
            double scale,
            Func<QuintileGroup, (double? Ratio, double? Low, double? High)> values
        )
        {
            var points = test
                .Groups.Select((group, i) => (X: i + (0.08 * (colour - 0.5)), Values: values(group)))
                .Where(point => point.Values.Ratio is not null)
                .ToList();
            chart.Marks.Add(
                new(
                    MarkKind.Segments,
                    null,
                    colour,
                    [
                        .. points
                            .Where(point => point.Values.Low is not null)
                            .SelectMany(point =>
                                new[]
                                {
                                    (point.X, scale * point.Values.Low!.Value),
                                    (point.X, scale * point.Values.High!.Value),
                                }
                            ),
                    ]
                )
            );
            chart.Marks.Add(
                Mark.Line(name, colour, points.Select(point => (point.X, scale * point.Values.Ratio!.Value)))
            );
            chart.Marks.Add(
                Mark.Dots(null, colour, points.Select(point => (point.X, scale * point.Values.Ratio!.Value)))
            );
        }

        Add("Manual", 1, manual, group => (group.ManualRatio, group.ManualRatioLow, group.ManualRatioHigh));
        Add("Standard", 0, standard, group => (group.StandardRatio, group.StandardRatioLow, group.StandardRatioHigh));
        return chart;
    }

    /// <summary>No logarithmic scale has a place for 0 or infinity, so values that include them are spaced evenly.</summary>
    public static Chart HoldoutLoss(IReadOnlyList<(double K, double Loss)> given)
    {
        var sorted = given.OrderBy(point => point.K).ToList();
        var finite = sorted.FindAll(point => point.K > 0 && !double.IsInfinity(point.K));
        var spaced = finite.Count < sorted.Count && sorted.Count <= 12;
        var points = spaced ? [.. sorted.Select((point, i) => ((double)i, point.Loss))] : finite;
        return new(
            "Hold-out loss against K",
            spaced ? Axis.Of("K", [.. sorted.Select(point => Column.Figure(point.K, 3))]) : Axis.Log("K"),
            new("Hold-out loss")
        )
        {
            Note =
                spaced || finite.Count == sorted.Count
                    ? null
                    : "A K of 0 or infinity is in the table, and is not drawn.",
            Marks =
            {
                Mark.Line(null, 0, points),
                Mark.Dots(null, 0, points),
                Mark.Dots("Least", 1, points.OrderBy(point => point.Item2).Take(1)),
            },
        };
    }
}
