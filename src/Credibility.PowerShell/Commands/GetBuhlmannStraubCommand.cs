namespace Credibility.PowerShell;

/// <summary>Estimates each entity by Bühlmann-Straub credibility.</summary>
/// <remarks>
/// <para>
/// An entity's estimate is its own mean ratio, under the credibility Z = weight / (weight + K), with the rest of the
/// weight on the collective mean. K is estimated from the table. Rows of one Id and period are summed, so a table of
/// risks is fitted by class with -Id Class.
/// </para>
/// <para>
/// State premium at rates that were not made from this same experience. Rates that were understate the differences
/// between classes, and so the credibility.
/// </para>
/// </remarks>
/// <example>
/// Fit Bühlmann and Straub's treaties.
/// <code>
/// Get-BuhlmannStraub treaties.csv
/// </code>
/// </example>
/// <example>
/// Fit by class with the ISO correction, and show only the model.
/// <code>
/// Get-BuhlmannStraub experience.csv -Id Class -Correction Iso -Summary
/// </code>
/// </example>
/// <example>
/// Cap large losses, and show each estimate's 90% interval.
/// <code>
/// Get-BuhlmannStraub experience.csv -Id Class -Cap 2 -Confidence 0.9 |
///     Select-Object Id, Estimate, Lower, Upper -First 5
/// </code>
/// </example>
/// <example>
/// Give recent years more weight.
/// <code>
/// Get-BuhlmannStraub treaties.csv -Decay 0.9 | Select-Object Id, Z, PeriodWeights
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "BuhlmannStraub")]
[OutputType(typeof(CredibilityEstimate), typeof(BuhlmannStraubModel))]
public sealed class GetBuhlmannStraubCommand : FitCommand
{
    /// <summary>How the variance between entities is estimated. The default is Unbiased.</summary>
    [Parameter]
    public Estimator Estimator { get; set; }

    /// <summary>Iso corrects Z for the bias of an estimated K. It needs more than three entities.</summary>
    [Parameter]
    public Correction Correction { get; set; }

    /// <summary>The credibility constant, in place of the estimated one.</summary>
    [Parameter]
    [Number(0, double.PositiveInfinity)]
    public double? K { get; set; }

    /// <summary>The collective mean, in place of the estimated one.</summary>
    [Parameter]
    [Number]
    public double? Mean { get; set; }

    /// <summary>
    /// The correlation of an entity's true mean from one period to the next. Below 1, recent periods count more, and
    /// the estimate is of the period after the last. The default is 1.
    /// </summary>
    [Parameter]
    [Number(0, 1)]
    public double Decay { get; set; } = 1;

    /// <summary>
    /// Variance that does not shrink with weight, in units of the between variance. It keeps even the largest entity
    /// from full credibility.
    /// </summary>
    [Parameter]
    [Number(0)]
    public double VarianceFloor { get; set; }

    /// <summary>Counts each cell's ratio once, whatever its weight: Bühlmann's model.</summary>
    [Parameter]
    public SwitchParameter Unweighted { get; set; }

    /// <summary>
    /// Limits each cell's loss to its fitted loss e, plus this many times the square root of e x the average e. What
    /// is cut off is spread over all entities in proportion. A smaller number cuts more; 1 to 5 is usual.
    /// </summary>
    [Parameter]
    [Number(0, AboveLeast = true)]
    public double? Cap { get; set; }

    /// <summary>
    /// Takes the losses as Poisson claim counts, whose within variance is their mean. One period is then enough.
    /// </summary>
    [Parameter]
    public SwitchParameter Poisson { get; set; }

    /// <summary>
    /// The column of each entity's own complement, such as its present pure premium. The fit is then of the ratio over
    /// the complement, weighted by weight x complement, and the complements are scaled to the level of the experience.
    /// -Mean 1 takes them as they are.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Complement { get; set; }

    private protected override void Run()
    {
        if (Unweighted && (Poisson || Complement is not null))
        {
            Refuse("with -Poisson or -Complement, which need the weights", nameof(Unweighted));
        }

        if (K is not null)
        {
            Refuse("when -K is given", nameof(Estimator));
        }

        var options = new BuhlmannStraubOptions
        {
            Estimator = Estimator,
            Correction = Correction,
            K = K,
            Mean = Mean,
            Decay = Decay,
            VarianceFloor = VarianceFloor,
            Cap = Cap,
            Poisson = Poisson,
            HasComplements = Complement is not null,
        };
        var spec = new PanelSpec
        {
            Unweighted = Unweighted,
            NeedsPeriod = Decay != 1,
            Covariates = Complement is null ? [] : [Complement],
        };
        WriteFit(spec, (panel, work) => BuhlmannStraub.Fit(panel, options, work));
    }
}
