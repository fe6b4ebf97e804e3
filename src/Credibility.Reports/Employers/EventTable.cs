namespace Credibility.Reports;

/// <summary>An employer's few largest claims or accidents, as a table to which a section adds what they cost.</summary>
internal static class EventTable
{
    private const int MostRows = 6;

    /// <summary>The events that count for anything, the costliest first.</summary>
    public static List<ClaimGroup> Ranked(IEnumerable<ClaimImpact> claims) =>
        [
            .. ClaimGroup
                .EventsOf(claims)
                .Where(loss => loss.Counted > 0)
                .OrderByDescending(loss => loss.Effect)
                .ThenByDescending(loss => loss.Counted),
        ];

    public static ExhibitTable<ClaimGroup> Of(
        string name,
        List<ClaimGroup> ranked,
        bool showsClaimants,
        bool hasStatus = true
    )
    {
        var table = new ExhibitTable<ClaimGroup>(name, [.. ranked.Take(MostRows)]);
        void AddProse(string header, Func<ClaimImpact, string?> text) =>
            table.Optional(header, loss => loss.Each(text) is { } words ? Shortened(words) : null).IsProse = true;

        table.Optional("Claim", loss => loss.Name).IsProse = ranked.Take(MostRows).Any(loss => loss.Claims.Count > 1);
        AddProse("Claimant", claim => showsClaimants ? claim.Claimant : null);
        table.Optional("Date of loss", loss => DateOf(loss));
        table.Optional("Year", loss => DateOf(loss) is null ? loss.First.Period : null);
        AddProse("State", claim => claim.State);
        AddProse("Cause", claim => claim.Cause);
        AddProse("Type", claim => claim.TypeInWords);
        AddProse("Status", claim => hasStatus ? ClaimTable.StatusOf(claim) : null);
        table.Column("Incurred", loss => loss.Incurred, format: ModFormats.Dollars);
        return table;
    }

    /// <summary>The claims beyond the table's rows.</summary>
    public static int CountOthers(List<ClaimGroup> ranked) => ranked.Skip(MostRows).Sum(loss => loss.Claims.Count);

    private static DateTime? DateOf(ClaimGroup loss) =>
        loss.Claims.All(claim => claim.AccidentDate == loss.First.AccidentDate) ? loss.First.AccidentDate : null;
}
