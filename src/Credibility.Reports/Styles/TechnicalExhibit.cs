namespace Credibility.Reports;

/// <summary>A section for each kind of result, in the order in which the kinds first come.</summary>
internal sealed class TechnicalExhibit : ExhibitBuilder
{
    /// <summary>Other styles use this for the results that they have no layout of their own for.</summary>
    public static List<Section> SectionsOf(IEnumerable<object> results, ExhibitOptions? options = null) =>
        [.. results.GroupBy(Kind).Select(group => SectionOf([.. group], options ?? new()))];

    protected override List<Section> Sections(IReadOnlyList<object> results) =>
        [.. SectionsOf(results, Options), .. ModSections.Reconciliation(results, Options)];

    /// <summary>Results share a table where they share their columns, their formulas and their basis.</summary>
    private static object Kind(object result) =>
        result switch
        {
            CredibilityEstimate estimate => (
                estimate.GetType(),
                (object)estimate.Model.Layout.Sources,
                estimate.Model.Method
            ),

            // A held mod may be of an earlier plan or date, and belongs in the same list all the same.
            PublishedMod mod => (typeof(PublishedMod), ModTable.ShapeOf(mod), mod.Rules.ModDecimals),
            ExperienceMod mod => (
                mod.GetType(),
                mod.Run.Plan,
                mod.Run.EffectiveDate,
                mod.Run.RatingYear,
                ModTable.ShapeOf(mod)
            ),
            ModForecast forecast => (typeof(ModForecast), forecast.Run.Summary),
            ClassRate rate => rate.Filing,
            PlanTableRow row => (typeof(PlanTableRow), row.Source),
            PlainRow row => string.Join("\0", row.Shape.OrderBy(name => name, StringComparer.Ordinal)),
            RatingPlan => result,
            _ => result.GetType(),
        };

    private static Section SectionOf(List<object> results, ExhibitOptions options) =>
        results[0] switch
        {
            CredibilityEstimate => EstimateSections.Estimates([.. results.Cast<CredibilityEstimate>()]),
            CredibilityModel => ModelSections.Models([.. results.Cast<CredibilityModel>()]),
            FactorRelativity => RatingTableSections.Relativities([.. results.Cast<FactorRelativity>()]),
            ExcessRatioRow => ExcessRatioSections.Grid([.. results.Cast<ExcessRatioRow>()]),
            ClassRate => ClassRateSections.Rates([.. results.Cast<ClassRate>()]),
            ClassIndication => ClassRateSections.Indications([.. results.Cast<ClassIndication>()]),
            ExperienceMod => ModSections.Mods([.. results.Cast<ExperienceMod>()], options),
            ClaimImpact => ModSections.Claims([.. results.Cast<ClaimImpact>()], options),
            BookSummary => ModSections.Books([.. results.Cast<BookSummary>()]),
            ModScenario => ChangeSections.Scenarios([.. results.Cast<ModScenario>()]),
            ModForecast => ForecastSections.Of([.. results.Cast<ModForecast>()]),
            PublishedRun => PublishingSections.Of([.. results.Cast<PublishedRun>()]),
            ModChange => ChangeSections.Lines([.. results.Cast<ModChange>()]),
            ModChangeSummary => ChangeSections.Summaries([.. results.Cast<ModChangeSummary>()]),
            RatingPlan plan => PlanSections.Plan(plan),
            PlanTableRow => PlanSections.Table([.. results.Cast<PlanTableRow>()]),
            PlanTestResult => PlanSections.Tests([.. results.Cast<PlanTestResult>()]),
            QuintileTest => TestSections.Quintiles([.. results.Cast<QuintileTest>()]),
            BacktestResult => TestSections.Backtest([.. results.Cast<BacktestResult>()]),
            ScanPoint => TestSections.Scan([.. results.Cast<ScanPoint>()]),
            ModComparison => ListingSections.ModChanges([.. results.Cast<ModComparison>()]),
            PlainRow => ListingSections.Plain([.. results.Cast<PlainRow>()]),
            _ => ListingSections.Listing(results),
        };
}
