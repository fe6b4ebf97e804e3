namespace Credibility.PowerShell;

/// <summary>Estimates several correlated frequencies at once, by the method of Couret and Venter.</summary>
/// <remarks>
/// <para>
/// Each measure is a count per unit of the base count that -Weight names, such as deaths per temporary total claim. A
/// rare measure borrows strength from the common ones that move with it. There is one estimate for each Id and measure.
/// </para>
/// </remarks>
/// <example>
/// Estimate each class's injury types within its hazard group.
/// <code>
/// Get-MultivariateCredibility injuries.csv -Measure Fatal, PT, Major, Minor -Weight TT -Within HazardGroup |
///     Select-Object -First 8
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "MultivariateCredibility")]
[OutputType(typeof(MultivariateEstimate), typeof(MultivariateModel))]
public sealed class GetMultivariateCredibilityCommand : FitCommand
{
    /// <summary>The columns of counts.</summary>
    [Parameter(Mandatory = true)]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Measure { get; set; } = [];

    /// <summary>
    /// Sample is the paper's estimator of the covariances between measures, and the default. Unbiased takes their
    /// chance covariance out.
    /// </summary>
    [Parameter]
    public CovarianceEstimator Covariance { get; set; }

    private protected override void Run() =>
        WriteFit(new() { Measures = Measure }, (panel, work) => MultivariateCredibility.Fit(panel, Covariance, work));
}
