using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>An employer's next mods, the claims that will have left them, and the open ones that will not.</summary>
/// <param name="forecasts">In order of their dates. With none, there are no sections.</param>
internal sealed class OutlookSections(ExperienceWorksheet sheet, List<ModForecast> forecasts, bool showsClaimants)
{
    private readonly string _mod = Word(sheet);

    private ModForecast Next => forecasts[0];

    public IEnumerable<Section?> All() => forecasts.Count == 0 ? [] : [Forecast(), DroppingOut(), WorthReviewing()];

    private Section Forecast()
    {
        var format = Mod(sheet);
        var chance = InPercent((decimal)Next.Confidence);
        var table = new ExhibitTable<ModForecast>("Forecast", forecasts);
        table.Column("From", forecast => InWords(forecast.EffectiveDate));
        table.Column("Forecast", forecast => forecast.Mod, format: format);
        table.Column("Lower", forecast => forecast.Lower, "Low end", format);
        table.Column("Upper", forecast => forecast.Upper, "High end", format);
        table.Column("NoMoreClaims", forecast => forecast.NoMoreClaims, "With no more claims", format);
        table.Optional("ModifiedPremium", forecast => forecast.ModifiedPremium, "Modified premium", Dollars);

        string?[] opening =
        [
            Invariant($"Your {_mod} from {InWords(Next.EffectiveDate)} is forecast at {Next.Mod}."),
            Next.Lower == Next.Upper
                ? null
                : Invariant($"The chance that it lies from {Next.Lower} to {Next.Upper} is at least {chance}."),
            Invariant($"With no claim after {InWords(Next.ValuationDate)}, it would be {Next.NoMoreClaims}."),
        ];
        return new(forecasts.Count == 1 ? $"Your next {_mod}" : $"Your next {_mod}s")
        {
            Notes = { string.Join(" ", opening.OfType<string>()) },
            Charts = [ModCharts.Forecast(forecasts, sheet)],
            Tables = { table },
            Remarks = { Assumptions() },
        };
    }

    private string Assumptions()
    {
        var growth = (decimal)Next.Options.PayrollGrowth;
        var payroll = growth switch
        {
            0 => "stays at that of your newest policy",
            > 0 => $"grows by {InPercent(growth)} a year",
            _ => $"falls by {InPercent(-growth)} a year",
        };
        return "The forecast allows for the claims that an employer with your record is likely to have. It assumes that "
            + $"today's claims stay at their values, that payroll not yet known {payroll}, and that the state's rates "
            + "and rules stay as they are. A change in any of these can take the result outside the range.";
    }

    private Section? DroppingOut()
    {
        if (sheet.RatingDate is not { } today || sheet.ClaimCount == 0)
        {
            return null;
        }

        var section = new Section("The claims that will drop out");
        var years = (int)Math.Round((Next.EffectiveDate - today).TotalDays / 365.25);
        var claims = sheet.ClaimLines.Where(claim => claim.YearsLeft <= years).ToList();
        var events = EventTable.Ranked(claims);
        var when = $"{_mod} of {InWords(Next.EffectiveDate)}";
        if (events.Count == 0)
        {
            section.Notes.Add($"No claim that counts today will have left the {when}.");
            return section;
        }

        var table = EventTable.Of("Claims that drop out", events, showsClaimants);
        table.Column("Points", loss => loss.Points, "Points today", Points);
        var all = new ClaimGroup("", [.. events.SelectMany(loss => loss.Claims)]);
        var points = CellValue.Text(all.Points, Points);
        var shown = EventTable.CountOthers(events) > 0 ? " The largest are shown." : "";
        section.Tables.Add(table);
        section.Remarks.Add(
            $"{Counted(all.ClaimCount, "claim")} worth {points} points today will not count in the {when}. "
                + $"That year's payroll leaves too, and a new year comes in.{shown}"
        );
        return section;
    }

    private Section? WorthReviewing()
    {
        var claims = Next.Worksheet().ClaimLines.Where(claim => claim.Counts).ToList();
        if (claims.Count == 0)
        {
            return null;
        }

        var section = new Section("Open claims worth reviewing");
        var events = EventTable.Ranked(claims.Where(claim => claim.IsOpen == true));
        if (events.Count == 0)
        {
            var isKnown = claims.TrueForAll(claim => claim.IsOpen is not null);
            section.Notes.Add(
                isKnown
                    ? $"No open claim counts in your next {_mod}."
                    : "The loss run does not say which claims are open."
            );
            return section;
        }

        var table = EventTable.Of("Open claims", events, showsClaimants);
        table.Column("Points", loss => loss.Points, "Points at stake", Points);
        table.Optional("Cost a year", loss => loss.Effect * Next.ManualPremium, format: Dollars);
        table.Optional("Mods to come", loss => loss.First.YearsLeft, format: NumberFormats.Year);
        var others = EventTable.CountOthers(events);
        section.Tables.Add(table);
        section.Remarks.Add(
            $"These will count in the {_mod} of {InWords(Next.EffectiveDate)}, at the values that the carrier next reports "
                + "to the bureau, reserves included. Ask for a review before then. The points at stake are the whole "
                + "claim's, if no more claims come, and a lower reserve saves only part of them."
                + (
                    others > 0
                        ? $" There {(others == 1 ? "is" : "are")} {Counted(others, "smaller open claim")} too."
                        : ""
                )
        );
        return section;
    }
}
