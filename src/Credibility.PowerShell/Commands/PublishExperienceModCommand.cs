using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>Rates a book, holds the risks whose data looks wrong, and adds the mods to a store.</summary>
/// <remarks>
/// <para>
/// Each risk is judged by the cause of its change since its last good night. New claims, reserves, audits and new risks
/// are published. A risk keeps its last mod, and is listed as held, if it vanished, lost most of its claims, had claims
/// or payroll scaled or doubled, took a rate that changed under the same date, or cannot be rated.
/// </para>
/// <para>
/// Where the whole book is off, nothing is published, and the error is BookRefused. While another job is publishing to
/// the store, the error is StoreLocked. -WhatIf gives the run that would be published, and writes nothing.
/// </para>
/// </remarks>
/// <example>
/// Publish a book for 2027, and list the risks that are held.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $run = Publish-ExperienceMod -Store mods -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -EffectiveDate 2027-01-01
/// $run
/// $run.Findings | Where-Object Held
/// </code>
/// </example>
[Cmdlet(VerbsData.Publish, "ExperienceMod", DefaultParameterSetName = TableSet, SupportsShouldProcess = true)]
[OutputType(typeof(PublishedRun))]
public sealed class PublishExperienceModCommand : DatedRatingCommand
{
    /// <summary>The store's folder. A new or empty folder becomes a store.</summary>
    [Parameter(Mandatory = true)]
    [ValidateNotNullOrEmpty]
    public string Store { get; set; } = "";

    /// <summary>
    /// The Ids whose data is right, however it looks. They are published, and later nights are judged against this one.
    /// One that has vanished or cannot be rated is left with no mod.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public string[]? Accept { get; set; }

    /// <summary>Accepts the whole book, and every risk but those that cannot be rated.</summary>
    [Parameter]
    public SwitchParameter AcceptChanges { get; set; }

    /// <summary>Keeps only this many of the newest runs, and the one in force. By default all are kept.</summary>
    [Parameter]
    [Number(1, 1e9, Whole = true)]
    public int? Keep { get; set; }

    /// <summary>Keeps these columns of the exposure on each mod, as Get-ExperienceMod does.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Carry { get; set; }

    private protected override bool SkipsBadCellsOfRisks => true;

    private protected override void Run()
    {
        Refuse("in publishing, which takes the whole book", nameof(Only));
        var run = NewRun(RequirePlan(), worksheets: false) with { Carry = CarriedMembers.NamesOf(Carry ?? []) };
        var folder = new StoreFolder(Paths.Unresolved(this, Store));

        // The lock comes before the feeds are read, so that an older feed can never follow a newer one.
        using var writer = ShouldProcess(folder.FullName) ? new StoreWriter(folder, Work) : null;
        var store = new StoreReader(folder, PlanText.Read, Work);
        var options = new NightOptions(Accept ?? [], AcceptChanges) { SkipsInvalid = SkipInvalid };
        var terms = RatingTerms.Of(run, PlanText.Write(run.Plan));
        var night = new Night(store.LastRun + 1, DateTime.UtcNow, terms, LastOf(store), options);
        var publication = Judge(night, run, refused => writer?.Add(refused, Keep));
        writer?.Add(publication, Keep);
        Report(publication.Run);
    }

    private Publication? LastOf(StoreReader store)
    {
        try
        {
            return store.InForce();
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.StoreDamaged && AcceptChanges)
        {
            Work.Warn($"{FirstSentence(error.Message)} This run goes on from the last good one.");
            return store.LastGood();
        }
    }

    private Publication Judge(Night night, RatingRun run, Action<Publication> record)
    {
        try
        {
            var tables = OptionalTables();
            if (TotalsInputs(tables) is not null)
            {
                throw ErrorCode.InvalidParameter.Error(
                    $"A table of totals has no claims to judge. Give -Exposure and -Claim."
                );
            }

            var publication = night.Judge(ReadBook(tables, run), run, Work);
            Work.ReleaseDoubts();
            return publication;
        }
        catch (CredibilityException error) when (error.Code != ErrorCode.InvalidParameter)
        {
            // The message may quote a path or a cell, which a store must not hold.
            record(night.Refuse(run, [$"The feeds could not be rated, with the error {error.Code}."], []));
            throw;
        }
    }

    private void Report(PublishedRun run)
    {
        if (!run.IsPublished)
        {
            const string Advice = "If the book is right, publish it with -AcceptChanges.";
            throw ErrorCode.BookRefused.Error($"Nothing was published. {string.Join(" ", run.Findings)} {Advice}", run);
        }

        if (run.HeldCount > 0)
        {
            var ids = Listed(run.Findings.Where(finding => finding.Held).Select(finding => finding.Id ?? ""));
            Work.Warn($"Held {Counted(run.HeldCount, "risk")}: {ids}. The run's Findings give the reasons.");
        }

        WriteObject(run);
    }
}
