namespace Credibility.PowerShell;

/// <summary>Tunes credibility on held-out periods, and estimates the next one.</summary>
/// <remarks>
/// <para>
/// Each held-out period is predicted from the earlier ones alone. With -Tune, the named parameters take the values that
/// would have predicted best, as Heckman proposes. The estimates use all periods.
/// </para>
/// <para>
/// With no -Tune the model is chosen from the data: the variance power for any rating variables, a cap on large losses,
/// the period effect, K and the decay. The model's Reason says what was chosen. That choice may improve from one
/// release to the next, so name -Tune where a result must stay the same.
/// </para>
/// </remarks>
/// <example>
/// Let the data choose.
/// <code>
/// Optimize-Credibility experience.csv -Summary
/// </code>
/// </example>
/// <example>
/// Add a rating factor, and read what was chosen.
/// <code>
/// (Optimize-Credibility experience.csv -Factor Class -Summary).Reason
/// </code>
/// </example>
/// <example>
/// Reproduce Heckman's exhibit, and its minimum.
/// <code>
/// Optimize-Credibility treaties.csv -Holdout 1 -Scan 0, 0.1, 1, 10, Infinity
/// Optimize-Credibility treaties.csv -Holdout 1 -Tune K -Summary
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Optimize, "Credibility")]
[OutputType(typeof(CredibilityEstimate), typeof(TunedModel), typeof(ScanPoint))]
public sealed class OptimizeCredibilityCommand : FitCommand
{
    /// <summary>The parameters to tune on the hold-out loss. The others keep the values of Bühlmann-Straub.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public TuningParameter[]? Tune { get; set; }

    /// <summary>The number of periods to hold out. By default up to four, leaving at least one to fit on.</summary>
    [Parameter]
    [Number(1, 1e6, Whole = true)]
    public int? Holdout { get; set; }

    /// <summary>
    /// The label columns of a hierarchy, top first. Tuning K then tunes each class's K and the K above.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Level { get; set; }

    /// <summary>Values of K, for each of which the hold-out loss is given in place of estimates.</summary>
    [Parameter]
    [Number(0, double.PositiveInfinity)]
    public double[]? Scan { get; set; }

    /// <summary>With -Level, gives the estimates of the upper levels too, before those of the lowest.</summary>
    [Parameter]
    public SwitchParameter AllLevels { get; set; }

    /// <summary>The columns of labels that are rating factors, as in Get-GlmCredibility.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Factor { get; set; }

    /// <summary>The columns of numeric covariates, as in Get-GlmCredibility.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Covariate { get; set; }

    private protected override void Run()
    {
        if (Level is null)
        {
            Refuse("without -Level", nameof(AllLevels));
        }
        else
        {
            Refuse("with -Level. Give the upper levels as factors instead", nameof(Factor), nameof(Covariate));
        }

        var spec = new PanelSpec
        {
            NeedsPeriod = true,
            Levels = Level ?? [],
            Factors = Factor ?? [],
            Covariates = Covariate ?? [],
        };
        if (Scan is not null)
        {
            Refuse("with -Scan", nameof(Level), nameof(Within), nameof(Summary), nameof(Confidence));
            WriteAll(CredibilityTuner.Scan(ReadPanel(spec), Scan, new(Tune, Holdout), Work));
            return;
        }

        var panel = ReadPanel(spec);
        var options = new TuningOptions(Tune, Holdout, Hierarchical: panel.Levels.Length > 1);
        WriteFitOf(panel, (each, work) => CredibilityTuner.Fit(each, options, work), AllLevels);
    }
}
