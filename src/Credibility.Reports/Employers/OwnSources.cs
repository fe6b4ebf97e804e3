namespace Credibility.Reports;

/// <summary>
/// The inputs of one employer's exhibit. A book's messages, and even the names of its files, may speak of other
/// employers, so only what is known to be this one's is kept.
/// </summary>
internal static class OwnSources
{
    private static readonly Diagnostic BookHasDoubts = new(
        DiagnosticLevel.Doubt,
        null,
        "The files that hold this employer among others raised questions, which may not concern this employer."
    );

    public static ITraceable Of(IReadOnlyList<object> results)
    {
        var mods = results.SelectMany(RatingResults.ModsOf).Distinct();
        var comparisons = results.Where(result => result is ModComparison or ModChange).Cast<ITraceable>();
        var staleRatios = comparisons
            .Select(comparison => comparison.Sources)
            .Distinct()
            .SelectMany(sources => sources.SelectMany(source => source.Doubts))
            .Where(doubt => doubt.Code is Check.StaleDRatios);
        var forecasts = results.OfType<ModForecast>().GroupBy(forecast => forecast.Id).Select(own => own.First());
        return new PlainRow(
            [],
            [
                .. mods.SelectMany(mod => SourcesOf(mod, [])),
                .. forecasts.SelectMany(forecast => SourcesOf(forecast.Worksheet(), forecast.Doubts)),
                new("Comparison", null, 0, []) { Doubts = [.. staleRatios] },
            ]
        );
    }

    private static List<InputSource> SourcesOf(ExperienceMod mod, IEnumerable<RiskDoubt> further)
    {
        var run = mod.Run;
        var sheet = mod as ExperienceWorksheet;
        var ownRows = RowsOf(sheet).ToLookup(place => place?.Key);
        var rateFiles = new HashSet<SourceKey?>(sheet?.ClassLines.Select(line => line.Rates?.Row.Location?.Key) ?? []);
        bool IsRates(InputSource source) => source.Key is not null && rateFiles.Contains(source.Key);

        // A doubt can be repeated only where every source that it draws on holds nothing of another employer.
        var isAlone = run.Summary is { IsOneRisk: true };
        bool IsWhollyOwn(InputSource source) =>
            source.RowsInAll == 0 ? isAlone : ownRows[source.Key].Count() == source.RowsInAll || IsRates(source);

        var files = run.Sources.Where(source =>
            source.Key is not null && (ownRows.Contains(source.Key) || IsWhollyOwn(source))
        );
        var ownSources = run.Sources.Where(IsWhollyOwn).ToList();
        var ownKeys = new HashSet<SourceKey?>(ownSources.Select(source => source.Key));

        // A worksheet has its own share of the doubts about risks. That there are no claims, the report says itself.
        bool NeedsSaying(Diagnostic doubt) =>
            sheet is null || !(doubt.IsOfKnownRisks || (doubt.Code is ErrorCode.NoData && sheet.ClaimLines.Count == 0));
        var doubts = ownSources
            .SelectMany(source => source.Doubts)
            .Where(doubt => NeedsSaying(doubt) && doubt.DrawnFrom.All(ownKeys.Contains))
            .ToList();
        var hasOtherDoubts = doubts.Count < run.Sources.Sum(source => source.Doubts.Count(NeedsSaying));

        var ofRisk = new DoubtLedger();
        ofRisk.Add([.. sheet?.Doubts ?? [], .. further], mod.Id);
        doubts.AddRange(ofRisk.Diagnostics.Where(doubt => doubt.Level != DiagnosticLevel.Note));
        if (hasOtherDoubts)
        {
            doubts.Add(BookHasDoubts);
        }

        return
        [
            .. files.Concat(run.Plan.Sources).Select(file => new InputSource(file.Name, file.Sha256, file.Rows, [])),
            new("Rating", null, 0, [.. LeftOut(mod)]) { Doubts = doubts },
        ];
    }

    private static IEnumerable<string> LeftOut(ExperienceMod mod)
    {
        if (mod.RowsLeftOut > 0 && !mod.Run.IsForecast)
        {
            var date = mod.RatingDate is null ? "" : Invariant($" of {mod.RatingDate:yyyy-MM-dd}");
            yield return $"{Counted(mod.RowsLeftOut, "row")} of payroll and claims did not count in the rating{date}.";
        }
    }

    private static IEnumerable<Location?> RowsOf(ExperienceWorksheet? sheet)
    {
        if (sheet is null)
        {
            return [];
        }

        return
        [
            .. sheet.ClassLines.Select(line => sheet.Book.Exposures.Locate(line.Row, null)),
            .. sheet.ClaimLines.Select(line => sheet.Book.Claims.Locate(line.Row, null)),
        ];
    }
}
