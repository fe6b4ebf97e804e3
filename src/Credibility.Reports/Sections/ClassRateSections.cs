namespace Credibility.Reports;

internal static class ClassRateSections
{
    public static Section Rates(List<ClassRate> rates)
    {
        var filing = rates[0].Filing;
        var table = ExhibitTable.Of(
            "Class rates",
            rates,
            "Id Payroll CurrentRate BaseRate Z Estimate IndicatedRate Adjustment Rate Change Capped"
        );
        table["Id"]!.Header = "Class";
        var factor = Invariant($"{filing.Indication:R}");
        table.Formula(
            "IndicatedRate",
            $"[BaseRate]*[Estimate]*{factor}",
            Invariant($"[BaseRate] × [Estimate] × {filing.Indication:F4}")
        );
        if (filing.SwingLimit is { } swing)
        {
            table.Formula(
                "Rate",
                Invariant(
                    $"MEDIAN([CurrentRate]*(1-{swing:R}),[BaseRate]*[Estimate]*[Adjustment],[CurrentRate]*(1+{swing:R}))"
                ),
                Invariant($"[BaseRate] × [Estimate] × [Adjustment], within {100 * swing:0.##}% of [CurrentRate]")
            );
        }
        else
        {
            table.Formula("Rate", "[BaseRate]*[Estimate]*[Adjustment]", "[BaseRate] × [Estimate] × [Adjustment]");
        }

        table.Formula("Change", "[Rate]/[CurrentRate]-1", "[Rate] / [CurrentRate] − 1", row =>
            ((ClassRate)row).Change is not null
        );
        (table["Z"]!.Format, table["Adjustment"]!.Format) = ("0.000", "0.0000");
        table["Change"]?.Format = "+0.0%;-0.0%;0.0%";
        var change =
            Ratio(rates.Sum(rate => rate.Payroll * rate.Rate), rates.Sum(rate => rate.Payroll * rate.CurrentRate)) - 1;
        return new("Class rates")
        {
            Notes =
            {
                "Each rate per 100 of payroll is the class's base rate times its credibility estimate, times one factor that gives the total loss (Meyers).",
            },
            Headlines =
            {
                ("Classes", Column.Figure(rates.Count)),
                ("Overall change", Invariant($"{change:+0.0%;-0.0%;0.0%}")),
                ("Held by the swing limit", Column.Figure(rates.Count(rate => rate.Capped))),
            },
            Charts =
            [
                Chart.Histogram(
                    "Changes in rate",
                    "Change, percent",
                    "Classes",
                    [.. rates.Select(rate => 100 * rate.Change).OfType<double>()],
                    0
                ),
            ],
            Tables = { table },
            Bases =
            {
                new(
                    "Class rates",
                    [
                        ("Total loss", Invariant($"{filing.TotalLoss}")),
                        ("Swing limit", Invariant($"{(object?)filing.SwingLimit ?? "none"}")),
                        ("Balancing factor before the limit", factor),
                    ]
                ),
            },
        };
    }
}
