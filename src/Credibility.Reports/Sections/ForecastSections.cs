namespace Credibility.Reports;

/// <summary>Forecasts of mods.</summary>
internal static class ForecastSections
{
    /// <param name="forecasts">Of one command.</param>
    public static Section Of(List<ModForecast> forecasts)
    {
        var first = forecasts[0];
        var options = first.Options;
        var method =
            "Claims up to the valuation date stay at their values. Later ones are drawn around their expected losses "
            + "times the relativity. The mod is the mean of the draws, and "
            + $"{ModFormats.InPercent((decimal)options.Confidence)} of them lie from Lower to Upper.";
        var section = new Section("Forecast mods")
        {
            Notes = { method },
            Tables = { Table(forecasts) },
            Bases =
            {
                new(
                    "Forecast",
                    [("Payroll growth", Invariant($"{options.PayrollGrowth}")), ("Seed", Invariant($"{options.Seed}"))]
                ),
                ModSections.BasisOf(first.Run),
            },
        };
        if (forecasts.TrueForAll(forecast => forecast.Id == first.Id))
        {
            section.Charts = [ModCharts.Forecast([.. forecasts.OrderBy(forecast => forecast.EffectiveDate)], null)];
        }

        return section;
    }

    public static ExhibitTable Table(IReadOnlyList<ModForecast> forecasts)
    {
        var mod = NumberFormats.WithDecimals(forecasts[0].ModDecimals);
        var table = new ExhibitTable<ModForecast>("Forecasts", forecasts);
        table.Optional("Id", forecast => forecast.Id);
        table.Column("EffectiveDate", forecast => forecast.EffectiveDate);
        table.Column("Mod", forecast => forecast.Mod, format: mod);
        table.Column("Lower", forecast => forecast.Lower, format: mod);
        table.Column("Upper", forecast => forecast.Upper, format: mod);
        table.Column("NoMoreClaims", forecast => forecast.NoMoreClaims, format: mod);
        table.Optional("ManualPremium", forecast => forecast.ManualPremium, format: NumberFormats.Whole);
        table.Optional("ModifiedPremium", forecast => forecast.ModifiedPremium, format: NumberFormats.Whole);
        table.Column("ValuationDate", forecast => forecast.ValuationDate);
        table.Column("Relativity", forecast => forecast.Relativity, format: "0.000");
        table.Formula("ModifiedPremium", "ROUND([ManualPremium]*[Mod],2)", "[ManualPremium] × [Mod]");
        return table;
    }
}
