namespace Credibility;

/// <summary>
/// The model of rating factors and covariates. Its variances and K are those of the entities' own relativities, whose
/// mean is 1.
/// </summary>
public sealed class GlmModel : CredibilityModel
{
    internal GlmModel(PanelLayout layout, string? group)
        : base("Glm", layout, group) { }

    /// <summary>A cell's variance goes as its mean to this power.</summary>
    public double Power { get; internal init; }

    /// <summary>The estimator of the variance between the entities.</summary>
    public Estimator Estimator { get; internal init; }

    /// <summary>The value of -Cap.</summary>
    public double? Cap { get; internal init; }

    /// <summary>With -Cap: the total loss over the capped total. The intercept includes it.</summary>
    public double? ExcessLoad { get; internal init; }

    /// <summary>The prior at relativities of 1 and covariates of 0: e to the power of the intercept.</summary>
    public double BaseRate => Math.Exp(Coefficients[RatingTable.Intercept]);

    /// <summary>The intercept and each covariate's coefficient, in natural logarithms.</summary>
    public NamedValues Coefficients { get; internal init; } = new([]);

    /// <summary>The rating table: each level of each factor.</summary>
    public ValueList<FactorRelativity> Relativities { get; internal init; } = new([]);
}

/// <summary>One level of a rating factor.</summary>
public sealed class FactorRelativity : ITraceable
{
    internal FactorRelativity() { }

    /// <summary>The column that the level comes from.</summary>
    public string Factor { get; internal init; } = "";

    public string Level { get; internal init; } = "";

    /// <summary>The label of the -Within column.</summary>
    public string? Group { get; internal init; }

    /// <summary>The level's exposure.</summary>
    public double Weight { get; internal init; }

    /// <summary>
    /// The relativity from the level's experience alone, given the other variables; null with no weight.
    /// </summary>
    public double? Indicated { get; internal init; }

    /// <summary>
    /// The weight that Z is computed from. Each entity adds less than its own, since it is only one entity.
    /// </summary>
    public double EffectiveWeight { get; internal init; }

    /// <summary>
    /// The factor's credibility constant; infinite where its levels differ no more than chance explains.
    /// </summary>
    public double K { get; internal init; }

    public double Z { get; internal init; }

    /// <summary>Z x Indicated + (1 - Z). A factor's relativities average 1.</summary>
    public double Relativity { get; internal init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];

    public override string ToString() => Invariant($"{Factor} {Level}={Relativity:R}");
}
