using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>The open claims of an employer's next mod, by the points that a review of them could save.</summary>
internal sealed class OpenClaimSection(ModForecast next, bool showsClaimants)
{
    // A reserve's points take a rating each, and are never more than the whole claim's.
    private const int MostRated = 200;

    private readonly ExperienceWorksheet _sheet = next.Worksheet();

    /// <summary>Null where no claim could matter.</summary>
    public Section? ToSection()
    {
        var claims = _sheet.ClaimLines.Where(claim => claim.Counts).ToList();
        if (claims.Count == 0 || !_sheet.Eligible)
        {
            return null;
        }

        var open = EventTable.Ranked(claims.Where(claim => claim.IsOpen == true));
        var haveReserves = claims.TrueForAll(claim => claim.Reserve is not null);
        var atStake = open.Take(MostRated)
            .ToDictionary(loss => loss, loss => haveReserves ? EffectOfReserves(loss) : loss.Effect);
        var ranked = open.Take(MostRated)
            .Where(loss => atStake[loss] > 0)
            .OrderByDescending(loss => atStake[loss])
            .ToList();
        var section = new Section("Open claims worth reviewing");
        if (ranked.Count > 0)
        {
            section.Tables.Add(TableOf(ranked, atStake, haveReserves));
        }

        var isUnknown = claims.TrueForAll(claim => claim.IsOpen is null);
        var remarks = isUnknown
            ? ["The loss run does not say which claims are open."]
            : Remarks(open, ranked, haveReserves);
        section.Remarks.Add(string.Join(" ", remarks));
        return section;
    }

    private decimal EffectOfReserves(ClaimGroup loss) =>
        _sheet.EffectOfChanging(loss.Claims, claim => claim.Incurred - claim.Reserve);

    private ExhibitTable<ClaimGroup> TableOf(
        List<ClaimGroup> ranked,
        Dictionary<ClaimGroup, decimal> atStake,
        bool haveReserves
    )
    {
        var table = EventTable.Of("Open claims", ranked, showsClaimants, hasStatus: false);
        table.Optional(
            "Reserve",
            loss => haveReserves ? loss.Claims.Sum(claim => claim.Reserve) : null,
            format: Dollars
        );
        table.Column("Points", loss => 100 * atStake[loss], "Points at stake", Points);
        table.Optional("Cost a year", loss => atStake[loss] * next.ManualPremium, format: Dollars);
        table.Optional("Mods to come", loss => loss.First.YearsLeft, format: NumberFormats.Year);
        return table;
    }

    private IEnumerable<string> Remarks(List<ClaimGroup> open, List<ClaimGroup> ranked, bool haveReserves)
    {
        var mod = $"{Word(_sheet)} of {InWords(next.EffectiveDate)}";
        if (ranked.Count == 0)
        {
            yield return open.Count == 0
                ? $"No open claim counts in the {mod}."
                : $"No one open claim's reserve changes the {mod}.";
            yield break;
        }

        yield return $"These will count in the {mod}, at the values that the carrier next reports to the bureau.";
        yield return "Ask for a review before then.";
        yield return haveReserves
            ? "The points at stake are those of the reserve, if no more claims come."
            : "The points at stake are the whole claim's, if no more claims come. A lower reserve saves only part of "
                + "them, or none where the amount paid is above the plan's limits.";
        var others =
            open.Sum(loss => loss.Claims.Count)
            - ranked.Sum(loss => loss.Claims.Count)
            + EventTable.CountOthers(ranked);
        if (others > 0)
        {
            yield return $"Less or nothing is at stake in {Counted(others, "other open claim")}.";
        }
    }
}
