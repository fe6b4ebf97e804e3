namespace Credibility;

/// <summary>The figures that every kind of estimate has.</summary>
/// <param name="Index">The entity's place in its panel, or the node's in its level of a hierarchy.</param>
internal readonly record struct EstimateFigures(
    string Id,
    int Index,
    double Weight,
    double? Observed,
    double Z,
    double Complement,
    double Estimate,
    double? StandardError
);

/// <summary>One entity's estimate. Every model gives this kind of result.</summary>
public class CredibilityEstimate : ITraceable
{
    private readonly EstimateFigures _figures;

    internal CredibilityEstimate(CredibilityModel model, in EstimateFigures figures)
    {
        Model = model;
        _figures = figures;
    }

    public string Id => _figures.Id;

    /// <summary>The label of the -Within column.</summary>
    public string? Group => Model.Group;

    public double Weight => _figures.Weight;

    /// <summary>The entity's weighted mean ratio; null where it has no weight.</summary>
    public double? Observed => _figures.Observed;

    /// <summary>The credibility: the total weight given to the entity's own ratios.</summary>
    public double Z => _figures.Z;

    /// <summary>What the entity would get with no experience of its own.</summary>
    public double Complement => _figures.Complement;

    public double Estimate => _figures.Estimate;

    /// <summary>The estimate over the model's mean.</summary>
    public double? Relativity => Ratio(Estimate, Model.Mean);

    /// <summary>Of the estimate about the entity's true mean, taking K as known.</summary>
    public double? StandardError => _figures.StandardError;

    /// <summary>
    /// The lower end of an interval for the entity's true mean, at the model's Confidence. It allows for the error in
    /// K and for skewness. It is null where the table cannot show how the ratios vary.
    /// </summary>
    public double? Lower
    {
        get
        {
            if (Model.Quantile(this, (1 - Model.Confidence) / 2) is not { } end)
            {
                return null;
            }

            // The interval reaches to the estimate, but not below zero for a trend that has passed it.
            return Math.Min(end, end < 0 ? Estimate : Math.Max(Estimate, 0));
        }
    }

    /// <summary>The upper end of that interval.</summary>
    public double? Upper =>
        Model.Quantile(this, (1 + Model.Confidence) / 2) is { } end ? Math.Max(end, Estimate) : null;

    /// <summary>The model, which the rows of a fit share.</summary>
    public CredibilityModel Model { get; }

    IReadOnlyList<InputSource> ITraceable.Sources => Model.Layout.Sources;

    internal int Index => _figures.Index;

    /// <summary>The labels of the levels above the Id, top first.</summary>
    internal virtual IReadOnlyList<string> Parents => [];

    public override string ToString() => Invariant($"{Id}: {Estimate:G6}");
}

/// <summary>An estimate from experience that was capped, or made relative to the entity's own prior.</summary>
public sealed class AdjustedEstimate : CredibilityEstimate
{
    internal AdjustedEstimate(CredibilityModel model, in EstimateFigures figures)
        : base(model, figures) { }

    /// <summary>The weight that Z is computed from.</summary>
    public double EffectiveWeight { get; internal init; }

    /// <summary>
    /// The ratio that Z is applied to: capped, loaded for the excess, and at the entity's latest prior.
    /// </summary>
    public double? AdjustedObserved { get; internal init; }
}

/// <summary>An estimate that gives recent periods more weight.</summary>
public sealed class ShiftingEstimate : CredibilityEstimate
{
    private readonly Panel _panel;
    private readonly Func<int, double[]> _periodWeights;

    /// <param name="periodWeights">Gives the weight of each of an entity's cells.</param>
    internal ShiftingEstimate(
        CredibilityModel model,
        in EstimateFigures figures,
        Panel panel,
        Func<int, double[]> periodWeights
    )
        : base(model, figures)
    {
        _panel = panel;
        _periodWeights = periodWeights;
    }

    /// <summary>The weight of each period's ratio. They add up to Z.</summary>
    public NamedValues PeriodWeights =>
        field ??= new(_periodWeights(Index).Select((weight, i) => (PeriodName(i), weight)));

    /// <summary>What Z is applied to: the ratios under the period weights, at the level of the next period.</summary>
    public double? WeightedObserved => Complement + Ratio(Estimate - Complement, Z);

    private string PeriodName(int ownCell) => Invariant($"{_panel.Period[_panel.Start[Index] + ownCell]}");
}

/// <summary>The estimate of one node of a hierarchy.</summary>
public sealed class HierarchicalEstimate : CredibilityEstimate
{
    internal HierarchicalEstimate(CredibilityModel model, in EstimateFigures figures, IReadOnlyList<string> parents)
        : base(model, figures) => Parents = parents;

    /// <summary>The column that the Id comes from.</summary>
    public string Level => Model.Layout.Levels[Parents.Count];

    /// <summary>The labels above, joined by a slash.</summary>
    public string? Parent => Parents.Count == 0 ? null : string.Join("/", Parents);

    /// <summary>The credibility constant among this node and its siblings.</summary>
    public double K { get; internal init; }

    /// <summary>The weight that Z is computed from. A parent's is the sum of its children's weight x (1 - Z).</summary>
    public double EffectiveWeight { get; internal init; }

    internal override IReadOnlyList<string> Parents { get; }
}

/// <summary>The estimate of one measure of an entity.</summary>
public sealed class MultivariateEstimate : CredibilityEstimate
{
    internal MultivariateEstimate(MultivariateModel model, in EstimateFigures figures, NamedValues weights)
        : base(model, figures) => MeasureWeights = weights;

    public string Measure => ((MultivariateModel)Model).Measure;

    /// <summary>The weight given to each measure's departure from its group mean. The measure's own is Z.</summary>
    public NamedValues MeasureWeights { get; }
}

/// <summary>An entity's credibility-weighted trend, read off at one period.</summary>
public sealed class RegressionEstimate : CredibilityEstimate
{
    internal RegressionEstimate(CredibilityModel model, in EstimateFigures figures)
        : base(model, figures) { }

    /// <summary>The adjusted coefficients of 1, the period, its square and so on.</summary>
    public ValueList<double> Coefficients { get; internal init; } = new([]);

    /// <summary>The entity's own least squares coefficients; null where it has too few periods.</summary>
    public ValueList<double>? IndividualCoefficients { get; internal init; }

    /// <summary>The credibility matrix for those coefficients, row by row.</summary>
    public ValueList<ValueList<double>> CredibilityMatrix { get; internal init; } = new([]);
}

/// <summary>An estimate by the square-root rule.</summary>
public sealed class ClassicalEstimate : CredibilityEstimate
{
    internal ClassicalEstimate(CredibilityModel model, in EstimateFigures figures)
        : base(model, figures) { }

    /// <summary>The entity's claims; 0 where the full standard is in exposure, and none were read.</summary>
    public double ClaimCount { get; internal init; }
}
