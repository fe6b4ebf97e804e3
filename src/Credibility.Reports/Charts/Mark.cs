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

/// <summary>One series of a chart.</summary>
/// <param name="Name">Null for a mark that the legend leaves out.</param>
/// <param name="Color">An index into the page's palette.</param>
internal sealed record Mark(MarkKind Kind, string? Name, int Color, IReadOnlyList<(double X, double Y)> Points)
{
    public const int Blue = 0;
    public const int Orange = 1;
    public const int Gray = 2;

    public static Mark Line(string? name, int color, IEnumerable<(double, double)> points) =>
        new(MarkKind.Line, name, color, [.. points]);

    public static Mark Dots(string? name, int color, IEnumerable<(double, double)> points) =>
        new(MarkKind.Dots, name, color, [.. points]);

    public static Mark Rings(string? name, int color, IEnumerable<(double, double)> points) =>
        new(MarkKind.Rings, name, color, [.. points]);

    public static Mark Segments(string? name, int color, IEnumerable<Stretch> segments) =>
        new(MarkKind.Segments, name, color, Ends(segments));

    public static Mark Boxes(string? name, int color, IEnumerable<Stretch> diagonals) =>
        new(MarkKind.Boxes, name, color, Ends(diagonals));

    private static List<(double, double)> Ends(IEnumerable<Stretch> stretches) =>
        [.. stretches.SelectMany(each => new[] { (each.FromX, each.FromY), (each.ToX, each.ToY) })];
}

/// <summary>From one point of a chart to another.</summary>
internal readonly record struct Stretch(double FromX, double FromY, double ToX, double ToY);
