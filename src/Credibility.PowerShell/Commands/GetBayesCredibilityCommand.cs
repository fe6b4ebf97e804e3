using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Gives the posterior mean for a conjugate pair.</summary>
/// <remarks>
/// <para>
/// Poisson, Exponential, Gamma and Pareto take a gamma prior (Shape and Rate). Bernoulli, Binomial, Geometric and NegativeBinomial
/// take a beta prior (Alpha and Beta) on the chance of success; the last two count failures. Normal takes a normal prior (Mean and
/// StandardDeviation).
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

    /// <summary>Gives only the model.</summary>
    [Parameter]
    public SwitchParameter Summary { get; set; }

    private protected override void Take() => _observations.AddRange(Observation ?? []);

    private protected override void Run()
    {
        var own = BayesCredibility.KnownParameter(Likelihood);
        Refuse(
            $"with a {Likelihood} likelihood",
            [
                .. ((string[])[nameof(Size), nameof(Shape), nameof(StandardDeviation), nameof(Minimum)]).Where(name =>
                    name != own
                ),
            ]
        );
        var known = own is null
            ? 1
            : Size
                ?? Shape
                ?? StandardDeviation
                ?? Minimum
                ?? throw ErrorCode.InvalidParameter.Error($"A {Likelihood} likelihood needs -{own}.");
        var estimate = BayesCredibility.Estimate(
            Likelihood,
            Values.Numbers(Prior, nameof(Prior)),
            known,
            _observations
        );
        WriteObject(Summary ? estimate.Model : estimate);
    }
}
