namespace Credibility;

/// <summary>
/// The disease claims of one policy year. Where they are in several states the highest limits hold, so that one more
/// claim never lowers a mod.
/// </summary>
internal sealed class DiseaseYear(Policy policy, decimal size, decimal expectedPrimary)
{
    private readonly Dictionary<(decimal? Total, decimal? Primary), int> _claimsByLimits = [];

    /// <summary>The first of the year's policies that has a disease claim.</summary>
    public Policy Policy => policy;

    public SplitLoss BeforeLimit { get; set; }

    public SplitLoss Counted => Limit(BeforeLimit, without: null);

    public void AddClaimUnder(ClaimRules rules)
    {
        var limits = rules.DiseaseLimits(size, expectedPrimary);
        _claimsByLimits[limits] = _claimsByLimits.GetValueOrDefault(limits) + 1;
    }

    /// <param name="without">The rules of one claim that is taken away.</param>
    public SplitLoss Limit(SplitLoss losses, ClaimRules? without)
    {
        var removed = without?.DiseaseLimits(size, expectedPrimary);
        var limits = _claimsByLimits
            .Where(entry => entry.Value > 1 || entry.Key != removed)
            .Select(entry => entry.Key)
            .ToList();
        return losses.Limit(
            Highest(limits.ConvertAll(each => each.Total)),
            Highest(limits.ConvertAll(each => each.Primary))
        );
    }

    /// <summary>No limit is the highest of all.</summary>
    private static decimal? Highest(List<decimal?> limits) => limits.Contains(null) ? null : limits.Max();
}
