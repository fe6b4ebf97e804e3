namespace Credibility.PowerShell;

/// <summary>Tests a plan against Perryman's axioms and Bailey's criteria.</summary>
/// <remarks>
/// <para>
/// The plan's unrounded curves are tested on sizes from 100 to a billion, and a stepped table where each band begins.
/// There is a row for each test, with the first size at which it fails, and a row for the largest swing from one claim.
/// </para>
/// </remarks>
/// <example>
/// Test a state's plan.
/// <code>
/// Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000 | Test-RatingPlan
/// </code>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "RatingPlan")]
[OutputType(typeof(PlanTestResult))]
public sealed class TestRatingPlanCommand : CredibilityCommand
{
    /// <summary>A plan from Get-RatingPlan, the name of a built-in one, or the path of a plan file.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ArgumentCompleter(typeof(PlanCompleter))]
    public object? Plan { get; set; }

    /// <summary>
    /// The most that one claim may raise a mod, such as 0.25. Without it the swing is reported and passes.
    /// </summary>
    [Parameter]
    [Number(0)]
    public double? MaximumSwing { get; set; }

    private protected override void Take() => WriteAll(PlanAxioms.Test(PlanFiles.Resolve(this, Plan!), MaximumSwing));
}
