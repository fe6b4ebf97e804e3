using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>Gives the mods of a published run, their worksheets, or why they moved.</summary>
/// <remarks>
/// <para>
/// A held risk has its last good mod, with Held and HoldReason. All comes from the store, so the feeds and the plan are
/// not needed.
/// </para>
/// </remarks>
/// <example>
/// Show one risk's worksheet as it was published.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $null = Publish-ExperienceMod -Store mods -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -EffectiveDate 2027-01-01
/// Get-PublishedMod mods -Only R0003 -Worksheet
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "PublishedMod")]
[OutputType(typeof(PublishedMod), typeof(ExperienceWorksheet), typeof(ModChange))]
public sealed class GetPublishedModCommand : StoreCommand
{
    /// <summary>The run's number. By default it is the latest that was published.</summary>
    [Parameter]
    [Number(1, 1e9, Whole = true)]
    public new int? Run { get; set; }

    /// <summary>Gives only these Ids. One that has no mod in the run is a non-terminating error.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Only { get; set; }

    /// <summary>Gives each mod with its class lines and claim lines, as it was rated.</summary>
    [Parameter]
    public SwitchParameter Worksheet { get; set; }

    /// <summary>
    /// Gives a line for each claim and year that moved a mod since the run before, as Compare-ExperienceMod -Detail
    /// does.
    /// </summary>
    [Parameter]
    public SwitchParameter Change { get; set; }

    private protected override void Read(StoreReader store)
    {
        if (Change)
        {
            Refuse("with -Change", nameof(Worksheet));
        }

        var publication = Run is { } number ? store.Of(number) : store.InForce();
        var risks = Chosen(
            publication ?? throw ErrorCode.RunNotFound.Error($"Nothing has been published to {Store}.", Store)
        );
        if (Change)
        {
            WriteAll(PublishedResults.ChangesOf(risks, Work));
            return;
        }

        var carried = new Dictionary<RatedBook, CarriedMembers>();
        foreach (var risk in risks)
        {
            var book = risk.Rating.Book;
            if (!carried.TryGetValue(book, out var members))
            {
                carried[book] = members = new(book.Run.Carry, book.Book.Exposures.Carried);
            }

            WriteObject(members.AddTo(Worksheet ? WorksheetOf(risk) : PublishedResults.ModOf(risk, Work)));
        }
    }

    private ExperienceWorksheet WorksheetOf(PublishedRisk risk)
    {
        var sheet = PublishedResults.WorksheetOf(risk.Rating, Work);
        var properties = PSObject.AsPSObject(sheet).Properties;
        properties.Add(new PSNoteProperty(nameof(PublishedMod.Held), risk.Hold is not null));
        properties.Add(new PSNoteProperty(nameof(PublishedMod.HoldReason), risk.Hold?.Reason));
        properties.Add(new PSNoteProperty(nameof(PublishedMod.RatedInRun), risk.Rating.Book.Number));
        return sheet;
    }

    private IReadOnlyList<PublishedRisk> Chosen(Publication publication)
    {
        if (Only is null)
        {
            return publication.Risks;
        }

        var wanted = new HashSet<string>(Only.Select(id => id.Trim()), StringComparer.OrdinalIgnoreCase);
        var chosen = publication.Risks.Where(risk => wanted.Remove(risk.Id)).ToList();
        foreach (var id in wanted)
        {
            var reason = publication.Run.Findings.FirstOrDefault(finding =>
                id.Equals(finding.Id, StringComparison.OrdinalIgnoreCase)
            );
            var why = reason?.Message ?? "Check the Id.";
            Work.Fail(ErrorCode.NothingMatched.Error($"'{id}' has no mod in run {publication.Run.Run}. {why}", id));
        }

        return chosen;
    }
}
