namespace Credibility;

/// <summary>The Poisson deviance, which shows gains among small entities that squared error hides.</summary>
internal static class Deviance
{
    /// <summary>
    /// 2 (L ln(L / e) - (L - e)); null for a negative amount, and for a loss where none was expected.
    /// </summary>
    public static double? Of(double loss, double expected)
    {
        if (loss == 0 && expected >= 0)
        {
            return 2 * expected;
        }

        if (loss < 0 || expected <= 0)
        {
            return null;
        }

        return 2 * ((loss * Math.Log(loss / expected)) - (loss - expected));
    }
}
