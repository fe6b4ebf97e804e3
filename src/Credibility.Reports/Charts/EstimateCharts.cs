namespace Credibility.Reports;

internal static class EstimateCharts
{
    private const int MostGroups = 15;

    public static IEnumerable<Chart> Of(List<CredibilityEstimate> estimates)
    {
        // Each measure has its own scale, and each level its own sizes.
        var lowest = estimates.Max(estimate => estimate.Parents.Count);
        var sets = estimates
            .Where(estimate => estimate.Weight > 0 && estimate.Parents.Count == lowest)
            .OrderBy(estimate => estimate.Weight)
            .GroupBy(estimate => (estimate as MultivariateEstimate)?.Measure);
        foreach (var set in sets)
        {
            var (sorted, suffix) = (set.ToList(), set.Key is null ? "" : ": " + set.Key);
            var size = Axis.Log(sorted[0].Model.WeightColumn ?? "Weight");
            if (sorted.Count < 2)
            {
                continue;
            }

            var groups = sorted
                .GroupBy(estimate => estimate.Group ?? (lowest > 0 ? estimate.Parents[0] : ""))
                .OrderBy(group => group.Key, StringComparer.OrdinalIgnoreCase)
                .ToList();
            yield return set.Key is not null && groups.Count is > 1 and <= MostGroups
                ? Spread(groups, suffix)
                : Shrinkage(sorted, size, suffix);
            yield return Credibility(sorted, size, suffix);
            if (set.Key is null && groups.Count is > 1 and <= MostGroups)
            {
                yield return Spread(groups, suffix);
            }
        }
    }

    private static Chart Credibility(List<CredibilityEstimate> sorted, Axis size, string suffix)
    {
        var (drawn, note) = Chart.Thin(sorted, 500, "entities");
        var scale = drawn.TrueForAll(estimate => estimate.Z is >= 0 and <= 1) ? Axis.Share("Z") : new("Z");
        return new("Credibility against size" + suffix, size, scale)
        {
            Note = note,
            Marks = { Mark.Dots(null, 0, drawn.Select(estimate => (estimate.Weight, estimate.Z))) },
        };
    }

    private static Chart Shrinkage(List<CredibilityEstimate> sorted, Axis size, string suffix)
    {
        var (drawn, note) = Chart.Thin(sorted, 150, "entities");
        var observed = drawn
            .Select(estimate => estimate.Observed ?? estimate.Complement)
            .OrderBy(ratio => ratio)
            .ToArray();
        var top = Math.Max(
            observed[(int)Math.Ceiling(0.95 * (observed.Length - 1))],
            drawn.Max(estimate => estimate.Estimate)
        );
        var cut = observed[observed.Length - 1] > 1.5 * top && top > 0;
        return new(
            "Observed and estimated, around the mean" + suffix,
            size,
            new("Ratio") { Most = cut ? 1.2 * top : null }
        )
        {
            Level = drawn.TrueForAll(estimate => estimate.Model == drawn[0].Model) ? drawn[0].Model.Mean : null,
            Note = (
                note
                + (
                    cut
                        ? Invariant($" Observed ratios above {Column.Figure(1.2 * top, 3)} are drawn at that height.")
                        : ""
                )
            ).Trim(),
            Marks =
            {
                new(
                    MarkKind.Segments,
                    null,
                    Mark.Grey,
                    [
                        .. drawn.SelectMany(estimate =>
                            new[]
                            {
                                (estimate.Weight, estimate.Observed ?? estimate.Complement),
                                (estimate.Weight, estimate.Estimate),
                            }
                        ),
                    ]
                ),
                new(
                    MarkKind.Rings,
                    "Observed",
                    1,
                    [.. drawn.Select(estimate => (estimate.Weight, estimate.Observed ?? estimate.Complement))]
                ),
                Mark.Dots("Estimate", 0, drawn.Select(estimate => (estimate.Weight, estimate.Estimate))),
            },
        };
    }

    private static Chart Spread(List<IGrouping<string, CredibilityEstimate>> groups, string suffix)
    {
        const int Most = 80;
        var layout = groups[0].First().Model.Layout;
        var name = layout.Within ?? layout.Levels[0];

        // Within a group the entities stand side by side, from small to large.
        var dots = groups.SelectMany(
            (group, i) =>
                Chart.Thin([.. group], Most, "").Items is var drawn
                    ? drawn.Select(
                        (estimate, at) => (i + (0.5 * (((at + 0.5) / drawn.Count) - 0.5)), estimate.Estimate)
                    )
                    : []
        );
        var means = groups.SelectMany(
            (group, i) =>
                new[]
                {
                    (i - 0.38, group.Average(estimate => estimate.Complement)),
                    (i + 0.38, group.Average(estimate => estimate.Complement)),
                }
        );
        return new(
            $"Spread within each {Column.Words(name).ToLowerInvariant()}{suffix}",
            Axis.Of(Column.Words(name), [.. groups.Select(group => group.Key)]),
            new("Estimate") { Least = 0 }
        )
        {
            Note = groups.Exists(group => group.Count() > Most)
                ? Invariant($"Up to {Most} entities of each group are drawn, evenly spread by size.")
                : null,
            Marks = { Mark.Dots("Entity", 0, dots), new(MarkKind.Segments, "Group mean", 1, [.. means]) },
        };
    }
}
