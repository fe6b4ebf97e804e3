namespace Credibility.PowerShell;

/// <summary>
/// A cmdlet that takes a plan with exposure, claims and rates. Tables from -Path or the pipeline are told apart by
/// their headers.
/// </summary>
public abstract class RatingCommand : TableCommand
{
    private protected RatingCommand() { }

    /// <summary>
    /// The rating plan: one from Get-RatingPlan, the name of a built-in one, or the path of a plan file.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(PlanCompleter))]
    [ValidateNotNullOrEmpty]
    public object? Plan { get; set; }

    /// <summary>
    /// The payroll, as paths or objects. It has Id, a Period or PolicyDate, and either Class with Payroll or Hours, or
    /// Expected with ExpectedPrimary.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    public object? Exposure { get; set; }

    /// <summary>
    /// The loss run, as paths or objects. It has Id, a period or date, and Incurred. Give @() for no claims.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    public object? Claim { get; set; }

    /// <summary>The expected loss rates, as paths or objects. They have Class, ELR and DRatio.</summary>
    [Parameter(ParameterSetName = TableSet)]
    public object? Rate { get; set; }

    /// <summary>
    /// Rates all the rows as one risk of this name, as for an employer whose files have only yearly policy numbers.
    /// Tables with no employer column are one risk without it.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    public string? RiskName { get; set; }

    /// <summary>
    /// Rates only these Ids of the book. The tables are still read whole. An Id that the book lacks is a
    /// non-terminating error.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    public string[]? Only { get; set; }

    private protected override bool MixesKinds => true;

    private protected bool HasBookParameters => Given(nameof(Exposure)) || Given(nameof(Claim)) || Given(nameof(Rate));

    private protected RatingPlan RequirePlan()
    {
        if (Plan is null)
        {
            throw ErrorCode.InvalidParameter.Error($"-Plan is needed. Get-RatingPlan lists the built-in plans.");
        }

        var plan = PlanFiles.Resolve(this, Plan);
        PlanCautions.Report(plan, Work);
        return plan;
    }

    /// <summary>The tables of -Exposure, -Claim and -Rate.</summary>
    private protected BookInputs NamedInputs() =>
        new(Inputs(nameof(Exposure), Exposure), Inputs(nameof(Claim), Claim), Inputs(nameof(Rate), Rate))
        {
            RiskName = RiskName,
            Only = Only,
        };

    /// <summary>
    /// The table that was given in place of exposure and claims, if it already has primary and excess losses.
    /// </summary>
    private protected BookInputs? TotalsInputs(List<Input> tables)
    {
        var isOnlyExposure = tables.Count == 0 && !Given(nameof(Claim));
        var candidates = isOnlyExposure ? Inputs(nameof(Exposure), Exposure) : tables;
        if (candidates.Count == 0 || (!isOnlyExposure && HasBookParameters))
        {
            return null;
        }

        return HistoryReader.IsSplit(NewReader(), candidates[0])
            ? new(candidates, [], [])
            {
                AreTotals = true,
                RiskName = RiskName,
                Only = Only,
            }
            : null;
    }

    /// <param name="tables">Those of -Path and the pipeline.</param>
    private protected Book ReadBook(List<Input> tables, RatingRun run)
    {
        var inputs = NamedInputs();
        foreach (var input in tables)
        {
            if (!inputs.TryAdd(NewReader(), input))
            {
                const string Advice = "Say which it is, with -Exposure, -Claim or -Rate.";
                throw ErrorCode.InvalidInput.Error(
                    $"{input.Name} does not look like exposure, claims or rates. {Advice}",
                    input.Name
                );
            }
        }

        if (inputs.Exposure.Count > 0 && inputs.Claims.Count == 0 && Claim is null)
        {
            Work.Report(BookReader.ClaimsNotGiven);
        }

        return BookReader.Read(NewReader(), inputs, run);
    }

    /// <summary>Expected, primary and excess losses by risk and period.</summary>
    private protected Panel ReadHistory(List<Input> tables)
    {
        if (TotalsInputs(tables) is { } totals)
        {
            return ReadHistory(totals);
        }

        var run = new RatingRun(RequirePlan());
        var book = new AssembledBook(ReadBook(tables, run), run, Work, RatingDepth.Losses);
        return RiskHistory.ToPanel(book.Histories(), book.Run.Sources, Work);
    }

    private protected Panel ReadHistory(BookInputs totals)
    {
        const string Reason = "with a table that already has primary and excess losses";
        Refuse(Reason, nameof(Only));
        WarnUnused(Reason, nameof(Plan), nameof(Rate), nameof(RiskName));
        return HistoryReader.Read(NewReader(), totals.Exposure);
    }
}
