using MathNet.Numerics.RootFinding;

namespace Credibility;

/// <summary>
/// The iterative estimator of the between variance, found as a root. That takes a dozen passes where repeating the
/// formula takes thousands, so it suits a model that needs the estimate again at each of its own steps.
/// </summary>
internal static class BichselStraub
{
    private const double Accuracy = 1e-11;
    private const int MaxPasses = 100;

    // In logarithms: the first step from the guess, and the most that a search may step.
    private const double FirstStep = 0.05;
    private const double MaxStep = 100;

    /// <param name="guess">A value near the estimate, where one is known.</param>
    /// <returns>The unbiased estimate, where that is not positive.</returns>
    public static double Between(double[] weights, double[] means, double within, double guess = 0)
    {
        var analysis = OneWayAnalysis.Of(weights, means);
        var unbiased = analysis.Between(within);
        if (unbiased <= 0)
        {
            return unbiased;
        }

        // How far one more pass of the formula would move a value, in logarithms. It falls as the value rises.
        double Gap(double log)
        {
            var squares = OneWayAnalysis.CredibleSquares(weights, means, within / Math.Exp(log));
            return Math.Log(squares / (analysis.Count - 1)) - log;
        }

        var near = Math.Log(guess > 0 ? guess : unbiased);
        var direction = Gap(near) > 0 ? 1 : -1;
        for (var step = FirstStep; step < MaxStep; step *= 4)
        {
            var far = near + (direction * step);
            if (direction * Gap(far) <= 0)
            {
                Brent.TryFindRoot(Gap, Math.Min(near, far), Math.Max(near, far), Accuracy, MaxPasses, out var root);
                return double.IsFinite(root) ? Math.Exp(root) : unbiased;
            }

            near = far;
        }

        return unbiased;
    }
}
