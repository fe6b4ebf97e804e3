namespace Credibility.PowerShell;

/// <summary>Estimates each entity's trend, by the method of Hachemeister.</summary>
/// <remarks>
/// <para>
/// Each entity's least squares trend is drawn toward the collective one, and read off at one period. Z is the total
/// weight on the entity's own ratios; since a trend is extrapolated, it can lie outside 0 to 1.
/// </para>
/// </remarks>
/// <example>
/// Estimate the treaties for year 6.
/// <code>
/// Get-RegressionCredibility treaties.csv -At 6
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "RegressionCredibility")]
[OutputType(typeof(RegressionEstimate), typeof(RegressionModel))]
public sealed class GetRegressionCredibilityCommand : FitCommand
{
    /// <summary>The degree of the trend. The default is 1, a straight line.</summary>
    [Parameter]
    [Number(0, 5, Whole = true)]
    public int Degree { get; set; } = 1;

    /// <summary>
    /// Barycenter, the default, gives the level and the slope each its own credibility. Origin estimates their
    /// covariance too, by iteration.
    /// </summary>
    [Parameter]
    public RegressionIntercept Intercept { get; set; }

    /// <summary>For Barycenter, how the variances between entities are estimated. The default is Unbiased.</summary>
    [Parameter]
    public Estimator Estimator { get; set; }

    /// <summary>The period to estimate. By default the one after the last.</summary>
    [Parameter]
    [Number(-1e9, 1e9)]
    public double? At { get; set; }

    private protected override void Run()
    {
        if (Intercept == RegressionIntercept.Origin && Estimator != Estimator.Iterative)
        {
            Refuse("with -Intercept Origin, which always iterates", nameof(Estimator));
        }

        WriteFit(new() { NeedsPeriod = true }, (panel, work) =>
            RegressionCredibility.Fit(panel, new(Degree, Intercept, Estimator, At), work)
        );
    }
}
