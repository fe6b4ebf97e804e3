using System.Text;
using static Credibility.Reports.HtmlPage;

namespace Credibility.Reports;

/// <summary>A chart as inline SVG. Its colors and type are in the page's style sheet.</summary>
internal sealed class SvgWriter
{
    private const double Width = 520;
    private const double Height = 300;
    private const double Right = Width - 18;
    private const double Top = 26;
    private const double Bottom = Height - 42;
    private const double LetterWidth = 6.4;
    private const int LongestLabel = 22;

    private readonly StringBuilder _svg = new();
    private readonly Chart _chart;
    private readonly Scale _xScale;
    private readonly Scale _yScale;
    private readonly double _left;
    private readonly double _dotRadius;

    private SvgWriter(Chart chart)
    {
        _chart = chart;
        var points = chart.Marks.SelectMany(mark => mark.Points).ToList();
        _xScale = chart.X.Fit(Including(points.Select(point => point.X), chart.Upright));
        _yScale = chart.Y.Fit(Including(points.Select(point => point.Y), chart.Level));

        var dots = chart.Marks.Where(mark => mark.Kind is MarkKind.Dots or MarkKind.Rings);
        _dotRadius = DotRadius(dots.Select(mark => mark.Points.Count).DefaultIfEmpty().Max());

        var titleWidth = chart.Y.Title.Length > 0 ? 28 : 12;
        var labelLength = _yScale.Ticks.Max(tick => Clip(tick.Label, LongestLabel).Length);
        _left = Math.Round(titleWidth + (LetterWidth * labelLength), 1);
    }

    /// <summary>Grid lines cross the axis that has the values.</summary>
    private bool HasBarsAcross => _chart.Y.Categories is not null;

    public static string Of(Chart chart) => new SvgWriter(chart).Draw();

    private static List<double> Including(IEnumerable<double> values, double? line) =>
        line is { } at ? [.. values, at] : [.. values];

    private static string Clip(string label, int most)
    {
        var length = Math.Max(most, 3);

        // Claim numbers and codes often differ only at the end, so the middle goes.
        var tail = (length - 1) / 2;
        return label.Length <= length
            ? label
            : label.Substring(0, length - 1 - tail) + "…" + label.Substring(label.Length - tail);
    }

    private static double DotRadius(int count) =>
        count switch
        {
            > 200 => 1.8,
            > 40 => 2.4,
            _ => 3.6,
        };

    private string Draw()
    {
        Add($"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{Encode(_chart.Title)}\">");
        DrawYAxis();
        DrawXAxis();

        var marks = _chart.Marks.FindAll(mark => mark.Points.Count > 0);
        foreach (var mark in marks)
        {
            DrawMark(mark, [.. mark.Points.Select(point => (X(point.X), Y(point.Y)))]);
        }

        DrawLegend(marks);
        if (_chart.Level is { } level)
        {
            Add($"<path class=\"level\" d=\"M{_left} {Y(level)}H{Right}\"/>");
        }

        if (_chart.Upright is { } upright)
        {
            Add($"<path class=\"level\" d=\"M{X(upright)} {Top}V{Bottom}\"/>");
        }

        foreach (var (x, y, text, isOnLeft) in _chart.Labels)
        {
            DrawText(X(x) + (isOnLeft ? -5 : 5), Y(y) + 4, isOnLeft ? "end" : "start", text);
        }

        return _svg.Append("</svg>").ToString();
    }

    private void DrawYAxis()
    {
        foreach (var (at, label) in _yScale.Ticks)
        {
            if (!HasBarsAcross)
            {
                Add($"<path class=\"grid\" d=\"M{_left} {Y(at)}H{Right}\"/>");
            }

            DrawText(_left - 6, Y(at) + 4, "end", Clip(label, LongestLabel));
        }

        var turned = Invariant($"transform=\"translate(12 {(Top + Bottom) / 2}) rotate(-90)\"");
        Add($"<text class=\"title\" {turned} text-anchor=\"middle\">{Encode(_chart.Y.Title)}</text>");
    }

    private void DrawXAxis()
    {
        var longestLabel = (int)((Right - _left) / _xScale.Ticks.Count / LetterWidth) + 1;
        foreach (var (at, label) in _xScale.Ticks)
        {
            if (HasBarsAcross)
            {
                Add($"<path class=\"grid\" d=\"M{X(at)} {Top}V{Bottom}\"/>");
            }

            Add($"<path class=\"axis\" d=\"M{X(at)} {Bottom}v4\"/>");
            DrawText(X(at), Bottom + 17, "middle", Clip(label, longestLabel));
        }

        Add($"<path class=\"axis\" d=\"M{_left} {Bottom}H{Right}\"/>");
        var centered = Invariant($"x=\"{(_left + Right) / 2:0.#}\" y=\"{Height - 6}\" text-anchor=\"middle\"");
        Add($"<text class=\"title\" {centered}>{Encode(_chart.X.Title)}</text>");
    }

    private void DrawLegend(List<Mark> marks)
    {
        var x = _left;
        foreach (var mark in marks)
        {
            if (mark.Name is null)
            {
                continue;
            }

            DrawMark(
                mark,
                mark.Kind switch
                {
                    MarkKind.Dots or MarkKind.Rings => [(x + 8, 10)],
                    MarkKind.Boxes => [(x + 2, 5), (x + 14, 15)],
                    _ => [(x, 10), (x + 14, 10)],
                }
            );
            DrawText(x + 18, 14, "start", mark.Name);
            x += 32 + (LetterWidth * mark.Name.Length);
        }
    }

    private void DrawMark(Mark mark, (double X, double Y)[] points)
    {
        Add($"<g class=\"{mark.Kind.ToString().ToLowerInvariant()} c{mark.Color}\">");
        switch (mark.Kind)
        {
            case MarkKind.Line:
                var corners = points.Select(point => Invariant($"{point.X:0.#},{point.Y:0.#}"));
                Add($"<polyline points=\"{string.Join(" ", corners)}\"/>");
                break;
            case MarkKind.Segments:
                DrawPairs(points, (from, to) => $"M{from.X:0.#} {from.Y:0.#}L{to.X:0.#} {to.Y:0.#}");
                break;
            case MarkKind.Boxes:
                DrawPairs(points, (from, to) => $"M{from.X:0.#} {from.Y:0.#}H{to.X:0.#}V{to.Y:0.#}H{from.X:0.#}Z");
                break;
            default:
                foreach (var (x, y) in points)
                {
                    Add($"<circle cx=\"{x:0.#}\" cy=\"{y:0.#}\" r=\"{_dotRadius}\"/>");
                }

                break;
        }

        Add($"</g>");
    }

    private void DrawPairs(
        (double X, double Y)[] points,
        Func<(double X, double Y), (double X, double Y), FormattableString> shape
    )
    {
        var shapes = Enumerable.Range(0, points.Length / 2).Select(i => shape(points[2 * i], points[(2 * i) + 1]));
        Add($"<path d=\"{string.Concat(shapes.Select(Invariant))}\"/>");
    }

    private void DrawText(double x, double y, string anchor, string text) =>
        Add($"<text x=\"{x:0.#}\" y=\"{y:0.#}\" text-anchor=\"{anchor}\">{Encode(text)}</text>");

    private double X(double value) => Math.Round(_left + (_xScale.Place(value) * (Right - _left)), 1);

    private double Y(double value) => Math.Round(Bottom - (_yScale.Place(value) * (Bottom - Top)), 1);

    private void Add(FormattableString element) => _svg.Append(Invariant(element)).Append('\n');
}
