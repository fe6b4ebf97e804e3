namespace Credibility.Reports;

/// <summary>A row for each mod, with the formula from its totals.</summary>
internal static class ModTable
{
    public const string Size = "SubjectLosses";

    /// <param name="mods">Of one plan.</param>
    public static ExhibitTable Of(IReadOnlyList<ExperienceMod> mods)
    {
        var first = mods[0];
        var isPrimaryOnly = first is ExperienceWorksheet && ModFormats.HasFullPrimaryCredibility(first);
        var weights = first.Ballast is null ? "PrimaryCredibility ExcessCredibility" : "Weighting Ballast";
        var rated = isPrimaryOnly ? "" : $"ActualExcess {weights} StabilizingValue";
        var date = first.Run.RatingYear is null ? "" : "RatingDate";
        var columns =
            $"Id State {date} Expected ExpectedPrimary ExpectedExcess ActualPrimary {rated} RawMod MaximumMod Mod "
            + "MinimumMod Arap ManualPremium ModifiedPremium Note";
        var table = ExhibitTable.Of("Mods", mods, columns);
        Column Add(string name, string before, Func<ExperienceMod, object?> value) =>
            table.Add(name, row => value((ExperienceMod)row), before);

        Add(Size, "Expected", mod => mod.Rules.Expected is ExpectedByRatio ? mod.Size : null);
        Add("SwingFloor", "Mod", mod => mod.Floor);
        Add("CappedBy", "Note", mod => mod.CappedBy?.Name);
        Add("RowsLeftOut", "Note", mod => mod.RowsLeftOut > 0 ? mod.RowsLeftOut : null);

        table.Formula("ExpectedExcess", "[Expected]-[ExpectedPrimary]", "[Expected] − [ExpectedPrimary]");
        AddRawMod(table);
        AddMod(table, first.Rules.ModDecimals);
        table.Formula("ModifiedPremium", "ROUND([ManualPremium]*[Mod],2)", "[ManualPremium] × [Mod]");
        if (isPrimaryOnly)
        {
            // No formula uses these, but a comparison of mods does when it reads the table back.
            Add("ActualExcess", "RawMod", mod => mod.ActualExcess).IsOnPage = false;
            Add("PrimaryCredibility", "RawMod", mod => mod.PrimaryCredibility).IsOnPage = false;
            Add("ExcessCredibility", "RawMod", mod => mod.ExcessCredibility).IsOnPage = false;
        }

        SetFormats(table, first);
        return table;
    }

    /// <summary>The mod with no claims, before any cap.</summary>
    public static string LossFreeFormula(ExhibitTable table)
    {
        if (table["StabilizingValue"] is null)
        {
            return "[ExpectedExcess]/[Expected]";
        }

        return "[StabilizingValue]/" + (table["Ballast"] is null ? "[Expected]" : RatableTotal("Expected"));
    }

    private static string Dollars(string amount) => Invariant($"{SizeFormulas.Rounded(Formulas.Of(amount), 0)}");

    private static string RatableTotal(string side) =>
        $"([{side}Primary]+[StabilizingValue]+{Dollars($"[Weighting]*[{side}Excess]")})";

    private static void AddRawMod(ExhibitTable table)
    {
        if (table["StabilizingValue"] is null)
        {
            const string Note = "([ActualPrimary] + [ExpectedExcess]) / [Expected]";
            table.Formula("RawMod", Note.Replace(" ", ""), Note);
        }
        else if (table["Ballast"] is null)
        {
            const string Stabilizing =
                "[ExpectedPrimary] × (1 − [PrimaryCredibility]) + [ExpectedExcess] × (1 − [ExcessCredibility])";
            const string Raw =
                "([PrimaryCredibility] × [ActualPrimary] + [ExcessCredibility] × [ActualExcess] + [StabilizingValue])"
                + " / [Expected]";
            table.Formula("StabilizingValue", AsFormula(Stabilizing), Stabilizing);
            table.Formula("RawMod", AsFormula(Raw), Raw);
        }
        else
        {
            const string Stabilizing = "[ExpectedExcess] × (1 − [Weighting]) + [Ballast]";
            const string Raw =
                "([ActualPrimary] + [StabilizingValue] + [Weighting] × [ActualExcess])"
                + " / ([ExpectedPrimary] + [StabilizingValue] + [Weighting] × [ExpectedExcess])";
            table.Formula("StabilizingValue", Dollars(AsFormula(Stabilizing)), Stabilizing);
            table.Formula("RawMod", $"{RatableTotal("Actual")}/{RatableTotal("Expected")}", Raw);
        }
    }

    private static string AsFormula(string note) => note.Replace(" ", "").Replace('×', '*').Replace('−', '-');

    /// <summary>MIN and MAX pass over a blank cell, so one formula serves the rows that have no cap.</summary>
    private static void AddMod(ExhibitTable table, int decimals)
    {
        var capped = "[RawMod]";
        var note = "[RawMod]";
        if (table["MaximumMod"] is not null)
        {
            capped = $"MIN({capped},[MaximumMod])";
            note += ", at most [MaximumMod]";
        }

        if (table["SwingFloor"] is not null)
        {
            capped = $"MAX({capped},[SwingFloor])";
            note += ", at least [SwingFloor]";
        }

        var formula = Invariant($"ROUND(ROUND({capped},12),{decimals})");
        table.Formula("Mod", formula, note + ", rounded", row => ((ExperienceMod)row).Eligible);
    }

    private static void SetFormats(ExhibitTable table, ExperienceMod mod)
    {
        foreach (var name in (string[])["Mod", "MinimumMod", "MaximumMod", "SwingFloor"])
        {
            table[name]?.Format = ModFormats.Mod(mod);
        }

        var amounts = table.Columns.Where(column =>
            column.Name
                is Size
                    or "Expected"
                    or "ExpectedPrimary"
                    or "ExpectedExcess"
                    or "ActualPrimary"
                    or "ActualExcess"
        );
        foreach (var column in amounts)
        {
            column.Format = ModFormats.Amount(mod);
        }

        table.Get("RawMod").Format = "0.0000";
        table.Get("Mod").Header = mod.Run.Plan.Terms.Mod;
        table["Weighting"]?.Format = "0.00";
        table["Arap"]?.Header = "ARAP";
        table["ManualPremium"]?.Format = NumberFormats.Whole;
        table["ModifiedPremium"]?.Format = NumberFormats.Whole;
    }
}
