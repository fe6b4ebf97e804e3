namespace Credibility;

/// <summary>
/// A higher split point makes more of each claim primary. If the D-ratios stay as they were, the expected primary
/// losses do not follow, and every mod comes out too high.
/// </summary>
internal static class StaleDRatios
{
    public static Diagnostic? Find(IEnumerable<ModComparison> comparisons)
    {
        var tried = new HashSet<(RatingRun, RatingRun, DateTime?, DateTime?)>();
        foreach (var comparison in comparisons)
        {
            if (comparison is not { Before.Rating: { } before, After.Rating: { } after } || !HasMoved(before, after))
            {
                continue;
            }

            var key = (before.Run, after.Run, before.RatingDate, after.RatingDate);
            if (tried.Add(key) && HaveSameRatios(before, after))
            {
                return Describe(SplitPointOf(before), SplitPointOf(after));
            }
        }

        return null;
    }

    private static decimal? SplitPointOf(ExperienceMod mod) =>
        mod.Rules.Claims.SplitPoint is { IsKnown: true } splitPoint ? splitPoint.At(mod.Size) : null;

    /// <summary>A split point that moves only because the risk has grown is no change in the plan.</summary>
    private static bool HasMoved(ExperienceMod before, ExperienceMod after) =>
        before.HasFlatDRatios
        && after.HasFlatDRatios
        && before.Rules.Expected.DRatios?.Factor == after.Rules.Expected.DRatios?.Factor
        && before.Rules.Claims.SplitPoint != after.Rules.Claims.SplitPoint
        && (before.Size == after.Size || !after.Rules.Claims.SplitPointMoves)
        && SplitPointOf(before) - SplitPointOf(after) is not (null or 0);

    private static bool HaveSameRatios(ExperienceMod before, ExperienceMod after)
    {
        if (before.Rates is null || after.Rates is null)
        {
            return before.ExpectedPrimary * after.Expected == after.ExpectedPrimary * before.Expected;
        }

        var earlier = RatiosOn(before.RatingDate, before.Rates);
        var shared = RatiosOn(after.RatingDate, after.Rates).Where(rate => earlier.ContainsKey(rate.Key)).ToList();
        return shared.Count > 0 && shared.TrueForAll(rate => earlier[rate.Key] == rate.Value);
    }

    private static Dictionary<(string, string?, int?), decimal?> RatiosOn(
        DateTime? date,
        IEnumerable<ClassRateRow> rates
    )
    {
        var ratios = new Dictionary<(string, string?, int?), decimal?>();
        foreach (var rate in rates.Where(rate => !(rate.EffectiveDate > date)).OrderBy(rate => rate.EffectiveDate))
        {
            ratios[(ClassCode.Canonical(rate.Class), rate.State, rate.Period)] = rate.DRatio;
        }

        return ratios;
    }

    private static Diagnostic Describe(decimal? from, decimal? to)
    {
        var fault = Invariant($"The split point moves from {from:N0} to {to:N0}, and the D-ratios are the same.");
        var outcome = $"If they were made for the first, the second mods are too {(to > from ? "high" : "low")}.";
        const string Advice = "Give each rating the D-ratios of its own split point; Get-DRatio estimates them.";
        return Diagnostic.Doubt(Check.StaleDRatios, $"{fault} {outcome} {Advice}");
    }
}
