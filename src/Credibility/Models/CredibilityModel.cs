namespace Credibility;

/// <summary>What the estimates of one fit share.</summary>
public class CredibilityModel : ITraceable
{
    internal const double DefaultConfidence = 0.95;

    internal CredibilityModel(string method, PanelLayout layout, string? group)
    {
        Method = method;
        Layout = layout;
        Group = group;
    }

    public string Method { get; }

    public string? Group { get; }

    /// <summary>The entities that have weight.</summary>
    public int EntityCount { get; internal init; }

    public double TotalWeight { get; internal init; }

    /// <summary>The collective mean; where entities have priors of their own, their weighted average.</summary>
    public double Mean { get; internal init; }

    /// <summary>The variance within an entity, per unit of weight.</summary>
    public double? WithinVariance { get; internal init; }

    /// <summary>The variance between the entities' true means. Bühlmann-Straub's may be negative.</summary>
    public double? BetweenVariance { get; internal init; }

    /// <summary>The weight that earns half credibility; infinite where the entities cannot be told apart.</summary>
    public double? K { get; internal init; }

    /// <summary>The coverage of the estimates' Lower and Upper.</summary>
    public double Confidence { get; internal set; } = DefaultConfidence;

    public string IdColumn => Layout.Levels[Layout.Levels.Count - 1];

    public string? PeriodColumn => Layout.Period;

    public string? WeightColumn => Layout.Weight;

    public string? LossColumn => Layout.Loss;

    public string? RatioColumn => Layout.Ratio;

    public string? WithinColumn => Layout.Within;

    IReadOnlyList<InputSource> ITraceable.Sources => Layout.Sources;

    internal PanelLayout Layout { get; }

    internal QuantileOf Quantile { get; init; } = (_, _) => null;

    public override string ToString() =>
        K is null ? Invariant($"{Method} (mean {Mean:G6})") : Invariant($"{Method} (mean {Mean:G6}, K {K:G6})");
}

public sealed class BuhlmannStraubModel : CredibilityModel
{
    internal BuhlmannStraubModel(PanelLayout layout, string? group)
        : base(layout.Unweighted ? "Buhlmann" : "BuhlmannStraub", layout, group) { }

    /// <summary>Unbiased, Iterative, or Given where K was.</summary>
    public string Estimator { get; internal init; } = "";

    public Correction Correction { get; internal init; }

    public double Decay { get; internal init; }

    public double VarianceFloor { get; internal init; }

    /// <summary>The ratio of the variance between the entities' means to what chance alone would give.</summary>
    public double? F { get; internal init; }

    /// <summary>The chance of so large an F among normal entities that do not differ.</summary>
    public double? PValue => F is { } f ? OneWayAnalysis.PValue(f, EntityCount - 1, WithinDegrees) : null;

    /// <summary>The value of -Cap.</summary>
    public double? Cap { get; internal init; }

    /// <summary>With -Cap: the total loss over the capped total, by which every estimate was multiplied.</summary>
    public double? ExcessLoad { get; internal init; }

    /// <summary>With -Complement: the factor that brings the complements to the level of the experience.</summary>
    public double? ComplementScale { get; internal init; }

    /// <summary>Null where the within variance is known, and not estimated.</summary>
    internal int? WithinDegrees { get; init; }
}

/// <summary>A hierarchy's model. BetweenVariance and K are those of the lowest level.</summary>
public sealed class HierarchicalModel : CredibilityModel
{
    internal HierarchicalModel(PanelLayout layout, string? group)
        : base("Hierarchical", layout, group) { }

    public string Estimator { get; internal init; } = "";

    /// <summary>The levels, top first.</summary>
    public ValueList<HierarchyLevel> Levels { get; internal init; } = new([]);
}

public sealed class HierarchyLevel
{
    internal HierarchyLevel() { }

    public string Level { get; internal init; } = "";

    public int NodeCount { get; internal init; }

    public double? BetweenVariance { get; internal init; }

    public double K { get; internal init; }

    public override string ToString() => Invariant($"{Level}: K {K:G6}");
}

/// <summary>The model of one measure within one group.</summary>
public sealed class MultivariateModel : CredibilityModel
{
    internal MultivariateModel(PanelLayout layout, string? group)
        : base("Multivariate", layout, group) { }

    public string Measure { get; internal init; } = "";

    public CovarianceEstimator Covariance { get; internal init; }

    /// <summary>The covariance of this measure's true means with each measure's.</summary>
    public NamedValues BetweenCovariance { get; internal init; } = new([]);
}

/// <summary>A regression's model. Mean is the collective trend at the period At.</summary>
public sealed class RegressionModel : CredibilityModel
{
    internal RegressionModel(PanelLayout layout, string? group)
        : base("Regression", layout, group) { }

    public int Degree { get; internal init; }

    public RegressionIntercept Intercept { get; internal init; }

    public Estimator Estimator { get; internal init; }

    public double At { get; internal init; }

    /// <summary>The collective coefficients of 1, the period, its square and so on.</summary>
    public ValueList<double> Coefficients { get; internal init; } = new([]);

    /// <summary>The covariance of the entities' true coefficients, row by row.</summary>
    public ValueList<ValueList<double>> BetweenCovariance { get; internal init; } = new([]);
}

public sealed class ClassicalModel : CredibilityModel
{
    internal ClassicalModel(PanelLayout layout, string? group)
        : base("Classical", layout, group) { }

    /// <summary>The claims, or the exposure, for full credibility.</summary>
    public double FullStandard { get; internal init; }

    /// <summary>Whether the standard is in claims or in exposure.</summary>
    public StandardBasis StandardBasis { get; internal init; }
}
