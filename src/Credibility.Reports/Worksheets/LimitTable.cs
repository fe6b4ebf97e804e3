namespace Credibility.Reports;

/// <summary>The changes to several claims together, for every medium.</summary>
internal static class LimitTable
{
    /// <param name="mod">One of the mods that the lines are of.</param>
    /// <param name="groups">For a workbook, whose formulas need the losses before each limit.</param>
    public static ExhibitTable<LimitLine> Of(
        IReadOnlyList<LimitLine> lines,
        ExperienceMod mod,
        WorksheetGroups? groups = null
    )
    {
        var amount = ModFormats.Amount(mod);
        var table = new ExhibitTable<LimitLine>("Limits", lines);
        table.Optional("Id", line => line.Id).Shown = Media.Files;
        table.Column("Limit", line => line.Limit).PageHeader = "Rule";
        table.Column("Primary", line => line.Primary, format: amount);
        table.Column("Excess", line => line.Excess, format: amount).Shown = mod.RatesExcess
            ? Media.Everywhere
            : Media.Files;
        if (groups is null)
        {
            table.Optional("Points", line => PointsOf(line), "Points of these claims", ModFormats.Points);
            return table;
        }

        void AddWorking(string name, Func<LimitLine, object?> value, string? header = null) =>
            table.Column(name, value, header, amount).Shown = Media.Sheet;

        if (groups.HasLimits)
        {
            AddWorking("PrimaryBefore", line => line.Accidents.Count > 0 ? line.Before.Primary : null);
            AddWorking("TotalBefore", line => line.Accidents.Count > 0 ? line.Before.Total : null);
            AddWorking("DiseasePrimary", line => line.DiseasePart?.Primary);
            AddWorking("DiseaseTotal", line => line.DiseasePart?.Total);
            table.Column("AccidentGroup", line => groups.AccidentOf(line), "Shared Limit").Shown = Media.Sheet;
            table.Column("YearGroup", line => groups.DiseaseYearOf(line), "Yearly Limit").Shown = Media.Sheet;
        }

        return table;
    }

    private static decimal? PointsOf(LimitLine line) =>
        line.Accidents.Count == 0 ? null : new ClaimGroup(line.Limit, [.. line.Claims]).Points;
}
