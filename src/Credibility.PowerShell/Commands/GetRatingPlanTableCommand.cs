namespace Credibility.PowerShell;

/// <summary>Gives a plan's W, B, credibilities and maximum mod by size of risk.</summary>
/// <remarks>
/// <para>
/// With no sizes it gives a banded table for a filing: the plan's own, or bands up to 100 million that end where W changes or B has
/// moved by 2%.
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

    private protected override void Take()
    {
        var plan = PlanFiles.Resolve(this, Plan!);
        WriteAll(
            Expected?.Select(size => PlanTableRow.At(plan, State, (decimal)size, DRatio))
                ?? PlanTableRow.Banded(plan, State, DRatio)
        );
    }
}
