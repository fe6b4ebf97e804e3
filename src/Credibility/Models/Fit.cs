namespace Credibility;

/// <summary>A fitted panel. Estimates are made on request, so that a summary of millions of risks makes none.</summary>
/// <param name="Models">One model, or one for each measure.</param>
/// <param name="Estimate">The estimate of an entity under the model of that index.</param>
internal sealed record Fit(IReadOnlyList<CredibilityModel> Models, Func<int, int, CredibilityEstimate> Estimate)
{
    public Fit(CredibilityModel model, Func<int, CredibilityEstimate> estimate)
        : this([model], (entity, _) => estimate(entity)) { }

    /// <summary>The estimates of the levels above the entities, top first.</summary>
    public IEnumerable<CredibilityEstimate> UpperLevels { get; init; } = [];
}
