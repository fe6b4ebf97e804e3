namespace Credibility.PowerShell;

/// <summary>Gives a plan's W, B, credibilities and maximum mod by size of risk.</summary>
/// <remarks>
/// <para>
/// With no sizes it gives a banded table for a filing: the plan's own, or bands up to 100 million that end where W
/// changes or B has moved by 2%.
/// </para>
/// </remarks>
/// <example>
/// Show three sizes of Mahler's exhibit.
/// <code>
/// Get-RatingPlan Ncci1991 -G 2 | Get-RatingPlanTable -Expected 10000, 100000, 1000000 -DRatio 0.3
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "RatingPlanTable")]
[OutputType(typeof(PlanTableRow))]
public sealed class GetRatingPlanTableCommand : CredibilityCommand
{
    /// <summary>A plan from Get-RatingPlan, the name of a built-in one, or the path of a plan file.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ArgumentCompleter(typeof(PlanCompleter))]
    public object? Plan { get; set; }

    /// <summary>The sizes, in expected losses.</summary>
    [Parameter(Position = 1)]
    [Number(0, Money.Most, AboveLeast = true)]
    public double[]? Expected { get; set; }

    /// <summary>The D-ratio by which the two credibilities are averaged.</summary>
    [Parameter]
    [Number(0, 1)]
    public double? DRatio { get; set; }

    /// <summary>The state, for a plan that has several.</summary>
    [Parameter]
    public string? State { get; set; }

    /// <summary>The rating date, for a plan whose values go by date. By default the newest values are shown.</summary>
    [Parameter]
    [Date]
    public DateTime? EffectiveDate { get; set; }

    private protected override void Take()
    {
        var plan = PlanFiles.Resolve(this, Plan!);
        if (!plan.HasStates)
        {
            WarnUnused("with a plan that has no states", nameof(State));
        }

        if (!plan.DependsOnDate)
        {
            Refuse("with a plan whose values do not go by date", nameof(EffectiveDate));
        }

        var date = DateAttribute.Settle(EffectiveDate, nameof(EffectiveDate), culture: null, Work);
        var table = new PlanTable(plan, plan.RulesFor(State, date), DRatio);
        WriteAll(Expected?.Select(size => table.At((decimal)size)) ?? table.Banded());
    }
}
