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
        "The files of the whole book were read with doubts, which may not concern this employer. "
            + "They are listed in the book's own exhibit."
    );

    public static ITraceable Of(IEnumerable<object> results)
    {
        var mods = results.SelectMany(RatingResults.ModsOf).Distinct();
        return new PlainRow([], [.. mods.SelectMany(SourcesOf).Distinct()]);
    }

    private static IEnumerable<InputSource> SourcesOf(ExperienceMod mod)
    {
        var run = mod.Run;
        if (run.Summary is { RiskCount: 1, UnratedCount: 0 } && run.Sources.All(source => source.SkippedIds.Count == 0))
        {
            return run.Sources;
        }

        var sheet = mod as ExperienceWorksheet;
        var ownFiles = new HashSet<string?>(PlacesOf(mod).Select(place => place?.Source));
        var files = run.Sources.Where(source => ownFiles.Contains(source.Name)).Concat(run.Plan.Sources);

        var doubts = sheet?.Doubts.GroupBy(doubt => doubt.Kind).Select(kind => Describe(kind, mod.Id)).ToList() ?? [];
        var bookDoubts = run.Sources.SelectMany(source => source.Doubts);
        if (bookDoubts.Any(doubt => !doubts.Exists(own => Equals(own.Code, doubt.Code))))
        {
            doubts.Add(BookHasDoubts);
        }

        string[] leftOut =
            mod.RowsLeftOut == 0 ? [] : [$"{Counted(mod.RowsLeftOut, "row")} of this employer did not count."];
        return
        [
            .. files.Select(file => new InputSource(file.Name, file.Sha256, file.Rows, [])),
            new("Rating", null, 0, leftOut) { Doubts = doubts },
        ];
    }

    private static IEnumerable<Location?> PlacesOf(ExperienceMod mod)
    {
        if (mod is not ExperienceWorksheet sheet)
        {
            return [];
        }

        return
        [
            .. sheet.ClassLines.Select(line => sheet.Book.Exposures.Locate(line.Row, null)),
            .. sheet.ClassLines.Select(line => line.Rates?.Row.Location),
            .. sheet.ClaimLines.Select(line => sheet.Book.Claims.Locate(line.Row, null)),
        ];
    }

    private static Diagnostic Describe(IGrouping<DoubtKind, RiskDoubt> doubts, string? id)
    {
        var totals = new DoubtTotals();
        foreach (var doubt in doubts)
        {
            totals.Add(doubt.Label ?? id, doubt.Amount);
        }

        return doubts.Key.Describe(totals);
    }
}
