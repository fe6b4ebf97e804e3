using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The Poisson deviance, which shows gains among small entities that squared error hides.</summary>
internal static class Deviance
{
    /// <summary>
    /// 2 (L ln(L / e) - (L - e)); null for a negative amount, and for a loss where none was expected.
    /// </summary>
    public static double? Of(double loss, double expected)
    {
        var isDefined = loss > 0 ? expected > 0 : loss == 0 && expected >= 0;
        return isDefined ? OfPositive(loss, expected) : null;
    }

    /// <summary>The same, where it is known to be defined.</summary>
    [MethodImpl(Hot.Inline)]
    public static double OfPositive(double loss, double expected) =>
        loss == 0 ? 2 * expected : 2 * ((loss * Math.Log(loss / expected)) - (loss - expected));
}
