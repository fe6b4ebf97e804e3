namespace Credibility.PowerShell;

/// <summary>Estimates entities within classes within groups, to any depth.</summary>
/// <remarks>
/// <para>
/// Each node's estimate is drawn toward its parent's. A label need be unique only within its parent.
/// </para>
/// </remarks>
/// <example>
/// Estimate risks within classes.
/// <code>
/// Get-HierarchicalCredibility experience.csv -Level Class, Risk | Select-Object -First 5
/// </code>
/// </example>
/// <example>
/// Show the classes' own estimates.
/// <code>
/// Get-HierarchicalCredibility experience.csv -Level Class, Risk -AllLevels | Where-Object Level -eq Class
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "HierarchicalCredibility")]
[OutputType(typeof(HierarchicalEstimate), typeof(HierarchicalModel))]
public sealed class GetHierarchicalCredibilityCommand : FitCommand
{
    /// <summary>The label columns, top first. The last is the Id, unless -Id names one below it.</summary>
    [Parameter(Mandatory = true)]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Level { get; set; } = [];

    /// <summary>
    /// How each level's variance is estimated. PerClass gives each parent of the lowest level its own K. The default is
    /// BuhlmannGisler.
    /// </summary>
    [Parameter]
    public HierarchicalEstimator Estimator { get; set; }

    /// <summary>A credibility constant for each level, top first, in units of weight.</summary>
    [Parameter]
    [Number(0, double.PositiveInfinity)]
    public double[]? K { get; set; }

    /// <summary>The collective mean, in place of the estimated one.</summary>
    [Parameter]
    [Number]
    public double? Mean { get; set; }

    /// <summary>Gives the estimates of the upper levels too, before those of the lowest.</summary>
    [Parameter]
    public SwitchParameter AllLevels { get; set; }

    private protected override void Run()
    {
        if (K is not null)
        {
            Refuse("when -K is given", nameof(Estimator));
        }

        WriteFit(
            new() { Levels = Level },
            (panel, work) => HierarchicalCredibility.Fit(panel, new(Estimator, K, Mean), work),
            AllLevels
        );
    }
}
