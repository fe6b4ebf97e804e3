namespace Credibility;

/// <summary>One entity's estimate. Every model gives this kind of result.</summary>
public class CredibilityEstimate : ITraceable
{
    internal CredibilityEstimate(CredibilityModel model) => Model = model;

    public string Id { get; internal init; } = "";

    /// <summary>The label of the -Within column.</summary>
    public string? Group => Model.Group;

    public double Weight { get; internal init; }

    /// <summary>The entity's weighted mean ratio; null where it has no weight.</summary>
    public double? Observed { get; internal init; }

    /// <summary>The credibility: the total weight given to the entity's own ratios.</summary>
    public double Z { get; internal init; }

    /// <summary>What the entity would get with no experience of its own.</summary>
    public double Complement { get; internal init; }

    public double Estimate { get; internal init; }

    /// <summary>The estimate over the model's mean.</summary>
    public double? Relativity => Ratio(Estimate, Model.Mean);

    /// <summary>Of the estimate about the entity's true mean.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The model, which the rows of a fit share.</summary>
    public CredibilityModel Model { get; }

    IReadOnlyList<InputSource> ITraceable.Sources => Model.Layout.Sources;

    /// <summary>The labels of the levels above the Id, top first.</summary>
    internal IReadOnlyList<string> Parents { get; init; } = [];

    public override string ToString() => Invariant($"{Id}: {Estimate:G6}");
}

/// <summary>An estimate that gives recent periods more weight.</summary>
public sealed class ShiftingEstimate : CredibilityEstimate
{
    internal ShiftingEstimate(CredibilityModel model)
        : base(model) { }

    /// <summary>The weight of each period's ratio. They add up to Z.</summary>
    public NamedValues PeriodWeights => field ??= new(Weights());

    /// <summary>The ratios averaged under the period weights, at the level of the next period: what Z is applied to.</summary>
    public double? WeightedObserved => Complement + Ratio(Estimate - Complement, Z);

    internal Func<IEnumerable<(string, double)>> Weights { get; init; } = () => [];
}

/// <summary>The estimate of one node of a hierarchy.</summary>
public sealed class HierarchicalEstimate : CredibilityEstimate
{
    internal HierarchicalEstimate(CredibilityModel model)
        : base(model) { }

    /// <summary>The column that the Id comes from.</summary>
    public string Level => Model.Layout.Levels[Parents.Count];

    /// <summary>The labels above, joined by a slash.</summary>
    public string? Parent => Parents.Count == 0 ? null : string.Join("/", Parents);

    /// <summary>The credibility constant among this node and its siblings.</summary>
    public double K { get; internal init; }

    /// <summary>The weight that Z is worked out from: above the lowest level, the sum of the children's weight x (1 - Z).</summary>
    public double EffectiveWeight { get; internal init; }
}

/// <summary>The estimate of one measure of an entity.</summary>
public sealed class MultivariateEstimate : CredibilityEstimate
{
    internal MultivariateEstimate(CredibilityModel model, NamedValues weights)
        : base(model) => MeasureWeights = weights;

    public string Measure => ((MultivariateModel)Model).Measure;

    /// <summary>The weight given to each measure's departure from its group mean. The measure's own is Z.</summary>
    public NamedValues MeasureWeights { get; }
}

/// <summary>An entity's credibility-weighted trend, read off at one period.</summary>
public sealed class RegressionEstimate : CredibilityEstimate
{
    internal RegressionEstimate(CredibilityModel model)
        : base(model) { }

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
    internal ClassicalEstimate(CredibilityModel model)
        : base(model) { }

    public double ClaimCount { get; internal init; }
}
