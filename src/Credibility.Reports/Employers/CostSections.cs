using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>What an employer's claims cost: one by one, by cause and by type.</summary>
internal sealed class CostSections(ExperienceWorksheet sheet, bool showsClaimants)
{
    private const int MostGroups = 6;

    private readonly string _mod = Word(sheet);

    public Section? Costliest()
    {
        var events = EventTable.Ranked(sheet.ClaimLines);
        if (events.Count == 0)
        {
            return null;
        }

        // Under a cap no one claim may move the mod. A column of zeros would then say that claims are free.
        var havePoints = events[0].Effect != 0;
        var table = EventTable.Of("Costliest claims", events, showsClaimants);
        if (havePoints)
        {
            var years = events.Select(loss => loss.First.YearsInMod ?? 0).Distinct().ToList();
            var overYears = years is [var all] ? "Over " + Counted(all, "year") : "Over its years";
            table.Column("Points", loss => loss.Points, format: Points);
            table.Optional("Cost a year", loss => loss.PremiumCost, format: Dollars);

            // A capped year says nothing of what the claim costs in its other years.
            table.Optional(
                overYears,
                loss => sheet.Capped ? null : loss.PremiumCost * loss.First.YearsInMod,
                format: Dollars
            );
        }
        else
        {
            table.Column("Counted", loss => loss.Counted, format: Dollars);
        }

        table.Optional("Years left", loss => loss.First.YearsLeft, format: NumberFormats.Year);
        return new("The claims that cost most")
        {
            Tables = { table },
            Remarks = { string.Join(" ", Remarks(events, havePoints)) },
        };
    }

    public Section? Groups()
    {
        if (sheet.ControllableMod <= 0)
        {
            return null;
        }

        var section = new Section("Where the points come from")
        {
            Remarks = { $"The points of a line are what the {_mod} would fall by without all of its claims." },
        };
        AddGroups(section, "Cause", claim => claim.Cause);
        AddGroups(section, "Injury type", claim => claim.TypeInWords);
        if (section.Tables.Exists(table => table["Points"] is null))
        {
            section.Remarks.Add(
                $"A table has no points where the cap would hold the {_mod} as it is without any one line."
            );
        }

        return section.Tables.Count > 0 ? section : null;
    }

    private static decimal? Whole(decimal? amount) => amount is { } known ? Money.Round(known) : null;

    /// <summary>A label's worth takes a rating, so only the labels with the most losses are ranked by it.</summary>
    private static List<ClaimGroup> Largest(List<ClaimImpact> claims, Func<ClaimImpact, string?> labelOf)
    {
        const int MostRanked = 50;
        var groups = claims
            .GroupBy(claim => labelOf(claim) ?? "Not given", StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(own => own.Sum(claim => claim.Counted.Total))
            .Take(MostRanked)
            .Select(own => new ClaimGroup(own.Key, [.. own]))
            .OrderByDescending(group => group.Effect)
            .ToList();
        if (groups.Count <= MostGroups + 1)
        {
            return groups;
        }

        var largest = groups.GetRange(0, MostGroups);
        return [.. largest, new("All others", [.. claims.Except(largest.SelectMany(group => group.Claims))])];
    }

    private IEnumerable<string> Remarks(List<ClaimGroup> events, bool havePoints)
    {
        yield return havePoints
            ? $"A claim's points are what the {_mod} would fall by without it."
            : $"No one claim changes the {_mod} by itself, so these are the claims that count for most.";
        if (events.Exists(loss => loss.Claims.Count > 1))
        {
            yield return "Claims that share an accident or a limit are taken together.";
        }

        if (havePoints && sheet is { ManualPremium: not null, Capped: false })
        {
            yield return "The cost over the years assumes today's premium and claim value.";
        }

        if (sheet.RatingDate is not null)
        {
            yield return "The years left include this one.";
        }

        if (havePoints && sheet.Capped)
        {
            yield return "While the cap applies, one claim alone may make no difference.";
        }

        var shown = events.Sum(loss => loss.Claims.Count) - EventTable.CountOthers(events);
        if (sheet.ClaimLines.Count(claim => claim.Counts) - shown is > 0 and var others)
        {
            yield return $"The worksheet has the other {Counted(others, "claim")}.";
        }
    }

    private void AddGroups(Section section, string header, Func<ClaimImpact, string?> labelOf)
    {
        var claims = sheet.ClaimLines.Where(claim => claim.Counts && claim.Incurred + claim.Primary > 0).ToList();
        if (claims.TrueForAll(claim => labelOf(claim) is null))
        {
            return;
        }

        var lines = Largest(claims, labelOf)
            .ConvertAll(group => new Line(
                Shortened(group.Name),
                group.ClaimCount,
                group.Incurred,
                Money.Round(group.Points, 1),
                Whole(group.PremiumCost)
            ));

        // Under a cap no one line may move the mod, and zeros would say that its claims are free.
        var havePoints = !sheet.Capped || lines.Exists(line => line.Points != 0);
        if (havePoints && Remainder(lines) is { } remainder)
        {
            lines.Add(remainder);
        }

        var table = new ExhibitTable<Line>(header, lines) { Title = "" };
        table.Column("Label", line => line.Label, header).IsProse = true;
        table.Column("Claims", line => line.Claims, format: NumberFormats.Whole);
        table.Column("Incurred", line => line.Incurred, format: Dollars);
        table.Optional("Points", line => havePoints ? line.Points : null, format: Points);
        table.Optional("Cost", line => havePoints ? line.Cost : null, "Cost a year", Dollars);
        table.AddTotal("All claims", "Claims", "Incurred", "Points", "Cost");
        section.Tables.Add(table);
    }

    /// <summary>What brings the lines to the points that the first page gives for all the claims.</summary>
    private Line? Remainder(List<Line> lines)
    {
        var points = (100 * sheet.ControllableMod) - lines.Sum(line => line.Points);
        var cost = Whole(sheet.PremiumAt(sheet.ControllableMod)) - lines.Sum(line => line.Cost);
        if (points == 0 && cost is null or 0)
        {
            return null;
        }

        var isShared = sheet.Capped || ClaimGroup.SharedLimitsOf(sheet).Any() || Math.Abs(points) > 1;
        return new(isShared ? "Shared limits, caps and rounding" : "Rounding", null, null, points, cost);
    }

    private sealed record Line(string Label, long? Claims, decimal? Incurred, decimal Points, decimal? Cost);
}
