namespace Credibility.Data;

/// <summary>Puts the values of several states and dates where a plan keeps them.</summary>
internal static class PlanEditions
{
    /// <param name="datedKey">The plan's key for values that go by date.</param>
    public static Dictionary<string, object?> Changes(
        List<(Edition Edition, Dictionary<string, object?> Keys)> editions,
        string datedKey
    )
    {
        if (editions.Exists(each => each.Edition.EffectiveDate is not null))
        {
            var rows = editions.Select(each =>
                each.Edition.ToKeys().Concat(each.Keys).ToDictionary(key => key.Key, key => key.Value)
            );
            return new() { [datedKey] = rows.ToList() };
        }

        // Values with no dates are ordinary keys: the plan's own, or a state's.
        var changes = new Dictionary<string, object?>(editions.Find(each => each.Edition.State is null).Keys ?? [])
        {
            [datedKey] = null,
        };
        var byState = new Dictionary<string, object?>();
        foreach (var (edition, keys) in editions)
        {
            if (edition.State is { } state)
            {
                byState[state] = keys;
            }
        }

        if (byState.Count > 0)
        {
            changes["States"] = byState;
        }

        return changes;
    }
}
