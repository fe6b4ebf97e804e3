namespace Credibility;

/// <summary>
/// A panel as a model fits it, beside the panel as it was given. The fitted one may be relative to a prior for each
/// entity, and may have its large losses capped. An entity's result is multiplied by its scale, to undo that.
/// </summary>
internal sealed record Restatement(Panel Given, Panel Fitted)
{
    /// <summary>What each entity's ratios were made relative to; null where they are as given.</summary>
    public double[]? Priors { get; init; }

    /// <summary>The total loss over the capped total: the factor that spreads the excess over all entities.</summary>
    public double ExcessLoad { get; init; } = 1;

    public bool IsRestated => !ReferenceEquals(Given, Fitted);

    public static Restatement None(Panel panel) => new(panel, panel);

    /// <summary>The fit of x / g with the weight w g^(2 - power), for the prior g of each part of a cell.</summary>
    /// <param name="partPriors">The prior of each part of the panel's detail.</param>
    /// <param name="priors">The prior of each entity in the period that is estimated.</param>
    public static Restatement RelativeTo(Panel panel, double[] partPriors, double[] priors, double power)
    {
        var detail = panel.RequireDetail();
        var weights = new double[panel.CellCount];
        var losses = new double[panel.CellCount];
        var factor = 1.0;
        for (var part = 0; part < detail.Count; part++)
        {
            if (power != 1 && (part == 0 || partPriors[part] != partPriors[part - 1]))
            {
                factor = Math.Pow(partPriors[part], 1 - power);
            }

            if (detail.Cell[part] is { } cell)
            {
                weights[cell] += detail.Weight[part] * partPriors[part] * factor;
                losses[cell] += detail.Loss[part] * factor;
            }
        }

        return new(panel, panel with { Weight = weights, Values = [losses], Detail = null }) { Priors = priors };
    }

    public double Scale(int entity) => ExcessLoad * (Priors?[entity] ?? 1);

    /// <summary>The entities' scales, averaged under their weights.</summary>
    public double AverageScale(EntityMeans given) =>
        Priors is null
            ? ExcessLoad
            : ExcessLoad * Buhlmann.Collective(given.Weight, Priors, double.PositiveInfinity).Mean;

    /// <param name="estimate">Each entity's ratio in the fitted panel, from a fit with no cap.</param>
    public Restatement Capped(double cap, Func<int, double> estimate)
    {
        var capped = LossCap.Apply(Fitted, LossCap.FittedLosses(Fitted, estimate), cap);
        return this with { Fitted = capped.Panel, ExcessLoad = capped.ExcessLoad };
    }
}
