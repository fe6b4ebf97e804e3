namespace Credibility.Reports;

/// <summary>A row for each mod, with the formula from its totals.</summary>
internal static class ModTable
{
    public const string Size = "SubjectLosses";

    /// <param name="mods">Of one plan.</param>
    public static ExhibitTable Of(IReadOnlyList<ExperienceMod> mods)
    {
        var first = mods[0];
        var amount = ModFormats.Amount(first);
        var issued = ModFormats.Mod(first);
        var table = new ExhibitTable<ExperienceMod>("Mods", mods);
        table.Optional("Id", mod => mod.Id);
        table.Optional("State", mod => mod.State);
        table.Optional("RatingDate", mod =>
            mod is { Run.RatingYear: null } and not PublishedMod ? null : mod.RatingDate
        );
        if (ExpectedPart.Of(first).IsRatioOfSize)
        {
            table.Column(Size, mod => mod.Size, format: amount);
        }

        table.Column("Expected", mod => mod.Expected, format: amount);
        table.Column("ExpectedPrimary", mod => mod.ExpectedPrimary, format: amount);
        table.Column("ExpectedExcess", mod => mod.ExpectedExcess, format: amount);
        table.Column("ActualPrimary", mod => mod.ActualPrimary, format: amount);
        ShapeOf(first).AddColumns(table, amount);
        table.Optional("MaximumMod", mod => mod.MaximumMod, format: issued);
        table.Optional("SwingFloor", mod => mod.Floor, format: issued);
        table.Column("Mod", mod => mod.Mod, first.Run.Plan.Terms.Mod, issued);
        table.Column("MinimumMod", mod => mod.MinimumMod, format: issued);
        table.Optional("Arap", mod => mod.Arap, "ARAP");
        table.Optional("ManualPremium", mod => mod.ManualPremium, format: NumberFormats.Whole);
        table.Optional("ModifiedPremium", mod => mod.ModifiedPremium, format: NumberFormats.Whole);
        table.Optional("CappedBy", mod => mod.CappedBy?.Name);
        table.Optional("RowsLeftOut", mod => mod.RowsLeftOut > 0 ? mod.RowsLeftOut : null);
        table.Optional("Note", mod => mod.Note);
        table.Optional("Held", mod => (mod as PublishedMod)?.Held);
        table.Optional("HoldReason", mod => (mod as PublishedMod)?.HoldReason).IsProse = true;

        table.Formula("ExpectedExcess", "[Expected]-[ExpectedPrimary]", "[Expected] − [ExpectedPrimary]");
        AddMod(table, first.Rules.ModDecimals);
        table.Formula("ModifiedPremium", "ROUND([ManualPremium]*[Mod],2)", "[ManualPremium] × [Mod]");
        return table;
    }

    /// <summary>Mods share a table only where they share this.</summary>
    public static ModShape ShapeOf(ExperienceMod mod)
    {
        // Mods without lines are saved and read back as totals, which have a W and a B even where both are zero.
        var shape = ModShape.Of(mod);
        return shape == ModShape.PrimaryOnly && mod is not ExperienceWorksheet ? ModShape.WithBallast : shape;
    }

    /// <summary>MIN and MAX pass over a blank cell, so one formula serves the rows that have no cap.</summary>
    private static void AddMod(ExhibitTable<ExperienceMod> table, int decimals)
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
        table.Formula("Mod", formula, note + ", rounded", mod => mod.Eligible);
    }
}
