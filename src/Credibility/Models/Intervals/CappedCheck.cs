namespace Credibility;

/// <summary>
/// Where claims are large, a between variance is estimated far more precisely from capped losses, though a little too
/// low. This draws the estimates from the full losses toward those, as far as the gain in precision outweighs that.
/// </summary>
internal static class CappedCheck
{
    private const double Cap = 2;

    // The standard deviation of the capped estimate's bias, as a share of it, per share of the losses that was cut off.
    private const double BiasPerExcess = 0.25;

    /// <param name="full">The variances from the full losses.</param>
    /// <param name="fittedRatio">Each entity's estimate, which its limits come from.</param>
    /// <param name="estimate">Estimates the same variances from another panel.</param>
    public static UncertainVariance[] Refine(
        UncertainVariance[] full,
        Panel panel,
        Func<int, double> fittedRatio,
        Func<Panel, UncertainVariance[]> estimate
    )
    {
        if (
            !panel.HasPositiveLosses()
            || LossCap.TryApply(panel, LossCap.FittedLosses(panel, fittedRatio), Cap) is not { ExcessLoad: > 1 } capped
        )
        {
            return full;
        }

        var doubt = BiasPerExcess * (1 - (1 / capped.ExcessLoad));
        var fromCapped = estimate(capped.Loaded());
        return [.. full.Zip(fromCapped, (first, second) => Combine(first, second, doubt))];
    }

    private static UncertainVariance Combine(UncertainVariance full, UncertainVariance capped, double doubt)
    {
        var extraNoise = Math.Max(full.SamplingVariance(capped.Mean) - capped.SamplingVariance(capped.Mean), 0);
        var share = Ratio(extraNoise, extraNoise + Square(doubt * capped.Mean)) ?? 0;
        return full.Toward(capped, share);
    }
}
