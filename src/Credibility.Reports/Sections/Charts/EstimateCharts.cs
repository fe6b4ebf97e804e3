namespace Credibility.Reports;

internal static class EstimateCharts
{
    private const int MostGroups = 15;

    public static IEnumerable<Chart> Of(List<CredibilityEstimate> estimates)
    {
        // Each measure has its own scale, and each level its own sizes.
        var lowestLevel = estimates.Max(estimate => estimate.Parents.Count);
        return estimates
            .Where(estimate => estimate.Weight > 0 && estimate.Parents.Count == lowestLevel)
            .OrderBy(estimate => estimate.Weight)
            .GroupBy(estimate => (estimate as MultivariateEstimate)?.Measure)
            .SelectMany(measure => OfMeasure([.. measure], measure.Key));
    }

    private static List<Chart> OfMeasure(List<CredibilityEstimate> bySize, string? measure)
    {
        if (bySize.Count < 2)
        {
            return [];
        }

        var suffix = measure is null ? "" : ": " + measure;
        var size = Axis.Log(bySize[0].Model.WeightColumn ?? "Weight");
        var groups = bySize.GroupBy(GroupOf).OrderBy(group => group.Key, StringComparer.OrdinalIgnoreCase).ToList();
        var credibility = Credibility(bySize, size, suffix);
        if (groups.Count is 1 or > MostGroups)
        {
            return [Shrinkage(bySize, size, suffix), credibility];
        }

        // Each of several measures gets one row of two charts.
        if (measure is not null)
        {
            return [Spread(groups, suffix), credibility];
        }

        return [Shrinkage(bySize, size, suffix), credibility, Spread(groups, suffix)];
    }

    private static string GroupOf(CredibilityEstimate estimate) =>
        estimate.Group ?? (estimate.Parents is [var top, ..] ? top : "");

    private static double Observed(CredibilityEstimate estimate) => estimate.Observed ?? estimate.Complement;

    private static Chart Credibility(List<CredibilityEstimate> bySize, Axis size, string suffix)
    {
        var (drawn, note) = Chart.Thin(bySize, 500, "entities");
        var scale = drawn.TrueForAll(estimate => estimate.Z is >= 0 and <= 1) ? Axis.Share("Z") : new("Z");
        return new("Credibility against size" + suffix, size, scale)
        {
            Note = note,
            Marks = { Mark.Dots(null, Mark.Blue, drawn.Select(estimate => (estimate.Weight, estimate.Z))) },
        };
    }

    private static Chart Shrinkage(List<CredibilityEstimate> bySize, Axis size, string suffix)
    {
        var (drawn, note) = Chart.Thin(bySize, 150, "entities");
        var ceiling = Ceiling(drawn);
        if (ceiling is not null)
        {
            note = $"{note} Observed ratios above {Column.Figure(ceiling, 3)} are drawn at that height.".Trim();
        }

        var model = drawn[0].Model;
        var moves = drawn.Select(each => new Stretch(each.Weight, Observed(each), each.Weight, each.Estimate));
        return new("Observed and estimated, around the mean" + suffix, size, new("Ratio") { Most = ceiling })
        {
            Level = drawn.TrueForAll(estimate => estimate.Model == model) ? model.Mean : null,
            Note = note,
            Marks =
            {
                Mark.Segments(null, Mark.Gray, moves),
                Mark.Rings("Observed", Mark.Orange, drawn.Select(each => (each.Weight, Observed(each)))),
                Mark.Dots("Estimate", Mark.Blue, drawn.Select(each => (each.Weight, each.Estimate))),
            },
        };
    }

    /// <summary>The height at which to cut off a few far ratios that would flatten the rest, if any.</summary>
    private static double? Ceiling(List<CredibilityEstimate> drawn)
    {
        var observed = drawn.Select(Observed).OrderBy(ratio => ratio).ToArray();
        var percentile95 = observed[(int)Math.Ceiling(0.95 * (observed.Length - 1))];
        var top = Math.Max(percentile95, drawn.Max(estimate => estimate.Estimate));
        return top > 0 && observed[observed.Length - 1] > 1.5 * top ? 1.2 * top : null;
    }

    private static Chart Spread(List<IGrouping<string, CredibilityEstimate>> groups, string suffix)
    {
        const int MostInGroup = 80;
        const double DotsWidth = 0.5;
        const double HalfLine = 0.38;

        var dots = new List<(double, double)>();
        var means = new List<Stretch>();
        for (var x = 0; x < groups.Count; x++)
        {
            // Within a group the entities stand side by side, from small to large.
            var drawn = Chart.Thin([.. groups[x]], MostInGroup, "entities").Items;
            for (var i = 0; i < drawn.Count; i++)
            {
                var offset = ((i + 0.5) / drawn.Count) - 0.5;
                dots.Add((x + (DotsWidth * offset), drawn[i].Estimate));
            }

            var mean = groups[x].Average(estimate => estimate.Complement);
            means.Add(new(x - HalfLine, mean, x + HalfLine, mean));
        }

        var layout = groups[0].First().Model.Layout;
        var name = Column.Words(layout.Within ?? layout.Levels[0]);
        var labels = Axis.Of(name, [.. groups.Select(group => group.Key)]);
        var thinned = Invariant($"Up to {MostInGroup} entities of each group are drawn, evenly spread by size.");
        return new($"Spread within each {name.ToLowerInvariant()}{suffix}", labels, new("Estimate") { Least = 0 })
        {
            Note = groups.Exists(group => group.Count() > MostInGroup) ? thinned : null,
            Marks = { Mark.Dots("Entity", Mark.Blue, dots), Mark.Segments("Group mean", Mark.Orange, means) },
        };
    }
}
