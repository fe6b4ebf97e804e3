using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Gets a built-in rating plan or reads a plan file, and sets its values.</summary>
/// <remarks>
/// <para>
/// With no name it lists the built-in plans. A state's values have no defaults where the plan does not fix them:
/// MissingValues lists those that are still needed. Check a plan against your state's filing before you issue its mods;
/// Unconfirmed lists the rules that most need it.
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
/// <example>
/// Read each state's values by effective date, as they would come from a spreadsheet. The figures are invented.
/// <code>
/// $values = 'State,EffectiveDate,G,SplitPoint,AccidentLimit', 'AL,2026-03-01,10,18500,200000', 'AL,2027-03-01,11,19500,220000'
/// Get-RatingPlan Ncci2024 -StateValue ($values | ConvertFrom-Csv)
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "RatingPlan")]
[OutputType(typeof(RatingPlan))]
public sealed class GetRatingPlanCommand : ReaderCommand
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

    /// <summary>
    /// For Bailey, the split point as a share of expected losses: the most that one claim raises the mod.
    /// </summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? Swing { get; set; }

    /// <summary>
    /// Any keys of a plan file. A nested hashtable is merged with the plan's, and $null removes a key. See
    /// about_Credibility_RatingPlans.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(PlanKeyCompleter))]
    public IDictionary? Set { get; set; }

    /// <summary>
    /// The plan's bands, as paths or objects. The table has From, To and the values of each band, such as Weighting and
    /// Ballast. It may have a State and an EffectiveDate.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Table { get; set; }

    /// <summary>
    /// The values of each state and year, as paths or objects. The table has State, EffectiveDate and any of the plan's
    /// numbers, such as G, SplitPoint and AccidentLimit. A rating takes the newest row on or before its date.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? StateValue { get; set; }

    private static string[] ValueParameters =>
        [nameof(G), nameof(SplitPoint), nameof(AccidentLimit), nameof(SelfRatingPoint), nameof(Swing)];

    private protected override void Take()
    {
        if (Name is null)
        {
            return;
        }

        var plan = PlanFiles.Resolve(this, Name);
        var changes = Changes();
        if (changes.Count > 0)
        {
            plan = plan.With(changes);
        }

        plan = WithTables(plan);
        WarnOfUnusedKeys(plan, [.. changes.Keys.Cast<string>()]);
        PlanCautions.Report(plan, Work);
        WriteObject(plan);
    }

    private protected override void Run()
    {
        if (Name is null && !MyInvocation.ExpectingInput)
        {
            Refuse("without the name of a plan", [.. ValueParameters, nameof(Set), nameof(Table), nameof(StateValue)]);
            WriteAll(PlanFiles.BuiltInNames().Select(name => PlanFiles.Resolve(this, name)));
        }
    }

    private Hashtable Changes()
    {
        var changes = Values.Plain(Set) as Hashtable ?? [];
        foreach (var key in ValueParameters.Where(Given))
        {
            if (changes.Keys.Cast<string>().Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                throw ErrorCode.InvalidParameter.Error($"{key} is given both as a parameter and in -Set.");
            }

            changes[key] = MyInvocation.BoundParameters[key];
        }

        return changes;
    }

    private RatingPlan WithTables(RatingPlan plan)
    {
        if (StateValue is null && Table is null)
        {
            Refuse("without -Table or -StateValue", [.. TableParameters, nameof(Culture)]);
            return plan;
        }

        var reader = NewReader();
        if (StateValue is not null)
        {
            plan = StateValueReader.Apply(plan, reader, RequireInputs(nameof(StateValue), StateValue));
        }

        if (Table is not null)
        {
            plan = BandReader.Apply(plan, reader, RequireInputs(nameof(Table), Table));
        }

        reader.Options.Names.CheckAllUsed();
        return plan;
    }

    private void WarnOfUnusedKeys(RatingPlan plan, string[] changedKeys)
    {
        var unusedInEveryState = plan
            .NewestByState.Select(rules => rules.UnusedKeys.AsEnumerable())
            .Aggregate(Enumerable.Intersect);
        foreach (var key in unusedInEveryState)
        {
            Work.Warn($"The plan {plan.Name} has no use for {key}, which is ignored.");
        }

        // A what-if with one value changed would otherwise give the old mods in silence.
        foreach (var key in changedKeys.Where(plan.IsSetInEveryState))
        {
            Work.Warn($"Every state of the plan {plan.Name} has its own {key}, so the one that was given is not used.");
        }
    }
}
