namespace Credibility.Reports;

/// <summary>Experience mods, worksheets, and what claims cost.</summary>
internal static class ModSections
{
    private const int MostWorksheets = 50;

    /// <param name="mods">Of one plan and date, but for those that are held.</param>
    public static Section Mods(List<ExperienceMod> mods, ExhibitOptions options)
    {
        var run = (mods.Find(mod => mod is not PublishedMod { Held: true }) ?? mods[0]).Run;
        var section = new Section("Experience mods");
        section.Bases.AddRange(mods.Select(mod => mod.Run).Distinct().Select(BasisOf));
        section.Notes.Add($"Plan {run.Plan.Name}{DateOf(run)}. A mod under 1 is a credit, and one over 1 a debit.");
        if (mods.Count > 1)
        {
            section.Headlines.AddRange(Headlines(mods));
            section.Charts = ModCharts.Of(mods);
        }

        if (mods[0] is ExperienceWorksheet)
        {
            AddWorksheets(section, [.. mods.Cast<ExperienceWorksheet>().Distinct()], options);
        }
        else
        {
            section.Tables.Add(ModTable.Of(mods));
        }

        return section;
    }

    public static (string Name, string Value)[] Headlines(IReadOnlyList<ExperienceMod> mods)
    {
        var average = mods.Sum(mod => mod.Mod * mod.Expected) / mods.Sum(mod => mod.Expected);
        return
        [
            ("Risks", Column.Figure(mods.Count)),
            ("Average, by expected losses", Invariant($"{average:F3}")),
            ("Credits", Column.Figure(mods.Count(mod => mod.Mod < 1))),
            ("Debits", Column.Figure(mods.Count(mod => mod.Mod > 1))),
            ("Capped", Column.Figure(mods.Count(mod => mod.Capped))),
        ];
    }

    public static Section Claims(List<ClaimImpact> claims, ExhibitOptions options)
    {
        const string Meaning =
            "Points are hundredths of the mod. The premium cost is one year's. The total and remaining costs are that "
            + "cost for each mod that the claim counts in, and for each from this one on. Claims that share an accident "
            + "or a limit may cost little alone, and their points together are what the mod falls by without them all.";
        var table = new ClaimTable(claims, claims[0].Rating, options.ShowsClaimants).Of(claims);
        foreach (var column in table.Columns)
        {
            // This is no worksheet, so a page has what the files have.
            column.Shown = column.Shown.HasFlag(Media.Csv) ? Media.Everywhere : Media.None;
        }

        var section = new Section("What each claim costs")
        {
            Notes = { Meaning },
            Charts = ModCharts.Costs(claims, named: claims.Exists(claim => claim.Id != claims[0].Id)),
            Tables = { table },
        };
        section.Bases.AddRange(claims.Select(claim => claim.Run).Distinct().Select(BasisOf));
        return section;
    }

    public static Section Books(List<BookSummary> books)
    {
        var section = new Section("Totals of the book")
        {
            Tables = { new ExhibitTable<BookSummary>("Book", books).WithProperties() },
        };
        foreach (var book in books)
        {
            section.Tables.Add(
                new ExhibitTable<PeriodSummary>("Periods", book.Periods) { Shown = Media.NotInCsv }.WithProperties()
            );
            section.Bases.Add(BasisOf(book.Run));
        }

        section.Tables.RemoveAll(table => table.Rows.Count == 0);
        return section;
    }

    /// <summary>
    /// For each rating behind some results, the way from its loss run to its mods; nothing if there is none.
    /// </summary>
    public static IEnumerable<Section> Reconciliation(IReadOnlyList<object> results, ExhibitOptions options)
    {
        var section = new Section("Reconciliation");
        if (options.IsForOneEmployer)
        {
            section.Tables.AddRange(
                results.OfType<ExperienceWorksheet>().Select(sheet => ReconciliationTable.Of([sheet]))
            );
        }
        else
        {
            section.Notes.Add("These totals are those of the whole book that was rated, whichever risks are shown.");
            var runs = results.SelectMany(RatingResults.RunsOf).Select(run => run.Summary).OfType<BookSummary>();
            var books = runs.Distinct().ToList();
            var labels = new RunLabels(books.Select(book => book.Run));
            foreach (var book in books)
            {
                var table = ReconciliationTable.Of(book);
                table.Title += books.Count > 1 ? ": " + labels[book.Run] : "";
                section.Tables.Add(table);
            }
        }

        return section.Tables.Count == 0 ? [] : [section];
    }

    public static Basis BasisOf(RatingRun run)
    {
        (string Key, string Value)[] given =
        [
            ("Effective date", Invariant($"{run.EffectiveDate:yyyy-MM-dd}")),
            ("Rating year", Invariant($"{run.RatingYear}")),
            ("W, as given", Invariant($"{run.Weighting}")),
            ("B, as given", Invariant($"{run.Ballast}")),
            ("Premium, as given", Invariant($"{run.Premium}")),
        ];
        var plan = PlanSections.BasisOf(run.Plan);
        return plan with { Values = [.. given.Where(each => each.Value.Length > 0), .. plan.Values] };
    }

    private static string DateOf(RatingRun run) =>
        run switch
        {
            { EffectiveDate: { } date } => Invariant($", effective {date:yyyy-MM-dd}"),
            { RatingYear: { } year } => Invariant($", at each risk's anniversary in {year}"),
            _ => "",
        };

    private static void AddWorksheets(Section section, List<ExperienceWorksheet> sheets, ExhibitOptions options)
    {
        var tables = new WorksheetTables(sheets, options.ShowsClaimants);
        section.Tables.AddRange([tables.Mods, .. tables.Lines]);
        section.Pages = sheets.Take(MostWorksheets).Select(sheet => Worksheet(sheet, options));
        if (sheets.Count > MostWorksheets)
        {
            var part = Invariant($"the first {MostWorksheets} of the {sheets.Count:N0} worksheets");
            section.Notes.Add($"A page has {part}. A workbook has the lines of all.");
        }
    }

    private static Section Worksheet(ExperienceWorksheet sheet, ExhibitOptions options)
    {
        var section = new WorksheetPage(sheet, options.ShowsClaimants).ToSection("Worksheet: " + sheet.Id);
        section.Charts = ModCharts.Costs(sheet.ClaimLines, named: false);
        section.Headlines.AddRange([
            (sheet.Run.Plan.Terms.Mod, Invariant($"{sheet.Mod}")),
            ("With no claims", Invariant($"{sheet.MinimumMod}")),
            ("Expected, as counted", Invariant($"{sheet.Rated(new(sheet.ExpectedPrimary, sheet.ExpectedExcess)):N0}")),
            ("Actual, as counted", Invariant($"{sheet.Rated(new(sheet.ActualPrimary, sheet.ActualExcess)):N0}")),
            ("Claims", Column.Figure(sheet.ClaimCount)),
        ]);
        return section;
    }
}
