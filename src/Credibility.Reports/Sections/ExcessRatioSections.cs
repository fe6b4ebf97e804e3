namespace Credibility.Reports;

/// <summary>Excess ratios, as a grid of class by retention.</summary>
internal static class ExcessRatioSections
{
    private const int MostRetentions = 30;

    /// <summary>
    /// The listing, with the grid before it. A page has the grid alone, where there are several retentions.
    /// </summary>
    public static Section Grid(List<ExcessRatioRow> rows)
    {
        var section = ListingSections.Listing(rows);
        var retentions = rows.Select(row => row.Retention).Distinct().OrderBy(retention => retention).ToList();
        var classes = rows.GroupBy(row => (row.Group, row.Id)).Select(riskClass => riskClass.ToList()).ToList();

        // Two sets of results for one class have no one cell to stand in.
        var hasRepeats = classes.Exists(own => own.Select(row => row.Retention).Distinct().Count() < own.Count);
        if (hasRepeats || retentions.Count is 1 or > MostRetentions)
        {
            return section;
        }

        var grid = new ExhibitTable<List<ExcessRatioRow>>("Class by retention", classes) { Shown = Media.NotInCsv };
        grid.Optional("Group", own => own[0].Group);
        grid.Column("Id", own => own[0].Id, "Class");
        foreach (var retention in retentions)
        {
            object? RatioOf(List<ExcessRatioRow> own) => own.Find(row => row.Retention == retention)?.ExcessRatio;
            var name = Invariant($"Retention{grid.Columns.Count}");
            grid.Column(name, RatioOf, Invariant($"{retention:#,0.##}"), "0.0000");
        }

        section.Tables[0].Shown = Media.Files;
        section.Tables.Insert(0, grid);
        return section;
    }
}
