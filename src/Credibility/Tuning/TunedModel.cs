namespace Credibility;

public enum TuningParameter
{
    K,
    Decay,
    VarianceFloor,
    PeriodEffect,
    Cap,
}

/// <summary>A model whose parameters were tuned. Mean is at the level forecast for the next period.</summary>
public sealed class TunedModel : CredibilityModel
{
    internal TunedModel(PanelLayout layout, string? group)
        : base("Tuned", layout, group) { }

    public double Decay { get; internal init; } = 1;

    public double VarianceFloor { get; internal init; }

    /// <summary>
    /// Whether the level that all entities share in a period is taken out, and a forecast of it put back.
    /// </summary>
    public bool PeriodEffect => PeriodLevels.Count > 0;

    /// <summary>Each period's level over the forecast one. A ratio is divided by this before it is weighted.</summary>
    public NamedValues PeriodLevels { get; internal init; } = new([]);

    /// <summary>The share of each estimate that comes from K, Decay and VarianceFloor. The rest uses StaticK.</summary>
    public double TunedShare { get; internal init; } = 1;

    /// <summary>With no -Tune: the K of the part of each estimate that is Bühlmann-Straub's, with no decay.</summary>
    public double? StaticK { get; internal init; }

    /// <summary>The cap on large losses, as Get-BuhlmannStraub takes it; null where they are not capped.</summary>
    public double? Cap { get; internal init; }

    /// <summary>With a cap: the total loss over the capped total, by which every estimate was multiplied.</summary>
    public double? ExcessLoad { get; internal init; }

    /// <summary>With rating variables: a cell's variance goes as its mean to this power.</summary>
    public double? Power { get; internal init; }

    /// <summary>With rating variables: the intercept and each covariate's coefficient, in natural logarithms.</summary>
    public NamedValues Coefficients { get; internal init; } = new([]);

    /// <summary>With -Factor: each level of each factor.</summary>
    public ValueList<FactorRelativity> Relativities { get; internal init; } = new([]);

    /// <summary>With -Level: the K of each level, top first.</summary>
    public NamedValues LevelK { get; internal init; } = new([]);

    /// <summary>With -Level: the K among the entities of each class.</summary>
    public NamedValues ClassK { get; internal init; } = new([]);

    public ValueList<int> HoldoutPeriods { get; internal init; } = new([]);

    /// <summary>
    /// The sum of weight x (ratio - prediction)² over the held-out cells. The parameters were chosen with these cells
    /// in view.
    /// </summary>
    public double HoldoutLoss { get; internal init; }

    /// <summary>The same for the textbook model.</summary>
    public double PlainHoldoutLoss { get; internal init; }

    /// <summary>
    /// Heckman's: the share of the hold-out loss of the mean alone that the model removes, corrected for the parameters
    /// tuned.
    /// </summary>
    public double? Efficiency { get; internal init; }

    /// <summary>What was chosen, and why.</summary>
    public string Reason { get; internal init; } = "";

    /// <summary>The hold-out loss at values of K about the chosen one, for exhibits.</summary>
    internal IReadOnlyList<(double K, double Loss)> LossByK { get; init; } = [];
}

/// <summary>The hold-out loss at one value of K.</summary>
public sealed class ScanPoint : ITraceable
{
    private readonly IReadOnlyList<InputSource> _sources;

    internal ScanPoint(double k, double loss, double mean, IReadOnlyList<InputSource> sources)
    {
        K = k;
        HoldoutLoss = loss;
        Mean = mean;
        _sources = sources;
    }

    public double K { get; }

    public double HoldoutLoss { get; }

    /// <summary>The collective mean from which the last held-out period was predicted.</summary>
    public double Mean { get; }

    IReadOnlyList<InputSource> ITraceable.Sources => _sources;
}
