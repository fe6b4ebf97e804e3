namespace Credibility.PowerShell;

/// <summary>A cmdlet that takes a plan with exposure, claims and rates. Tables from -Path or the pipeline are told apart by their headers.</summary>
public abstract class RatingCommand : TableCommand
{
    private protected RatingCommand() { }

    /// <summary>A plan from Get-RatingPlan, the name of a built-in one, or the path of a plan file.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(PlanCompleter))]
    [ValidateNotNullOrEmpty]
    public object? Plan { get; set; }

    /// <summary>Paths or objects: Id, Period or PolicyDate, and either Class and Payroll or Expected and ExpectedPrimary.</summary>
    [Parameter]
    public object? Exposure { get; set; }

    /// <summary>Paths or objects: Id, a period or date, and Incurred. Give @() to say that there are no claims.</summary>
    [Parameter]
    public object? Claim { get; set; }

    /// <summary>Paths or objects: Class, ELR and DRatio.</summary>
    [Parameter]
    public object? Rate { get; set; }

    private protected override bool MixesKinds => true;

    private protected RatingPlan RequirePlan()
    {
        var plan = PlanFiles.Resolve(
            this,
            Plan ?? throw ErrorCode.InvalidParameter.Error($"-Plan is needed. Get-RatingPlan lists the built-in plans.")
        );
        plan.WarnOfUnits(Work);
        return plan;
    }

    private protected bool HasBookParameters => Given(nameof(Exposure)) || Given(nameof(Claim)) || Given(nameof(Rate));

    private protected Book ReadBook(List<Input> others)
    {
        var inputs = new BookInputs(
            Inputs(nameof(Exposure), Exposure),
            Inputs(nameof(Claim), Claim),
            Inputs(nameof(Rate), Rate)
        );
        foreach (var input in others)
        {
            var (kind, name) = BookReader.KindOf(NewReader(), input);
            inputs[
                kind != RecordKind.Experience
                    ? kind
                    : throw ErrorCode.InvalidInput.Error(
                        $"{name} does not look like exposure, claims or rates. Say which it is, with -Exposure, -Claim or -Rate.",
                        name
                    )
            ]
                .Add(input);
        }

        if (inputs.Exposure.Count > 0 && inputs.Claims.Count == 0 && (!Given(nameof(Claim)) || Claim is null))
        {
            Work.Warn(
                $"No claims were given, so every risk is rated as having none. Give -Claim @() if that is meant."
            );
        }

        return BookReader.Read(NewReader(), inputs);
    }

    /// <summary>The one table that was given in place of exposure and claims, where it already holds primary and excess losses.</summary>
    private protected bool IsSplitTable(List<Input> tables)
    {
        var exposure = tables.Count > 0 || Given(nameof(Claim)) ? [] : Inputs(nameof(Exposure), Exposure);
        if (exposure.Count > 0 && HistoryReader.IsSplit(NewReader(), exposure[0]))
        {
            tables.AddRange(exposure);
            return true;
        }

        return !HasBookParameters && tables.Count > 0 && HistoryReader.IsSplit(NewReader(), tables[0]);
    }

    /// <summary>Expected, primary and excess losses by risk and period.</summary>
    private protected Panel ReadHistory(List<Input> tables) =>
        SplitHistory(tables) ?? new BookRater(ReadBook(tables), new(RequirePlan()), Work).History();

    /// <summary>The same from a table that already holds them; null for any other.</summary>
    private protected Panel? SplitHistory(List<Input> tables) =>
        IsSplitTable(tables) ? HistoryReader.Read(NewReader(), tables) : null;
}
