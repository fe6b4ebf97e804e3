using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Gives the posterior mean for a conjugate pair.</summary>
/// <remarks>
/// <para>
/// Poisson, Exponential, Gamma and Pareto take a gamma prior (Shape, and Rate or Scale). Bernoulli, Binomial, Geometric
/// and NegativeBinomial take a beta prior (Alpha and Beta) on the chance of success; the last two count failures.
/// Normal takes a normal prior (Mean and StandardDeviation).
/// </para>
/// <para>
/// The estimate is of the mean of an observation, except that for Pareto it is of the shape.
/// </para>
/// </remarks>
/// <example>
/// Update a claim frequency with five years of counts.
/// <code>
/// Get-BayesCredibility -Likelihood Poisson -Prior @{ Shape = 3; Rate = 3 } -Observation 5, 3, 0, 1, 1
/// </code>
/// </example>
/// <example>
/// Update a frequency per employee, from three years of claims and their exposures.
/// <code>
/// Get-BayesCredibility Poisson @{ Shape = 4; Scale = 0.02 } -Observation 5, 9, 12 -Exposure 80, 120, 200
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "BayesCredibility")]
[OutputType(typeof(CredibilityEstimate), typeof(CredibilityModel))]
public sealed class GetBayesCredibilityCommand : CredibilityCommand
{
    private readonly List<double> _observations = [];

    /// <summary>The distribution of an observation.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public Likelihood Likelihood { get; set; }

    /// <summary>The prior's two parameters.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public IDictionary Prior { get; set; } = new Hashtable();

    /// <summary>The observations. With none, the estimate is the prior mean.</summary>
    [Parameter(Position = 2, ValueFromPipeline = true)]
    [Number]
    public double[]? Observation { get; set; }

    /// <summary>The exposure of each Poisson count. The estimate is then a frequency per unit of exposure.</summary>
    [Parameter]
    [Number(0)]
    [ValidateNotNullOrEmpty]
    public double[]? Exposure { get; set; }

    /// <summary>The number of trials of a Binomial, or of successes of a NegativeBinomial.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? Size { get; set; }

    /// <summary>The shape of a Gamma.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? Shape { get; set; }

    /// <summary>The standard deviation of a Normal.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? StandardDeviation { get; set; }

    /// <summary>The least value of a Pareto.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    [Alias("Min")]
    public double? Minimum { get; set; }

    /// <summary>
    /// The coverage of the estimate's Lower and Upper, which are posterior quantiles. The default is 0.95.
    /// </summary>
    [Parameter]
    [Number(0, 1, AboveLeast = true, BelowMost = true)]
    public double Confidence { get; set; } = CredibilityModel.DefaultConfidence;

    /// <summary>Gives only the model.</summary>
    [Parameter]
    public SwitchParameter Summary { get; set; }

    private protected override void Take() => _observations.AddRange(Observation ?? []);

    private protected override void Run()
    {
        if (Likelihood != Likelihood.Poisson)
        {
            Refuse($"with a {Likelihood} likelihood", nameof(Exposure));
        }

        if (Summary)
        {
            Refuse("with -Summary, which gives no estimate", nameof(Confidence));
        }

        var known = KnownValue();
        var prior = Values.Numbers(Prior, nameof(Prior));
        var estimate = BayesCredibility.Estimate(Likelihood, prior, known, _observations, Exposure, Confidence);
        WriteObject(Summary ? estimate.Model : estimate);
    }

    /// <summary>The value of the likelihood's own parameter; 1 where it has none.</summary>
    private double KnownValue()
    {
        string[] candidates = [nameof(Size), nameof(Shape), nameof(StandardDeviation), nameof(Minimum)];
        var own = BayesCredibility.KnownParameter(Likelihood);
        Refuse($"with a {Likelihood} likelihood", Array.FindAll(candidates, name => name != own));

        var value = Size ?? Shape ?? StandardDeviation ?? Minimum;
        if (own is not null && value is null)
        {
            throw ErrorCode.InvalidParameter.Error($"A {Likelihood} likelihood needs -{own}.");
        }

        return value ?? 1;
    }
}
