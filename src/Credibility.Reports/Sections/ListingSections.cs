namespace Credibility.Reports;

/// <summary>Results that need no more than a table of their properties and a word on the method.</summary>
internal static class ListingSections
{
    public static Section Listing<T>(IReadOnlyList<T> results)
        where T : class => Listing(results, out _);

    private static Section Listing<T>(IReadOnlyList<T> results, out ExhibitTable<T> table)
        where T : class
    {
        var (title, method) = Describe(results[0]);
        table = new ExhibitTable<T>(title, results).WithProperties();
        var section = new Section(title) { Tables = { table } };
        if (method is not null)
        {
            section.Notes.Add(method);
            section.Bases.Add(new(title, [("Method", method)]));
        }

        return section;
    }

    /// <summary>Objects that are not the module's results keep their own headers, and their blank columns.</summary>
    public static Section Plain(List<PlainRow> rows)
    {
        var table = new ExhibitTable<PlainRow>("Results", rows) { ListsOneRow = true };
        foreach (var name in rows.SelectMany(row => row.Cells).Select(cell => cell.Key).Distinct())
        {
            table.Column(name, row => row.Cells.FirstOrDefault(cell => cell.Key == name).Value, header: name);
        }

        return new("Results") { Tables = { table } };
    }

    public static Section ModChanges(List<ModComparison> changes)
    {
        var section = Listing(changes, out var table);
        var runs = changes.Select(change => change.Ratings).Distinct().SelectMany(ratings => ratings.Runs);
        section.Bases.AddRange(runs.Select(ModSections.BasisOf));

        table.Formula("Change", "[DifferenceMod]-[ReferenceMod]", null, change => change.Change is not null);
        return section;
    }

    private static (string Title, string? Method) Describe(object result) =>
        result switch
        {
            ModComparison => (
                "Changes in mods",
                "The figures are changed in turn: expected losses, credibility, primary losses, excess losses, and "
                    + "the cap and rounding. The effects add up to the change."
            ),
            ExcessRatioRow => (
                "Excess ratios",
                "The share of loss above the retention, from each class's credibility-weighted frequencies of "
                    + "injury types (Couret and Venter)."
            ),
            DRatioRow => ("D-ratios", "The mean primary part of a claim over its mean, both after the accident limit."),
            PrimaryValue => (
                "Primary values",
                "Bailey's ideal values: the t-th dollar of a claim has the credibility n S(t) / (n S(t) + k), for n "
                    + "expected claims and the survival S."
            ),
            SplitCredibility => (
                "Split credibilities",
                "Mahler's least squares credibilities for primary and excess losses, from the risks that have every "
                    + "period. Nothing is clipped."
            ),
            PeriodCorrelation => (
                "Period correlations",
                "Pearson's correlation across risks, averaged over the pairs of periods at each lag."
            ),
            UnderwritingGroup => (
                "Underwriting test",
                "Meyers' test. Both sets of rates are scaled to the actual total, and group 1 holds the Ids for "
                    + "which the current rates are lower."
            ),
            PredictionComparison => (
                "Comparison of predictions",
                "Meyers' mean squared errors, with Wilcoxon's signed-rank test. A statistic above zero favors the "
                    + "proposed rates."
            ),
            DataFinding => (
                "Data findings",
                "An error would stop a command or leave a risk unrated. A warning marks data that can be used and "
                    + "may be wrong."
            ),
            _ => (Column.Words(result.GetType().Name), null),
        };
}
