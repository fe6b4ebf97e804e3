namespace Credibility.Reports;

internal static class ModCharts
{
    public static IEnumerable<Chart> Of(List<ExperienceMod> mods)
    {
        yield return Chart.Histogram(
            "Distribution of mods",
            "Mod",
            "Risks",
            [.. mods.Select(mod => (double)mod.Mod)],
            1
        );
        var (drawn, note) = Chart.Thin([.. mods.OrderBy(mod => mod.Expected)], 600, "risks");
        yield return new("Mod against size", Axis.Log("Expected losses"), new("Mod"))
        {
            Level = 1,
            Note = note,
            Marks = { Mark.Dots(null, 0, drawn.Select(mod => ((double)mod.Expected, (double)mod.Mod))) },
        };
    }

    /// <param name="named">Whether the claims are of several risks, which their labels must then name.</param>
    public static IEnumerable<Chart> Costs(IReadOnlyList<ClaimImpact> claims, bool named)
    {
        const int Most = 12;
        var priced = claims.All(claim => claim.PremiumCost is not null);
        var costly = claims
            .Where(claim => claim.Points > 0)
            .Select(claim =>
                (
                    Label: Invariant(
                        $"{(named ? claim.Id + " " : "")}{claim.Claim ?? Invariant($"{claim.Period} {claim.Incurred:N0}")}"
                    ),
                    Value: priced ? (double)claim.PremiumCost!.Value : claim.Points
                )
            )
            .OrderByDescending(claim => claim.Value)
            .ToList();
        if (costly.Count > 0)
        {
            yield return Chart.Ranking(
                "What each claim costs",
                priced ? "Premium, for one year" : "Points of the mod",
                [.. costly.Take(Most)]
            ) with
            {
                Note = costly.Count > Most ? Invariant($"The {Most} most costly of {costly.Count:N0} claims.") : null,
            };
        }
    }
}
