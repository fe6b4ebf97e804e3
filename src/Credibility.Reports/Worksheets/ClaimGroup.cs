namespace Credibility.Reports;

/// <summary>Some claims of one mod, which cost what the mod falls by without all of them.</summary>
internal sealed class ClaimGroup(string name, IReadOnlyList<ClaimImpact> claims)
{
    private decimal? _effect;

    public string Name => name;

    public IReadOnlyList<ClaimImpact> Claims => claims;

    public ClaimImpact First => claims[0];

    public long ClaimCount => claims.Sum(claim => claim.ClaimCount);

    public decimal Incurred => claims.Sum(claim => claim.Incurred);

    /// <summary>What has any weight in the mod, after the limits that lie wholly within the group.</summary>
    public decimal Counted
    {
        get
        {
            var limits = claims.Count > 1 ? SharedLimitsOf(First.Rating) : [];
            var own = new HashSet<ClaimImpact>(claims);
            var parts = limits.Where(line => line.Claims.All(own.Contains)).Select(line => line.Change);
            return claims.Select(claim => claim.Counted).Concat(parts).Sum(First.Rating.Rated);
        }
    }

    public decimal Effect => _effect ??= First.Rating.EffectOf(claims);

    public decimal Points => 100 * Effect;

    public decimal? PremiumCost => First.Rating.PremiumAt(Effect);

    /// <summary>
    /// Each accident as one event, and so too a year's disease claims where their limit binds. One claim of such an
    /// event may cost nothing by itself, since the others fill the limit.
    /// </summary>
    public static List<ClaimGroup> EventsOf(IEnumerable<ClaimImpact> claims) =>
        [.. claims.Where(claim => claim.Counts).GroupBy(claim => claim.Rating).SelectMany(EventsOfOneMod)];

    /// <summary>The limits that took something off several claims together.</summary>
    public static IEnumerable<LimitLine> SharedLimitsOf(ExperienceMod mod) =>
        (mod as ExperienceWorksheet)?.LimitLines.Where(line => line.Accidents.Count > 0) ?? [];

    /// <summary>The value that the claims share, or else their values in a list.</summary>
    public string? Each(Func<ClaimImpact, string?> valueOf)
    {
        const int MostListed = 3;
        var values = claims.Select(valueOf).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        return values.Count switch
        {
            0 => null,
            > MostListed => "Several",
            _ => string.Join(", ", values),
        };
    }

    private static IEnumerable<ClaimGroup> EventsOfOneMod(IGrouping<ExperienceMod, ClaimImpact> claims)
    {
        var diseaseYears = SharedLimitsOf(claims.Key)
            .Where(line => line.IsOnDisease)
            .SelectMany(line => line.Claims.Select(claim => (Claim: claim, Line: line)))
            .ToDictionary(each => each.Claim, each => each.Line);
        object EventOf(ClaimImpact claim) =>
            diseaseYears.GetValueOrDefault(claim) ?? (object?)claim.AccidentNumber ?? claim;

        return claims.GroupBy(EventOf).Select(own => new ClaimGroup(NameOf(own.Key, [.. own]), [.. own]));
    }

    private static string NameOf(object key, List<ClaimImpact> claims)
    {
        var first = claims[0];
        if (claims.Count == 1)
        {
            return first.Claim ?? "";
        }

        var name =
            key is LimitLine
                ? Invariant($"Disease in {first.Period}")
                : "Accident " + (first.Accident ?? first.Catastrophe);
        return $"{name} ({Wording.Counted(claims.Count, "claim")})";
    }
}
