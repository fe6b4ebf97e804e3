namespace Credibility;

/// <summary>Matches the two sides of a comparison by Id.</summary>
internal static class RiskPairs
{
    /// <summary>The reference's risks in their order, and then those that only the other side has.</summary>
    public static List<(ModFigures? Before, ModFigures? After)> Of(
        IReadOnlyList<ModFigures> reference,
        IReadOnlyList<ModFigures> difference
    )
    {
        // One mod on each side, and one of them with no Id, is a what-if.
        if (reference is [var only] && difference is [var other] && (only.Id.Length == 0 || other.Id.Length == 0))
        {
            return [(only with { Id = only.Id + other.Id }, other)];
        }

        var before = ById(reference, "-Reference");
        var after = ById(difference, "-Difference");
        return
        [
            .. reference.Select(mod => (mod, after.GetValueOrDefault(mod.Id))),
            .. difference.Where(mod => !before.ContainsKey(mod.Id)).Select(mod => ((ModFigures?)null, mod)),
        ];
    }

    /// <summary>For a result that has no place for a risk on one side only.</summary>
    public static List<ModComparison> OnBothSides(IReadOnlyList<ModComparison> comparisons, Work work)
    {
        var alone = comparisons.Where(each => each.Change is null).Select(each => each.Id).ToList();
        if (comparisons.Count == 0)
        {
            throw ErrorCode.NoData.Error($"Both sides are empty, so there is nothing to compare.");
        }

        if (alone.Count == comparisons.Count)
        {
            throw ErrorCode.NothingMatched.Error($"No risk has a mod on both sides. The Ids are {Listed(alone)}.");
        }

        if (alone.Count > 0)
        {
            var risks = $"{Counted(alone.Count, "risk")} ({Listed(alone)})";
            work.Report(Diagnostic.Notice(Check.RowLeftOut, $"Left out, with a mod on one side only: {risks}."));
        }

        return [.. comparisons.Where(each => each.Change is not null)];
    }

    private static Dictionary<string, ModFigures> ById(IReadOnlyList<ModFigures> mods, string side)
    {
        var byId = new Dictionary<string, ModFigures>(StringComparer.OrdinalIgnoreCase);
        foreach (var mod in mods)
        {
            if (!byId.TryAdd(mod.Id, mod))
            {
                throw ErrorCode.DuplicateId.Error(
                    $"{side} has two mods for '{mod.Id}'. Give one for each risk.",
                    mod.Id
                );
            }

            if (mod.Expected <= 0)
            {
                throw ErrorCode.NoExpectedLosses.Error($"{side} has no expected losses for '{mod.Id}'.", mod.Id);
            }
        }

        return byId;
    }
}
