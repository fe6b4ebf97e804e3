namespace Credibility.Reports;

/// <summary>Class indications and class rates, each as one table.</summary>
internal static class ClassRateSections
{
    private const string Figure = "0.000";

    public static Section Indications(List<ClassIndication> indications)
    {
        var table = new ExhibitTable<ClassIndication>("Indications", indications);
        table.Column("Id", row => row.Id, "Class");
        table.Optional("Component", row => row.Component);
        table.Column("Payroll", row => row.Payroll);
        table.Column("Loss", row => row.Loss);
        table.Column("AdjustedLoss", row => row.AdjustedLoss);
        table.Optional("Indicated", row => row.Indicated, format: Figure);
        table.Column("Z", row => row.Z, format: Figure);
        table.Optional("National", row => row.National, format: Figure);
        table.Optional("NationalZ", row => row.NationalZ, format: Figure);
        table.Column("Present", row => row.Present, format: Figure);
        table.Column("PurePremium", row => row.PurePremium, format: Figure);
        table.Formula("Indicated", "[AdjustedLoss]/[Payroll]*100", "[AdjustedLoss] per 100 of [Payroll]");
        AddPurePremiumFormula(table);

        var section = new Section("Class indications")
        {
            Notes = { "Pure premiums are per 100 of payroll. National and Present are scaled to the adjusted losses." },
            Tables = { table },
        };
        section.Bases.AddRange(indications.Select(indication => indication.Fit).Distinct().Select(BasisOf));
        return section;
    }

    public static Section Rates(List<ClassRate> rates)
    {
        var change = Ratio(
            rates.Sum(rate => rate.Payroll * rate.Rate),
            rates.Sum(rate => rate.Payroll * rate.CurrentRate)
        );
        return new("Class rates")
        {
            Notes =
            {
                "Each rate per 100 of payroll is the class's base rate times its credibility estimate, times a factor "
                    + "that gives the total loss (Meyers).",
            },
            Headlines =
            {
                ("Classes", Column.Figure(rates.Count)),
                ("Overall change", CellValue.Text(change - 1, NumberFormats.Change)),
                ("Held by the swing limit", Column.Figure(rates.Count(rate => rate.Capped))),
            },
            Charts = [RateFormulas.Histogram(rates)],
            Tables = { RateTable(rates) },
            Bases = { BasisOf(rates) },
        };
    }

    /// <summary>For any table that has an indication's columns, with or without the national ones.</summary>
    public static void AddPurePremiumFormula(ExhibitTable table)
    {
        if (table["National"] is null)
        {
            table.Formula(
                "PurePremium",
                "[Z]*[Indicated]+(1-[Z])*[Present]",
                "[Z] × [Indicated] + (1 − [Z]) × [Present]"
            );
        }
        else
        {
            table.Formula(
                "PurePremium",
                "[Z]*[Indicated]+[NationalZ]*[National]+(1-[Z]-[NationalZ])*[Present]",
                "[Z] × [Indicated] + [NationalZ] × [National] + (1 − [Z] − [NationalZ]) × [Present]"
            );
        }
    }

    /// <summary>The swing limits in a sentence.</summary>
    public static string Describe(SwingLimits limits)
    {
        var unit = limits.Around == SwingCenter.Zero ? "%" : " points";
        var sides = new List<string>();
        if (limits.Increase is { } increase)
        {
            sides.Add(Invariant($"{100 * increase:0.##}{unit} above"));
        }

        if (limits.Decrease is { } decrease)
        {
            sides.Add(Invariant($"{100 * decrease:0.##}{unit} below"));
        }

        if (sides.Count == 0)
        {
            return "There are no swing limits.";
        }

        var range = string.Join(" or ", sides);
        if (limits.Around == SwingCenter.Zero)
        {
            return $"No rate is more than {range} its current rate.";
        }

        return $"No class's change is more than {range} its target change.";
    }

    private static ExhibitTable<ClassRate> RateTable(List<ClassRate> rates)
    {
        var options = rates[0].Filing.Options;
        var formulas = new RateFormulas(options, options.Limits.Increase, options.Limits.Decrease, pool => pool.Center);
        var table = new ExhibitTable<ClassRate>("Class rates", rates);
        table.Column("Id", rate => rate.Id, "Class");
        table.Column("Payroll", rate => rate.Payroll);
        table.Column("CurrentRate", rate => rate.CurrentRate);
        table.Optional("BaseRate", rate => rate.BaseRate);
        table.Column("Z", rate => rate.Z, format: Figure);
        table.Optional("Estimate", rate => rate.Estimate);
        table.Column("IndicatedRate", rate => rate.IndicatedRate);
        table.Column("Adjustment", rate => rate.Adjustment, format: "0.0000");
        table.Column("Rate", rate => rate.Rate);
        table.Optional("Change", rate => rate.Change);
        table.Column("Capped", rate => rate.Capped);
        table.Optional("IndustryGroup", rate => rate.IndustryGroup);
        table.Optional("Description", rate => rate.Description);

        table.Formula(
            "IndicatedRate",
            rate => $"[BaseRate]*[Estimate]*{rate.Pool.Indication}",
            "[BaseRate] × [Estimate] × the balancing factor before the limits"
        );
        table.Formula(
            "Rate",
            rate =>
                formulas.Limited($"[BaseRate]*[Estimate]*[Adjustment]", formulas.Floor(rate), formulas.Ceiling(rate)),
            "[BaseRate] × [Estimate] × [Adjustment]" + formulas.Note
        );
        RateFormulas.AddChangeAndTotals(table, rates, "Total");
        return table;
    }

    private static Basis BasisOf(List<ClassRate> rates)
    {
        var options = rates[0].Filing.Options;
        List<(string, string)> values = [("Swing limits", Describe(options.Limits))];
        if (options.Decimals is { } decimals)
        {
            values.Add(("Decimals", Invariant($"{decimals}")));
        }

        foreach (var pool in rates.Select(rate => rate.Pool).Distinct())
        {
            var group = pool.Group is null ? "" : ", " + pool.Group;
            values.Add(("Total loss" + group, Invariant($"{pool.Target}")));
            values.Add(("Balancing factor before the limits" + group, Invariant($"{pool.Indication:R}")));
        }

        return new("Class rates", values);
    }

    private static Basis BasisOf(ComponentFit fit)
    {
        List<(string, string)> values = [("Method", fit.Options.Method.ToString())];
        if (fit.Model is { } model)
        {
            values.Add(("K", Column.Figure(model.K, 10)));
            values.Add(("Correction", fit.Options.Correction.ToString()));
        }
        else
        {
            values.Add(("Full standard", Invariant($"{fit.FullStandard}")));
            values.Add(("Exponent", Invariant($"{fit.Options.Exponent}")));
        }

        var factors = fit.Experience.Periods.Select(period => Invariant($"{period.Period}: {period.Product:0.######}"));
        values.Add(("Factors", string.Join("; ", factors)));
        values.Add(("Scale of the present pure premiums", Invariant($"{fit.PresentScale}")));
        if (fit.NationalScale is { } scale)
        {
            values.Add(("Scale of the national pure premiums", Invariant($"{scale}")));
        }

        return new("Indications: " + fit.Experience.Name, values);
    }
}
