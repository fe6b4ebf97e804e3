using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Gets a built-in rating plan or reads a plan file, and sets its values.</summary>
/// <remarks>
/// <para>
/// With no name it lists the built-in plans. A state's values have no defaults where the plan does not fix them: MissingValues lists
/// those that are still needed. Check a plan against your state's filing before you issue its mods; Unconfirmed lists the rules that
/// most need it.
/// </para>
/// </remarks>
/// <example>
/// List the built-in plans.
/// <code>
/// Get-RatingPlan
/// </code>
/// </example>
/// <example>
/// Give a plan one state's values.
/// <code>
/// Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000 | Format-List
/// </code>
/// </example>
/// <example>
/// Give it two states'.
/// <code>
/// Get-RatingPlan Ncci2024 -Set @{ States = @{
///     AL = @{ G = 10; SplitPoint = 18500; AccidentLimit = 200000 }
///     GA = @{ G = 14; SplitPoint = 24000; AccidentLimit = 280000 }
/// } }
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "RatingPlan")]
[OutputType(typeof(RatingPlan))]
public sealed class GetRatingPlanCommand : CredibilityCommand
{
    /// <summary>The name of a built-in plan, the path of a .psd1 file, or a plan to change.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    [ArgumentCompleter(typeof(PlanCompleter))]
    [ValidateNotNullOrEmpty]
    [Alias("Path", "LiteralPath", "Plan")]
    public object? Name { get; set; }

    /// <summary>The state's average claim, in thousands.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? G { get; set; }

    /// <summary>The most of a claim that is primary.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? SplitPoint { get; set; }

    /// <summary>The most that one claim counts.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? AccidentLimit { get; set; }

    /// <summary>For NcciPrior, the expected losses at which a risk is fully credible.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? SelfRatingPoint { get; set; }

    /// <summary>For Bailey, the split point as a share of expected losses: the most that one claim raises the mod.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? Swing { get; set; }

    /// <summary>Any keys of a plan file. A nested hashtable is merged with the plan's, and $null removes a key. See about_Credibility_RatingPlans.</summary>
    [Parameter]
    public IDictionary? Set { get; set; }

    private static string[] StateValues =>
        [nameof(G), nameof(SplitPoint), nameof(AccidentLimit), nameof(SelfRatingPoint), nameof(Swing)];

    private protected override void Take()
    {
        if (Name is null)
        {
            return;
        }

        var plan = PlanFiles.Resolve(this, Name);
        var changes = Set is null ? [] : (Hashtable)Values.Plain(Set)!;
        foreach (var key in StateValues.Where(Given))
        {
            changes[key] = !changes.Keys.Cast<string>().Contains(key, StringComparer.OrdinalIgnoreCase)
                ? MyInvocation.BoundParameters[key]
                : throw ErrorCode.InvalidParameter.Error($"{key} is given both as a parameter and in -Set.");
        }

        plan = changes.Count == 0 ? plan : plan.With(changes);
        foreach (
            var key in plan.AllRules.Select(rules => rules.UnusedKeys.AsEnumerable()).Aggregate(Enumerable.Intersect)
        )
        {
            Work.Warn($"The plan {plan.Name} has no use for {key}, which is ignored.");
        }

        PlanCautions.Report(plan, Work);
        WriteObject(plan);
    }

    private protected override void Run()
    {
        if (Name is null && !MyInvocation.ExpectingInput)
        {
            Refuse("without the name of a plan", [.. StateValues, nameof(Set)]);
            WriteAll(PlanFiles.BuiltInNames().Select(name => PlanFiles.Resolve(this, name)));
        }
    }
}
