namespace Credibility;

/// <summary>Rates what-ifs. Each is a changed book, which goes through the same rating as the real one.</summary>
internal static class ScenarioRating
{
    /// <summary>In the order of the book, and for each risk in the order of the scenarios.</summary>
    /// <param name="sources">Where the rows came from.</param>
    public static List<ModScenario> Rate(
        Book book,
        RatingRun run,
        IReadOnlyList<ScenarioRow> rows,
        IReadOnlyList<InputSource> sources,
        Work work
    )
    {
        foreach (var row in rows)
        {
            row.Validate();
        }

        var assembled = new AssembledBook(book, run with { Worksheets = true }, work);
        var risks = new ScenarioRisks(book, assembled, rows, work);
        InputSource[] allSources = [.. assembled.Run.Sources, .. sources];
        var results = new List<ModScenario>();
        foreach (var scenario in rows.GroupBy(row => row.Scenario, StringComparer.OrdinalIgnoreCase))
        {
            var mods = RateOne(scenario.Key, book, risks.ChangesOf(scenario), run, work);
            results.AddRange(mods.Select(each => new ModScenario(each.Actual, scenario.Key, each.Mod, allSources)));
        }

        var byRisk = results.ToLookup(result => result.Actual);
        return [.. risks.Worksheets.SelectMany(sheet => byRisk[sheet])];
    }

    private static List<(ExperienceWorksheet Actual, decimal Mod)> RateOne(
        string name,
        Book book,
        List<RiskChanges> changes,
        RatingRun run,
        Work work
    )
    {
        if (changes.Count == 0)
        {
            return [];
        }

        // The book's own warnings have been given. Only a risk that the scenario makes unratable is news.
        var errorsOnly = work.ReportingTo(diagnostic =>
        {
            if (diagnostic.Level == DiagnosticLevel.Error)
            {
                work.Report(diagnostic with { Message = $"In the scenario '{name}': {diagnostic.Message}" });
            }
        });
        var changed = new AssembledBook(ChangedBook.Of(book, changes), run with { Worksheets = false }, errorsOnly);
        var rated = changed
            .Results(rater =>
            {
                var own = changes[rater.Risk.Number];
                return (own.Actual, rater.Mod, AddsInVain: HasNewClaimLeftOut(own, rater.Risk));
            })
            .ToList();
        if (rated.Count(risk => risk.AddsInVain) is > 0 and var count)
        {
            var fault = $"The scenario '{name}' adds a claim outside the experience period of {Counted(count, "risk")}";
            work.Report(Diagnostic.Notice(Check.OutsidePeriod, $"{fault}, where it does not count."));
        }

        return rated.ConvertAll(risk => (risk.Actual, risk.Mod));
    }

    /// <summary>A risk's new claims are its last.</summary>
    private static bool HasNewClaimLeftOut(RiskChanges changes, Risk risk) =>
        risk.Claims.Items().Skip(risk.Claims.Count - changes.NewClaims.Count).Any(claim => claim.Rules is null);
}
