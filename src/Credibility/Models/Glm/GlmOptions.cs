namespace Credibility;

internal sealed record GlmOptions
{
    /// <summary>A cell's variance goes as its mean to this power, over its weight.</summary>
    public double Power { get; init; } = 1;

    /// <summary>The estimator of the variance between the entities.</summary>
    public Estimator Estimator { get; init; } = Estimator.Iterative;

    /// <summary>Whether the losses are Poisson counts, whose within variance relative to their priors is 1.</summary>
    public bool Poisson { get; init; }

    public double? Cap { get; init; }

    /// <summary>The entities' within variance and K, where they are taken from another fit.</summary>
    public (double Within, double K)? Entities { get; init; }

    /// <summary>The fit has settled when no prior changes by more than this share of itself.</summary>
    public double Tolerance { get; init; } = 1e-9;
}
