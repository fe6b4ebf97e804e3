namespace Credibility;

/// <summary>A quantile of an entity's true mean; null where the data cannot give one.</summary>
internal delegate double? QuantileOf(CredibilityEstimate estimate, double probability);

/// <summary>
/// What the data says of each entity's true mean. It does no work until an interval is read, so that a fit costs the
/// same whether or not anyone reads one.
/// </summary>
internal abstract class Posterior
{
    public double? Quantile(CredibilityEstimate estimate, double probability)
    {
        var quantile = Of(estimate)?.Quantile(probability);
        return quantile is { } value && double.IsFinite(value) ? value : null;
    }

    protected static TrueMean? FromStandardError(CredibilityEstimate estimate, bool isPositive) =>
        estimate.StandardError is { } error ? new(estimate.Estimate, Square(error), isPositive) : null;

    protected abstract TrueMean? Of(CredibilityEstimate estimate);
}

/// <summary>For a fit whose K was given, and so is taken as known.</summary>
internal sealed class StandardErrorPosterior(Panel panel) : Posterior
{
    private readonly Lazy<bool> _isPositive = new(panel.HasPositiveLosses);

    protected override TrueMean? Of(CredibilityEstimate estimate) => FromStandardError(estimate, _isPositive.Value);
}
