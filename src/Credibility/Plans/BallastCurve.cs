namespace Credibility;

/// <summary>A credibility constant that varies with size: E x Numerator(x) / Denominator(x) at x = E / G, with the constant terms first.</summary>
internal sealed record BallastCurve(
    double[] Numerator,
    double[] Denominator,
    double Minimum = double.NegativeInfinity,
    double MinimumPerG = double.NegativeInfinity
)
{
    public static BallastCurve? Read(PlanValues? values) =>
        values is null
            ? null
            : new(
                [.. values.List<decimal>("Numerator").Select(term => (double)term)],
                [.. values.List<decimal>("Denominator").Select(term => (double)term)],
                (double?)values.Number("Minimum") ?? double.NegativeInfinity,
                (double?)values.Number("MinimumPerG") ?? double.NegativeInfinity
            );

    public double At(double expected, double g)
    {
        var value = expected * Polynomial(Numerator, expected / g) / Polynomial(Denominator, expected / g);
        return Math.Abs(value) < 1e20
            ? Math.Max(value, Math.Max(Minimum, MinimumPerG * g))
            : throw ErrorCode.PlanInvalid.Error(
                $"A ballast curve of the plan divides by zero at expected losses of {expected:N0}."
            );
    }

    private static double Polynomial(double[] terms, double x)
    {
        double value = 0;
        for (var power = terms.Length - 1; power >= 0; power--)
        {
            value = (value * x) + terms[power];
        }

        return value;
    }
}
