namespace Credibility;

/// <summary>
/// Credibility curves that keep Perryman's axioms whatever their coordinates: Z rises from a floor to a ceiling by two steps of the form x / (x + h).
/// With the two steps alike it is Mahler's linear over linear, and with a floor of 0 and a ceiling of 1 as well it is E / (E + K).
/// </summary>
internal static class CurveFamily
{
    public const int Size = 5;

    /// <summary>The coordinates that each shape may move.</summary>
    public static int Free(CurveShape shape) =>
        shape == CurveShape.Constant ? 1
        : shape == CurveShape.Linear ? 3
        : Size;

    /// <summary>The curve of constant K that has this credibility at x.</summary>
    public static double[] Through(double x, double credibility) =>
        [Math.Log(x * ((1 / Math.Clamp(credibility, 0.01, 0.99)) - 1)), 0, 0, 0, 0];

    /// <summary>K = E (1 - Z) / Z, as a plan holds it.</summary>
    public static BallastCurve At(ReadOnlySpan<double> point)
    {
        static double Half(double log) => Math.Exp(Math.Clamp(log, -5, 16));

        var ceiling = Math.Max(Square(Math.Cos(point[1])), 1e-6);
        var floor = ceiling * Square(Math.Sin(point[2]));
        var (h, g) = (Half(point[0] + point[3]), Half(point[0] - point[3]));
        var first = (ceiling - floor) * Square(Math.Cos(point[4] + (Math.PI / 4)));
        var second = ceiling - floor - first;
        (double[] whole, double[] part) =
            h == g
                ? (new[] { h, 1 }, new[] { floor * h, ceiling })
                : ([h * g, h + g, 1], [floor * h * g, (floor * (h + g)) + (first * g) + (second * h), ceiling]);
        return new([.. whole.Zip(part, (all, credible) => all - credible)], part);
    }
}
