namespace Credibility;

/// <summary>
/// Credibility curves that keep Perryman's axioms whatever their coordinates: Z rises from a floor to a ceiling by two
/// steps of the form x / (x + h). With the two steps alike it is Mahler's linear over linear, and with a floor of 0 and
/// a ceiling of 1 as well it is E / (E + K).
/// </summary>
internal static class CurveFamily
{
    public const int Size = 5;

    /// <summary>The number of coordinates that a shape may move.</summary>
    public static int Free(CurveShape shape) =>
        shape switch
        {
            CurveShape.Constant => 1,
            CurveShape.Linear => 3,
            _ => Size,
        };

    /// <summary>The curve of constant K that has this credibility at x.</summary>
    public static double[] Through(double x, double credibility) =>
        [Math.Log(x * ((1 / Math.Clamp(credibility, 0.01, 0.99)) - 1)), 0, 0, 0, 0];

    /// <summary>K = E (1 - Z) / Z, as a plan holds it. Squared sines keep each share between 0 and 1.</summary>
    public static BallastCurve At(ReadOnlySpan<double> point)
    {
        static double HalfwayPoint(double log) => Math.Exp(Math.Clamp(log, -5, 16));

        var ceiling = Math.Max(Square(Math.Cos(point[1])), 1e-6);
        var floor = ceiling * Square(Math.Sin(point[2]));
        var h = HalfwayPoint(point[0] + point[3]);
        var g = HalfwayPoint(point[0] - point[3]);
        if (h == g)
        {
            return FromCredibility([floor * h, ceiling], [h, 1]);
        }

        var firstStep = (ceiling - floor) * Square(Math.Cos(point[4] + (Math.PI / 4)));
        var secondStep = ceiling - floor - firstStep;
        var linearTerm = (floor * (h + g)) + (firstStep * g) + (secondStep * h);
        return FromCredibility([floor * h * g, linearTerm, ceiling], [h * g, h + g, 1]);
    }

    /// <summary>Where Z is one polynomial over another, K / E is their difference over the first.</summary>
    private static BallastCurve FromCredibility(double[] numerator, double[] denominator) =>
        new([.. denominator.Zip(numerator, (whole, credible) => whole - credible)], numerator);
}
