namespace Credibility.Reports;

/// <summary>What a night published, for the morning.</summary>
internal static class PublishingSections
{
    public static Section Of(List<PublishedRun> runs) => runs is [var only] ? Morning(only) : History(runs);

    private static Section History(List<PublishedRun> runs) =>
        new("Published runs") { Tables = { new ExhibitTable<PublishedRun>("Runs", runs).WithProperties() } };

    private static Section Morning(PublishedRun run)
    {
        var section = History([run]);
        section.Title = Invariant($"Run {run.Run}: {(run.IsPublished ? "published" : "refused")}");
        section.Tables[0].Shown = Media.Everywhere & ~Media.Page;
        var date = run.EffectiveDate is { } day ? Invariant($", for mods from {day:yyyy-MM-dd}") : "";
        section.Notes.Add(Invariant($"Run at {run.Time:yyyy-MM-dd HH:mm} UTC, under the plan {run.Plan}{date}."));
        var ofBook = run.Findings.Where(finding => finding.Id is null).Select(finding => finding.Message);
        if (!run.IsPublished)
        {
            var stands = run.RunInForce is { } earlier ? Invariant($" The mods of run {earlier} stand.") : "";
            section.Cautions.AddRange(["Nothing was published." + stands, .. ofBook]);
            return section;
        }

        section.Notes.AddRange(ofBook);
        section.Headlines.AddRange([
            ("Risks with a mod", Column.Figure(run.RiskCount)),
            ("New", Column.Figure(run.NewCount)),
            ("Changed", Column.Figure(run.ChangedCount)),
            ("Held", Column.Figure(run.HeldCount)),
        ]);
        if (run.ModifiedPremium is { } premium)
        {
            section.Headlines.Add(("Modified premium", Invariant($"{premium:N0}")));
            section.Headlines.Add(("Change from the mods", Invariant($"{run.PremiumChange:+#,0;-#,0;0}")));
        }

        section.Tables.AddRange([
            Risks("Held", run, areHeld: true),
            Moves(run),
            Risks("Accepted", run, areHeld: false),
        ]);
        section.Tables.RemoveAll(table => table.Rows.Count == 0);
        if (run.HeldCount > 0)
        {
            section.Remarks.Add(
                "A held risk keeps its last good mod, if it has one, until its feed is mended or it is accepted."
            );
        }

        return section;
    }

    private static ExhibitTable<PublishedMove> Moves(PublishedRun run)
    {
        const string Mod = "0.00##";
        var table = new ExhibitTable<PublishedMove>("Largest moves", run.LargestMoves) { Shown = Media.NotInCsv };
        table.Column("Id", move => move.Id);
        table.Column("PriorMod", move => move.PriorMod, format: Mod);
        table.Column("Mod", move => move.Mod, format: Mod);
        table.Column("Change", move => move.Change, format: Mod);
        table.Optional("PremiumChange", move => move.PremiumChange, format: NumberFormats.Whole);
        table.Column("MainCause", move => move.MainCause).IsProse = true;
        return table;
    }

    private static ExhibitTable<RunFinding> Risks(string name, PublishedRun run, bool areHeld)
    {
        var findings = run.Findings.Where(finding => finding.Id is not null && finding.Held == areHeld).ToList();
        var table = new ExhibitTable<RunFinding>(name, findings) { Shown = Media.NotInCsv };
        table.Column("Id", finding => finding.Id);
        table.Column("Reason", finding => finding.Message).IsProse = true;
        return table;
    }
}
