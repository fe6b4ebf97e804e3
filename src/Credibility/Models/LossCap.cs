namespace Credibility;

/// <summary>A panel with its large losses capped, and the factor that spreads the excess over all entities.</summary>
internal sealed record LossCap(Panel Panel, double ExcessLoad)
{
    /// <summary>
    /// Limits each cell's loss to e + cap x the root of (e x the average e), for its fitted loss e (Gisler and
    /// Reinhard). The limit grows more slowly than e, as the standard deviation of the loss does.
    /// </summary>
    /// <param name="fitted">Each cell's fitted loss, from a fit with no cap.</param>
    public static LossCap Apply(Panel panel, double[] fitted, double cap)
    {
        if (TryApply(panel, fitted, cap) is not { } capped)
        {
            const string Problem = "The capped losses do not add up to more than zero, so the excess cannot be spread.";
            throw ErrorCode.ValueOutOfRange.Error($"{Problem} Check the negative losses, or fit with no cap.");
        }

        return capped;
    }

    /// <summary>The same; null where nothing positive is left to spread the excess over.</summary>
    public static LossCap? TryApply(Panel panel, double[] fitted, double cap)
    {
        var average = fitted.Average(loss => Math.Max(loss, 0));
        var losses = new double[fitted.Length];
        double total = 0;
        double cappedTotal = 0;
        for (var cell = 0; cell < losses.Length; cell++)
        {
            var expected = Math.Max(fitted[cell], 0);
            losses[cell] = Math.Min(panel.Loss[cell], expected + (cap * Math.Sqrt(expected * average)));
            total += panel.Loss[cell];
            cappedTotal += losses[cell];
        }

        if (cappedTotal == total)
        {
            return new(panel.WithLosses(losses), 1);
        }

        return cappedTotal > 0 ? new(panel.WithLosses(losses), total / cappedTotal) : null;
    }

    /// <summary>The capped panel with the excess spread over its cells.</summary>
    public Panel Loaded() => Panel.WithLosses(Array.ConvertAll(Panel.Loss, loss => loss * ExcessLoad));

    /// <summary>Each cell's weight, times its entity's ratio.</summary>
    public static double[] FittedLosses(Panel panel, Func<int, double> ratio)
    {
        var fitted = new double[panel.CellCount];
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            var own = ratio(entity);
            for (var cell = panel.Start[entity]; cell < panel.Start[entity + 1]; cell++)
            {
                fitted[cell] = panel.Weight[cell] * own;
            }
        }

        return fitted;
    }
}
