namespace Credibility.Reports;

internal enum MarkKind
{
    Line,
    Dots,
    Rings,

    /// <summary>The points, two by two, are the ends of thin lines.</summary>
    Segments,

    /// <summary>The points, two by two, are opposite corners.</summary>
    Boxes,
}

/// <param name="Name">Null for a mark that the legend leaves out.</param>
/// <param name="Colour">An index into the page's palette.</param>
internal sealed record Mark(MarkKind Kind, string? Name, int Colour, IReadOnlyList<(double X, double Y)> Points)
{
    public const int Grey = 2;

    public static Mark Line(string? name, int colour, IEnumerable<(double, double)> points) =>
        new(MarkKind.Line, name, colour, [.. points]);

    public static Mark Dots(string? name, int colour, IEnumerable<(double, double)> points) =>
        new(MarkKind.Dots, name, colour, [.. points]);
}

/// <summary>A chart, in the units of its data.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y)
{
    public List<Mark> Marks { get; } = [];

    /// <summary>A line across the chart at this height.</summary>
    public double? Level { get; init; }

    /// <summary>A line up the chart at this place.</summary>
    public double? Upright { get; init; }

    /// <summary>What a reader should know of how the data was thinned or cut.</summary>
    public string? Note { get; init; }

    /// <summary>Up to so many items, evenly spread over their order, with a note where some are passed over.</summary>
    public static (List<T> Items, string? Note) Thin<T>(IReadOnlyList<T> sorted, int most, string noun) =>
        sorted.Count <= most
            ? ([.. sorted], null)
            : (
                [.. Enumerable.Range(0, most).Select(i => sorted[(int)((long)i * (sorted.Count - 1) / (most - 1))])],
                Invariant($"{most:N0} of {sorted.Count:N0} {noun} are drawn, evenly spread by size.")
            );

    public static Chart Histogram(string title, string x, string y, double[] values, double centre)
    {
        // One far value should not squeeze the rest into a few bars, so the last bar takes in the top half percent.
        var sorted = values.OrderBy(value => value).DefaultIfEmpty(centre).ToArray();
        var top = sorted[(int)Math.Ceiling(0.995 * (sorted.Length - 1))];
        var width = Axis.Step(Math.Max(top - sorted[0], 0.01) / 24);
        var bars = values
            .GroupBy(value => Math.Floor((Math.Min(value, top) / width) + 1e-9))
            .OrderBy(bar => bar.Key)
            .SelectMany(bar => new[] { (bar.Key * width, 0.0), ((bar.Key + 1) * width, bar.Count()) });
        return new(title, new(x), new(y) { Least = 0, Whole = true })
        {
            Upright = centre,
            Note =
                sorted[sorted.Length - 1] > top
                    ? Invariant(
                        $"The last bar takes in all values above it, up to {Column.Figure(sorted[sorted.Length - 1], 3)}."
                    )
                    : null,
            Marks = { new(MarkKind.Boxes, null, 0, [.. bars]) },
        };
    }

    /// <summary>Bars across the page, the first at the top.</summary>
    public static Chart Ranking(string title, string x, IReadOnlyList<(string Label, double Value)> items) =>
        new(title, new(x) { Least = 0 }, Axis.Of("", [.. items.Select(item => item.Label).Reverse()]))
        {
            Marks =
            {
                new(
                    MarkKind.Boxes,
                    null,
                    0,
                    [.. items.Reverse().SelectMany((item, i) => new[] { (0.0, i - 0.35), (item.Value, i + 0.35) })]
                ),
            },
        };
}
