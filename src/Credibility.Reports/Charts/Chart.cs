namespace Credibility.Reports;

/// <summary>A figure that is written beside its point.</summary>
internal sealed record ChartLabel(double X, double Y, string Text, bool IsOnLeft = false);

/// <summary>A chart, in the units of its data.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y)
{
    public List<Mark> Marks { get; } = [];

    public List<ChartLabel> Labels { get; } = [];

    /// <summary>A line across the chart at this height.</summary>
    public double? Level { get; init; }

    /// <summary>A line up the chart at this place.</summary>
    public double? Upright { get; init; }

    /// <summary>What a reader should know of how the data was thinned or cut.</summary>
    public string? Note { get; init; }

    /// <summary>Up to so many items, evenly spread over their order, with a note where some are passed over.</summary>
    public static (List<T> Items, string? Note) Thin<T>(IReadOnlyList<T> sorted, int most, string noun)
    {
        if (sorted.Count <= most)
        {
            return ([.. sorted], null);
        }

        var drawn = Enumerable.Range(0, most).Select(i => sorted[(int)((long)i * (sorted.Count - 1) / (most - 1))]);
        return ([.. drawn], Invariant($"{most:N0} of {sorted.Count:N0} {noun} are drawn, evenly spread by size."));
    }

    /// <param name="center">The value that means no change, which gets a line.</param>
    public static Chart Histogram(string title, string x, string y, double[] values, double center)
    {
        const int MostBars = 24;

        // One far value should not squeeze the rest into a few bars, so the last bar takes in the top half percent.
        var sorted = values.OrderBy(value => value).DefaultIfEmpty(center).ToArray();
        var highest = sorted[sorted.Length - 1];
        var top = sorted[(int)Math.Ceiling(0.995 * (sorted.Length - 1))];

        // The axis reaches to the center, so the bars are sized for that: values that are all equal still show.
        var span = Math.Max(top, center) - Math.Min(sorted[0], center);
        var width = Axis.Step(Math.Max(span, 0.01) / MostBars);
        var bars = values
            .GroupBy(value => Math.Floor((Math.Min(value, top) / width) + 1e-9))
            .OrderBy(bar => bar.Key)
            .Select(bar => new Stretch(bar.Key * width, 0, (bar.Key + 1) * width, bar.Count()));
        var lastBar = $"The last bar takes in all values above it, up to {Column.Figure(highest, 3)}.";
        return new(title, new(x), new(y) { Least = 0, Whole = true })
        {
            Upright = center,
            Note = highest > top + width ? lastBar : null,
            Marks = { Mark.Boxes(null, Mark.Blue, bars) },
        };
    }

    /// <summary>Bars across the page, the first at the top.</summary>
    public static Chart Ranking(string title, string x, IReadOnlyList<(string Label, double Value)> items)
    {
        const double HalfBar = 0.35;
        var fromBottom = items.Reverse().ToList();
        var bars = fromBottom.Select((item, i) => new Stretch(0, i - HalfBar, item.Value, i + HalfBar));
        return new(title, new(x) { Least = 0 }, Axis.Of("", [.. fromBottom.Select(item => item.Label)]))
        {
            Marks = { Mark.Boxes(null, Mark.Blue, bars) },
        };
    }
}
