namespace Credibility.Reports;

/// <summary>What a change of plan does to a book, in a few pages. The rows are left to the workbook.</summary>
internal sealed class BookExhibit : ExhibitBuilder
{
    private const int MostMovers = 10;

    private static readonly double[] SizeEdges = [10_000, 25_000, 100_000, 250_000, 1_000_000];

    protected override string StyleSheet => "book.css";

    protected override List<Section> Sections(IReadOnlyList<object> results)
    {
        var all = ComparisonsOf(results);
        var risks = all.FindAll(risk => risk.Change is not null);
        if (risks.Count == 0)
        {
            throw ErrorCode.NothingMatched.Error($"No risk has a mod on both sides, so there is nothing to compare.");
        }

        var runs = risks.SelectMany(RatingResults.RunsOf).Distinct().ToList();
        var book = new ModChangeSummary(null, risks);
        var summary = Summary(book, all.Count - risks.Count, new(runs));
        summary.Bases.AddRange(runs.Select(ModSections.BasisOf));

        List<Section> sections = [summary, Groups(book, results.OfType<ModChangeSummary>()), Movers(risks, all)];
        var others = TechnicalExhibit.SectionsOf(results.Where(IsOther), Options);
        others.ForEach(section => section.StartsPage = true);
        sections.AddRange(others);
        sections.AddRange(ModSections.Reconciliation([.. risks], Options));
        return sections;
    }

    protected override string DefaultTitle(IReadOnlyList<Section> sections) => "Change in the book's mods";

    private static bool IsOther(object result) => result is not (ModComparison or ModChangeSummary or ExperienceMod);

    private static List<ModComparison> ComparisonsOf(IReadOnlyList<object> results)
    {
        var given = results.OfType<ModComparison>().ToList();
        if (given.Count == 0)
        {
            given.AddRange(results.OfType<ModChangeSummary>().SelectMany(summary => summary.Risks));
        }

        if (given.Count > 0)
        {
            var byRisk = given.GroupBy(risk => risk.Id, StringComparer.OrdinalIgnoreCase).ToList();
            if (
                byRisk.Exists(own => own.Select(risk => (risk.ReferenceMod, risk.DifferenceMod)).Distinct().Count() > 1)
            )
            {
                throw ErrorCode.InvalidInput.Error($"-Style Book shows one comparison. Export each by itself.");
            }

            return byRisk.ConvertAll(own => own.First());
        }

        var mods = results.OfType<ExperienceMod>().ToList();
        var sides = mods.GroupBy(mod => mod.Run).Select(run => run.Select(ModFigures.Of).ToList()).ToList();
        if (sides.Count != 2)
        {
            const string Advice = "Pipe in the results of Compare-ExperienceMod, or the mods of two ratings.";
            throw ErrorCode.InvalidInput.Error($"-Style Book compares two sets of mods. {Advice}");
        }

        return ModComparison.Of(sides[0], sides[1], ComparedRatings.Of(mods, []));
    }

    private static Section Summary(ModChangeSummary book, int unmatched, RunLabels labels)
    {
        string? LabelOf(ModFigures? side, string? plan) => side?.Rating is { } mod ? labels[mod.Run] : plan;
        var before = LabelOf(book.Risks[0].Before, book.ReferencePlan) ?? "the reference mods";
        var after = LabelOf(book.Risks[0].After, book.DifferencePlan) ?? "the other mods";
        var section = new Section("Summary")
        {
            Notes = { $"Before: {before}. After: {after}.", BookTables.Meaning },
            Headlines =
            {
                ("Risks", Column.Figure(book.RiskCount)),
                ("Average mod before", Invariant($"{book.ReferenceAverageMod:F3}")),
                ("Average mod after", Invariant($"{book.DifferenceAverageMod:F3}")),
                ("Off-balance", Invariant($"{book.OffBalance:F3}")),
            },
            Charts = ModCharts.Changes(book),
            Tables = { BookTables.Groups("Summary", "Book", [book]) },
        };
        if (book.PremiumChange is not null)
        {
            section.Headlines.AddRange([
                ("Winners' premium change", CellValue.Text(book.PremiumDecrease, ModFormats.DollarChange)),
                ("Losers' premium change", CellValue.Text(book.PremiumIncrease, ModFormats.DollarChange)),
                ("Net change", CellValue.Text(book.PremiumChange, ModFormats.DollarChange)),
            ]);
        }

        if (
            book.Risks.Count(risk => risk.ManualPremium is null) is > 0 and var unpriced
            && book.ManualPremium is not null
        )
        {
            section.Notes.Add($"The dollars leave out {Counted(unpriced, "risk")} with no premium.");
        }

        if (StaleDRatios.Find(book.Risks) is { } doubt)
        {
            section.Notes.Add(doubt.Message);
        }

        if (unmatched > 0)
        {
            section.Notes.Add($"Left out, with a mod on one side only: {Counted(unmatched, "risk")}.");
        }

        return section;
    }

    private static Section Groups(ModChangeSummary book, IEnumerable<ModChangeSummary> given)
    {
        var risks = book.Risks;
        var section = new Section("Winners and losers")
        {
            StartsPage = true,
            Notes = { "A winner's mod falls, and a loser's rises." },
            Tables = { BookTables.Bands([book]) },
        };
        var grouped = given.Where(summary => summary.Group is not null).ToList();
        var ownBands = grouped.FindAll(summary => summary.Within is null);
        var bySize = ownBands.Count > 0 ? ownBands : ModChangeSummary.Of(risks, null, _ => null, SizeEdges);
        section.Tables.Add(BookTables.Groups("By size", "Expected losses", [.. bySize]));
        var hasStates = risks.Any(risk => risk.State is not null);
        if (hasStates)
        {
            var byState = ModChangeSummary.Of(risks, "State", risk => risk.State);
            section.Tables.Add(BookTables.Groups("By state", "State", [.. byState]));
        }

        foreach (var groups in grouped.GroupBy(summary => summary.Within))
        {
            var isShown = hasStates && groups.All(group => group.Group == group.Risks[0].State);
            if (!isShown && groups.Key is { } within)
            {
                section.Tables.Add(BookTables.Groups("By " + within, within, [.. groups]));
            }
        }

        return section;
    }

    private static Section Movers(List<ModComparison> risks, List<ModComparison> all)
    {
        var isPriced = risks.Exists(risk => risk.PremiumChange is not null);
        var ranked = risks.OrderBy(risk => isPriced ? risk.PremiumChange ?? 0 : risk.Change).ToList();
        var rises = Enumerable.Reverse(ranked).Where(risk => risk.Change > 0).Take(MostMovers);
        var falls = ranked.Where(risk => risk.Change < 0).Take(MostMovers);
        ExhibitTable[] movers =
        [
            BookTables.Risks("Largest increases", [.. rises]),
            BookTables.Risks("Largest decreases", [.. falls]),
        ];

        var section = new Section("Risks") { StartsPage = true, Notes = { "A workbook or CSV file has every risk." } };
        foreach (var table in movers.Where(table => table.Rows.Count > 0))
        {
            table.Shown = Media.Page;
            table.Title = table.Name;
            section.Tables.Add(table);
        }

        var rows = BookTables.Risks("Risks", all);
        rows.Shown = Media.Files;
        section.Tables.Add(rows);
        return section;
    }
}
