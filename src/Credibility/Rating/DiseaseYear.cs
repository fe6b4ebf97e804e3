namespace Credibility;

/// <summary>The disease claims of one policy year. Where they are in several states the highest limits hold, so that one more claim never lowers a mod.</summary>
internal sealed class DiseaseYear(decimal size, decimal expectedPrimary)
{
    // How many claims are under each state's limits.
    private readonly Dictionary<(decimal Total, decimal Primary), int> _limits = [];

    public SplitLoss Sum { get; set; }

    public SplitLoss Counted => Limit(Sum, null);

    /// <summary>Takes note of one claim's state.</summary>
    public void Admit(ClaimRules rules)
    {
        var limits = rules.DiseaseLimits(size, expectedPrimary);
        _limits[limits] = _limits.GetValueOrDefault(limits) + 1;
    }

    /// <param name="without">The rules of one claim that is taken away.</param>
    public SplitLoss Limit(SplitLoss sum, ClaimRules? without)
    {
        var gone = without?.DiseaseLimits(size, expectedPrimary);
        var limits = _limits.Where(each => each.Value > 1 || each.Key != gone).Select(each => each.Key).ToList();
        return limits.Count == 0 ? sum : sum.Limit(limits.Max(each => each.Total), limits.Max(each => each.Primary));
    }
}
