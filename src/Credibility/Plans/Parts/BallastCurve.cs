using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// A credibility constant that varies with size: E x Numerator(x) / Denominator(x) at x = E / G. The polynomials have
/// their constant terms first.
/// </summary>
internal sealed record BallastCurve(
    double[] Numerator,
    double[] Denominator,
    double? Minimum = null,
    double? MinimumPerG = null
)
{
    [MethodImpl(Hot.Loop)]
    public double At(double expected, double g)
    {
        var value = expected * Polynomial(Numerator, expected / g) / Polynomial(Denominator, expected / g);
        if (!(Math.Abs(value) < 1e20))
        {
            throw ErrorCode.PlanInvalid.Error(
                $"A ballast curve of the plan divides by zero at expected losses of {expected:N0}."
            );
        }

        value = Math.Max(value, Minimum ?? value);
        return Math.Max(value, (MinimumPerG * g) ?? value);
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
