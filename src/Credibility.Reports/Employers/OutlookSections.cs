using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>An employer's next mods, the claims that leave and come in, and the open ones.</summary>
/// <param name="forecasts">In order of their dates. With none, there are no sections.</param>
internal sealed class OutlookSections(ExperienceWorksheet sheet, List<ModForecast> forecasts, bool showsClaimants)
{
    private readonly string _mod = Word(sheet);

    private ModForecast Next => forecasts[0];

    private string NextMod => $"{_mod} of {InWords(Next.EffectiveDate)}";

    public IEnumerable<Section?> All() =>
        forecasts.Count == 0 ? [] : [Forecast(), .. Turnover(), new OpenClaimSection(Next, showsClaimants).ToSection()];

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
            Next.Lower == Next.Upper ? null : Invariant($"Its {chance} range runs from {Next.Lower} to {Next.Upper}."),
            Invariant($"With no claim after {InWords(Next.ValuationDate)}, it would be {Next.NoMoreClaims}."),
        ];
        return new(forecasts.Count == 1 ? $"Your next {_mod}" : $"Your next {_mod}s")
        {
            Notes = { string.Join(" ", opening.OfType<string>()) },
            Charts = [ModCharts.Forecast(forecasts, sheet.RatingDate == Next.EffectiveDate ? null : sheet)],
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
            + $"today's claims are all reported and stay at their values, that payroll not yet known {payroll}, "
            + "and that the state's rates and rules stay as they are. A change in any of these can take the result "
            + "outside the range.";
    }

    /// <summary>A forecast may also be of the worksheet's own mod, where the loss run is early.</summary>
    private IEnumerable<Section?> Turnover()
    {
        if (!(sheet.RatingDate < Next.EffectiveDate))
        {
            return [];
        }

        var pairs = new ClaimPairs(sheet, Next.Worksheet()).All;
        var leaving = pairs.Where(pair => pair.After is null).Select(pair => pair.Before).OfType<ClaimImpact>();
        var coming = pairs.Where(pair => pair.Before is null).Select(pair => pair.After).OfType<ClaimImpact>();
        return
        [
            sheet.ClaimCount == 0
                ? null
                : Moving("The claims that will drop out", [.. leaving], $"will not count in the {NextMod}", "today"),
            coming.Any()
                ? Moving(
                    "The claims that will come in",
                    [.. coming],
                    $"will count for the first time in the {NextMod}",
                    "then"
                )
                : null,
        ];
    }

    /// <param name="fate">What becomes of the claims, as the predicate of a sentence.</param>
    /// <param name="when">Which mod their points are of.</param>
    private Section Moving(string title, List<ClaimImpact> claims, string fate, string when)
    {
        var section = new Section(title);
        var events = EventTable.Ranked(claims);
        if (events.Count == 0)
        {
            section.Notes.Add("There are none.");
            return section;
        }

        var table = EventTable.Of(title, events, showsClaimants);
        table.Column("Points", loss => loss.Points, "Points " + when, Points);
        var all = new ClaimGroup("", [.. events.SelectMany(loss => loss.Claims)]);
        var points = CellValue.Text(all.Points, Points);
        var shown = EventTable.CountOthers(events) > 0 ? " The largest are shown." : "";
        section.Tables.Add(table);
        section.Remarks.Add(
            $"{Counted(all.ClaimCount, "claim")}, worth {points} points {when}, {fate}. The payroll of those years does "
                + $"the same.{shown}"
        );
        return section;
    }
}
