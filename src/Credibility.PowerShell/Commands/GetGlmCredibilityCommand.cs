namespace Credibility.PowerShell;

/// <summary>
/// Estimates each entity from rating factors and covariates, and from its own experience on top of them.
/// </summary>
/// <remarks>
/// <para>
/// An entity's Complement is its prior: a base rate, times the relativity of its level of each factor, times e to the
/// power of each covariate times its coefficient. Each level's relativity is credibility-weighted toward 1, so a thin
/// level moves little and a level with no experience takes 1. The entity's own experience is then weighted against its
/// prior, as in Bühlmann-Straub.
/// </para>
/// <para>
/// Factors and covariates may change from row to row. The prior uses those of the entity's latest period. To price a
/// renewal or a new entity, add its row for the next period with a weight and a loss of zero.
/// </para>
/// <para>
/// The model's Relativities are the rating table. Pipe the estimates or the model to Export-Exhibit to print it.
/// </para>
/// </remarks>
/// <example>
/// Estimate risks with their class as a factor.
/// <code>
/// Get-GlmCredibility experience.csv -Factor Class -Cap 4 | Select-Object -First 5
/// </code>
/// </example>
/// <example>
/// Show the rating table.
/// <code>
/// (Get-GlmCredibility experience.csv -Factor Class -Cap 4 -Summary).Relativities | Select-Object -First 5
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "GlmCredibility")]
[OutputType(typeof(AdjustedEstimate), typeof(GlmModel))]
public sealed class GetGlmCredibilityCommand : FitCommand
{
    /// <summary>The columns of labels that are rating factors, such as territory and vehicle type.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Factor { get; set; }

    /// <summary>
    /// The columns of numbers that the logarithm of the mean is linear in. Give an amount, such as a limit, as its
    /// logarithm.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Covariate { get; set; }

    /// <summary>
    /// The power of the mean that the variance grows with: 1 for claim counts, 2 for claim sizes, and between them for
    /// losses. The default is 1, at which the fitted losses add up to the actual ones.
    /// </summary>
    [Parameter]
    [Number(1, 2)]
    public double Power { get; set; } = 1;

    /// <summary>
    /// Limits each cell's loss as Get-BuhlmannStraub does, and spreads what is cut off over all entities.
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
    /// How the variance between entities is estimated. The default is Iterative, which a few large entities do not
    /// decide. With no factor or covariate it is Unbiased, as in Get-BuhlmannStraub.
    /// </summary>
    [Parameter]
    public Estimator? Estimator { get; set; }

    private protected override void Run()
    {
        if (Poisson && Power != 1)
        {
            Refuse("with -Poisson, whose power is 1", nameof(Power));
        }

        var hasVariables = Factor is not null || Covariate is not null;
        var usualEstimator = hasVariables ? Credibility.Estimator.Iterative : Credibility.Estimator.Unbiased;
        var options = new GlmOptions
        {
            Power = Power,
            Cap = Cap,
            Poisson = Poisson,
            Estimator = Estimator ?? usualEstimator,
        };
        var spec = new PanelSpec
        {
            Factors = Factor ?? [],
            Covariates = Covariate ?? [],
            RowsAreObservations = !Poisson,
        };
        WriteFit(spec, (panel, work) => GlmCredibility.Fit(panel, options, work));
    }
}
