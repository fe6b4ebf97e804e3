using System.Text;
using static Credibility.Reports.HtmlWriter;

namespace Credibility.Reports;

/// <summary>A chart as inline SVG. Its colours and type are in the page's style sheet.</summary>
internal static class SvgWriter
{
    private const double Width = 520,
        Height = 300,
        Right = Width - 18,
        Top = 26,
        Bottom = Height - 42,
        LetterWidth = 6.4;

    public static string Of(Chart chart)
    {
        var points = chart.Marks.SelectMany(mark => mark.Points).ToList();
        var (placeX, ticksX) = chart.X.Fit([
            .. points.Select(point => point.X),
            .. ((double?[])[chart.Upright]).OfType<double>(),
        ]);
        var (placeY, ticksY) = chart.Y.Fit([
            .. points.Select(point => point.Y),
            .. ((double?[])[chart.Level]).OfType<double>(),
        ]);
        var left =
            (chart.Y.Title.Length > 0 ? 28 : 12) + (LetterWidth * ticksY.Max(tick => Clip(tick.Label, 22).Length));
        double X(double value) => Math.Round(left + (placeX(value) * (Right - left)), 1);
        double Y(double value) => Math.Round(Bottom - (placeY(value) * (Bottom - Top)), 1);

        var svg = new StringBuilder();
        void Add(FormattableString element) => svg.Append(Invariant(element)).Append('\n');

        Add($"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{Encode(chart.Title)}\">");
        foreach (var (at, label) in ticksY)
        {
            svg.Append(
                chart.Y.Categories is null ? Invariant($"<path class=\"grid\" d=\"M{left:0.#} {Y(at)}H{Right}\"/>") : ""
            );
            Add(
                $"<text x=\"{left - 6:0.#}\" y=\"{Y(at) + 4:0.#}\" text-anchor=\"end\">{Encode(Clip(label, 22))}</text>"
            );
        }

        foreach (var (at, label) in ticksX)
        {
            svg.Append(
                chart.Y.Categories is null ? "" : Invariant($"<path class=\"grid\" d=\"M{X(at)} {Top}V{Bottom}\"/>")
            );
            Add(
                $"<path class=\"axis\" d=\"M{X(at)} {Bottom}v4\"/><text x=\"{X(at)}\" y=\"{Bottom + 17}\" text-anchor=\"middle\">{Encode(Clip(label, (int)((Right - left) / ticksX.Count / LetterWidth) + 1))}</text>"
            );
        }

        Add(
            $"<path class=\"axis\" d=\"M{left:0.#} {Bottom}H{Right}\"/><text class=\"title\" x=\"{(left + Right) / 2:0.#}\" y=\"{Height - 6}\" text-anchor=\"middle\">{Encode(chart.X.Title)}</text>"
        );
        Add(
            $"<text class=\"title\" transform=\"translate(12 {(Top + Bottom) / 2}) rotate(-90)\" text-anchor=\"middle\">{Encode(chart.Y.Title)}</text>"
        );
        var legend = left;
        foreach (var mark in chart.Marks.Where(mark => mark.Points.Count > 0))
        {
            svg.Append(Shape(mark, [.. mark.Points.Select(point => (X(point.X), Y(point.Y)))]));
            if (mark.Name is not null)
            {
                svg.Append(
                    Shape(
                        mark,
                        mark.Kind is MarkKind.Dots or MarkKind.Rings
                            ? [(legend + 8, 10)]
                            : [(legend, 10), (legend + 14, 10)]
                    )
                );
                Add($"<text x=\"{legend + 18:0.#}\" y=\"14\">{Encode(mark.Name)}</text>");
                legend += 32 + (LetterWidth * mark.Name.Length);
            }
        }

        svg.Append(
            chart.Level is { } level ? Invariant($"<path class=\"level\" d=\"M{left:0.#} {Y(level)}H{Right}\"/>") : ""
        );
        svg.Append(
            chart.Upright is { } upright ? Invariant($"<path class=\"level\" d=\"M{X(upright)} {Top}V{Bottom}\"/>") : ""
        );
        return svg.Append("</svg>").ToString();
    }

    private static string Clip(string label, int most) =>
        label.Length <= Math.Max(most, 3) ? label : label.Substring(0, Math.Max(most, 3) - 1) + "…";

    private static string Shape(Mark mark, (double X, double Y)[] points)
    {
        var radius =
            points.Length > 200 ? 1.8
            : points.Length > 40 ? 2.4
            : 3.6;
        var pairs = Enumerable.Range(0, points.Length / 2).Select(i => (From: points[2 * i], To: points[(2 * i) + 1]));
        var body = mark.Kind switch
        {
            MarkKind.Line => Invariant(
                $"<polyline points=\"{string.Join(" ", points.Select(point => Invariant($"{point.X:0.#},{point.Y:0.#}")))}\"/>"
            ),
            MarkKind.Segments =>
                $"<path d=\"{string.Concat(pairs.Select(pair => Invariant($"M{pair.From.X:0.#} {pair.From.Y:0.#}L{pair.To.X:0.#} {pair.To.Y:0.#}")))}\"/>",
            MarkKind.Boxes =>
                $"<path d=\"{string.Concat(pairs.Select(pair => Invariant($"M{pair.From.X:0.#} {pair.From.Y:0.#}H{pair.To.X:0.#}V{pair.To.Y:0.#}H{pair.From.X:0.#}Z")))}\"/>",
            _ => string.Concat(
                points.Select(point => Invariant($"<circle cx=\"{point.X:0.#}\" cy=\"{point.Y:0.#}\" r=\"{radius}\"/>"))
            ),
        };
        return Invariant($"<g class=\"{mark.Kind.ToString().ToLowerInvariant()} c{mark.Colour}\">{body}</g>\n");
    }
}
