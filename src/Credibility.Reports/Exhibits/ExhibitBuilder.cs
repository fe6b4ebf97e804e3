namespace Credibility.Reports;

/// <summary>Sorts results into sections, one for each kind in the order in which it first comes.</summary>
internal static class ExhibitBuilder
{
    public static bool Knows(object result) =>
        result.GetType().Assembly == typeof(ExperienceMod).Assembly
        && result is not (System.Collections.IEnumerable or Enum);

    public static Exhibit Build(IReadOnlyList<object> results, string? title)
    {
        var sections = results.GroupBy(Kind).Select(group => SectionOf([.. group])).ToList();
        var sources = results
            .Select(result => (result as ITraceable ?? PlanOf(result))?.Sources)
            .OfType<IReadOnlyList<InputSource>>()
            .Distinct()
            .SelectMany(each => each)
            .Distinct()
            .ToList();
        var inputs = sources
            .Where(source => source.Sha256 is not null || source.Rows > 0)
            .GroupBy(source => (source.Name, source.Sha256?.Value, source.Rows))
            .Select(group => group.First());
        return new(
            title ?? sections[0].Title,
            sections,
            [.. inputs],
            [.. sources.SelectMany(source => source.LeftOut).Distinct()]
        );
    }

    private static RatingPlan? PlanOf(object result) =>
        result switch
        {
            PlanTableRow row => row.Source,
            PlanTestResult test => test.Source,
            _ => null,
        };

    /// <summary>Results share a table where they share their columns, their formulas and their basis.</summary>
    private static object Kind(object result) =>
        result switch
        {
            CredibilityEstimate estimate => (
                estimate.GetType(),
                (object)estimate.Model.Layout.Sources,
                estimate.Model.Method
            ),
            ExperienceMod mod => (mod.GetType(), mod.Run.Plan, mod.Run.EffectiveDate, mod.Ballast is null),
            ClassRate rate => rate.Filing,
            PlanTableRow row => (typeof(PlanTableRow), row.Source),
            PlainRow row => string.Join(
                "\0",
                row.Cells.Select(cell => cell.Key).OrderBy(key => key, StringComparer.Ordinal)
            ),
            RatingPlan => result,
            _ => result.GetType(),
        };

    private static Section SectionOf(List<object> results) =>
        results[0] switch
        {
            CredibilityEstimate => EstimateSections.Estimates([.. results.Cast<CredibilityEstimate>()]),
            CredibilityModel => EstimateSections.Models([.. results.Cast<CredibilityModel>()]),
            ClassRate => EstimateSections.ClassRates([.. results.Cast<ClassRate>()]),
            ExperienceMod => ModSections.Mods([.. results.Cast<ExperienceMod>()]),
            ClaimImpact => ModSections.Claims([.. results.Cast<ClaimImpact>()]),
            RatingPlan plan => PlanSections.Plan(plan),
            PlanTableRow => PlanSections.Table([.. results.Cast<PlanTableRow>()]),
            PlanTestResult => PlanSections.Tests([.. results.Cast<PlanTestResult>()]),
            QuintileTest => TestSections.Quintiles([.. results.Cast<QuintileTest>()]),
            BacktestResult => TestSections.Backtest([.. results.Cast<BacktestResult>()]),
            ScanPoint => TestSections.Scan([.. results.Cast<ScanPoint>()]),
            ModComparison => Changes(results),
            PlainRow first => Plain(first, results),
            _ => Listing(results),
        };

    private static Section Plain(PlainRow first, List<object> rows)
    {
        var table = new ExhibitTable("Results", rows);
        foreach (var name in first.Cells.Select(cell => cell.Key))
        {
            table
                .Add(name, row => ((PlainRow)row).Cells.First(cell => cell.Key == name).Value, keepBlank: true)
                .Header = name;
        }

        return new("Results") { Tables = { table } };
    }

    private static Section Changes(List<object> results)
    {
        var section = Listing(results);
        section.Bases.AddRange(
            results
                .Cast<ModComparison>()
                .Select(each => each.Ratings)
                .Distinct()
                .SelectMany(ratings => ratings.Runs)
                .Select(ModSections.BasisOf)
        );
        section
            .Tables[0]
            .Formula(nameof(ModComparison.Change), "[DifferenceMod]-[ReferenceMod]", applies: row =>
                row is ModComparison { Change: not null }
            );
        return section;
    }

    private static Section Listing(List<object> results)
    {
        var (title, method) = results[0] switch
        {
            ModComparison => (
                "Changes in mods",
                "The figures are changed in turn: expected losses, credibility, primary losses, excess losses, and the cap and rounding. The effects add up to the change."
            ),
            ExcessRatioRow => (
                "Excess ratios",
                "The share of loss above the retention, from each class's credibility-weighted frequencies of injury types (Couret and Venter)."
            ),
            DRatioRow => ("D-ratios", "The mean primary part of a claim over its mean, both after the accident limit."),
            PrimaryValue => (
                "Primary values",
                "Bailey's ideal values: the t-th dollar of a claim has the credibility n S(t) / (n S(t) + k), for n expected claims and the survival S."
            ),
            SplitCredibility => (
                "Split credibilities",
                "Mahler's least squares credibilities for primary and excess losses, from the risks that have every period. Nothing is clipped."
            ),
            PeriodCorrelation => (
                "Period correlations",
                "Pearson's correlation across risks, averaged over the pairs of periods at each lag."
            ),
            UnderwritingGroup => (
                "Underwriting test",
                "Meyers' test. Both sets of rates are scaled to the actual total, and group 1 holds the Ids for which the current rates are lower."
            ),
            PredictionComparison => (
                "Comparison of predictions",
                "Meyers' mean squared errors, with Wilcoxon's signed-rank test. A statistic above zero favours the proposed rates."
            ),
            DataFinding => (
                "Data findings",
                "An error would stop a command or leave a risk unrated. A warning marks data that can be used and may be wrong."
            ),
            var other => (Column.Words(other.GetType().Name), null),
        };
        var section = new Section(title) { Tables = { ExhibitTable.Of(title, results) } };
        if (method is not null)
        {
            section.Notes.Add(method);
            section.Bases.Add(new(title, [("Method", method)]));
        }

        return section;
    }
}
