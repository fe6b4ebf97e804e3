namespace Credibility.Reports;

/// <summary>The tables of a change in a book's mods.</summary>
internal static class BookTables
{
    public const string Meaning =
        "Average mods are weighted by expected losses, and the off-balance is the later average over the earlier. "
        + "Both sets of mods are applied to one manual premium. A point is 0.01 of the mod.";

    private const string AverageMod = "0.000";

    /// <summary>The columns of a risk's row whose names a carried column may have too.</summary>
    private static readonly string[] OwnColumns = ["ReferenceMod", "DifferenceMod", "Change", "PremiumChange"];

    /// <param name="header">What the groups are of.</param>
    public static ExhibitTable Groups(string name, string header, IReadOnlyList<ModChangeSummary> groups)
    {
        var table = new ExhibitTable<ModChangeSummary>(name, groups);
        table.Column("Group", group => group.Group ?? "All", header);
        table.Column("RiskCount", group => group.RiskCount, "Risks", NumberFormats.Whole);
        table.Column("ReferenceAverageMod", group => group.ReferenceAverageMod, "Average before", AverageMod);
        table.Column("DifferenceAverageMod", group => group.DifferenceAverageMod, "Average after", AverageMod);
        table.Column("OffBalance", group => group.OffBalance, "Off-balance", AverageMod);
        table.Column("DecreaseCount", group => group.DecreaseCount, "Winners", NumberFormats.Whole);
        table.Column("IncreaseCount", group => group.IncreaseCount, "Losers", NumberFormats.Whole);
        if (groups.Any(group => group.ManualPremium is not null))
        {
            table.Column("ReferencePremium", group => group.ReferencePremium, "Premium before", ModFormats.Dollars);
            table.Column("PremiumDecrease", group => group.PremiumDecrease, "Winners' change", ModFormats.DollarChange);
            table.Column("PremiumIncrease", group => group.PremiumIncrease, "Losers' change", ModFormats.DollarChange);
            table.Column("PremiumChange", group => group.PremiumChange, "Net change", ModFormats.DollarChange);
        }

        return table;
    }

    public static ExhibitTable Bands(IReadOnlyList<ModChangeSummary> groups)
    {
        var rows = groups.SelectMany(group => group.Bands.Select(band => new BandRow(group.Group, band))).ToList();
        var table = new ExhibitTable<BandRow>("Bands of change", rows);
        table.Optional("Group", row => row.Group);
        table.Column("Band", row => row.Band.Band, "Change in the mod");
        table.Column("RiskCount", row => row.Band.RiskCount, "Risks", NumberFormats.Whole);
        if (groups.Any(group => group.ManualPremium is not null))
        {
            table.Column("ManualPremium", row => row.Band.ManualPremium, "Manual premium", ModFormats.Dollars);
            table.Column("PremiumChange", row => row.Band.PremiumChange, "Change in premium", ModFormats.DollarChange);
        }

        table.AddTotal("Total", "RiskCount", "ManualPremium", "PremiumChange");
        return table;
    }

    public static ExhibitTable Risks(string name, IReadOnlyList<ModComparison> risks)
    {
        var table = new ExhibitTable<ModComparison>(name, risks);
        table.Optional("Id", risk => risk.Id);
        table.Optional("State", risk => risk.State);
        var carried = risks.SelectMany(RatingResults.RunsOf).Distinct().SelectMany(run => run.Carry);
        foreach (var column in carried.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            var unique = OwnColumns.Contains(column, StringComparer.OrdinalIgnoreCase) ? "Carried " + column : column;
            table.Optional(unique, risk => CarriedValue(risk, column), unique);
        }

        table.Column("Expected", risk => risk.Size, format: NumberFormats.Whole);
        table.Optional("ReferenceMod", risk => risk.ReferenceMod, "Mod before", ModFormats.Rate);
        table.Optional("DifferenceMod", risk => risk.DifferenceMod, "Mod after", ModFormats.Rate);
        table.Optional("Change", risk => risk.Change, format: "+0.00##;-0.00##;0.00");
        table.Optional("ManualPremium", risk => risk.ManualPremium, format: ModFormats.Dollars);
        table.Optional("PremiumChange", risk => risk.PremiumChange, format: ModFormats.DollarChange);
        return table;
    }

    /// <summary>That of the later mod, or else of the earlier one.</summary>
    private static string? CarriedValue(ModComparison risk, string column) =>
        risk.After?.Rating?.CarriedValue(column) ?? risk.Before?.Rating?.CarriedValue(column);

    private sealed record BandRow(string? Group, ChangeBand Band);
}
