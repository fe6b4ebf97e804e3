namespace Credibility.PowerShell;

/// <summary>Gives Bailey's ideal primary value of a claim, and how near a plan comes to it.</summary>
/// <remarks>
/// <para>
/// Each dollar of a claim has a credibility that falls as claims reach it less often, and the primary value is their
/// sum. The claim sizes are a list of claims, or a table of Size and Survival.
/// </para>
/// </remarks>
/// <example>
/// Reproduce a column of Bailey's table.
/// <code>
/// Get-PrimaryValue michigan-claim-sizes.csv -ExpectedClaims 10 -Amount 100, 1000, 10000
/// </code>
/// </example>
/// <example>
/// Compare a plan that counts the first 188 dollars.
/// <code>
/// Get-PrimaryValue michigan-claim-sizes.csv -ExpectedClaims 10 -Amount 1000 -Plan (Get-RatingPlan Bailey -SplitPoint 188)
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "PrimaryValue")]
[OutputType(typeof(PrimaryValue))]
public sealed class GetPrimaryValueCommand : TableCommand
{
    /// <summary>The sizes of risk, in expected claims.</summary>
    [Parameter(Mandatory = true)]
    [Number(0, Money.Most, AboveLeast = true)]
    public double[] ExpectedClaims { get; set; } = [];

    /// <summary>The claims to value. By default 10, 100 and so on, to a million.</summary>
    [Parameter]
    [Number(0, Money.Most)]
    public double[] Amount { get; set; } = [1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

    /// <summary>The square of the mean over the variance of the risks' true frequencies. The default is 1.</summary>
    [Parameter]
    [Number(0)]
    public double K { get; set; } = 1;

    /// <summary>A plan to compare with the ideal values.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(PlanCompleter))]
    [ValidateNotNullOrEmpty]
    public object? Plan { get; set; }

    /// <summary>
    /// The expected losses at which the plan is read. By default the expected claims times the mean claim.
    /// </summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? Expected { get; set; }

    /// <summary>The state whose values to use, under a plan that has several.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? State { get; set; }

    private protected override void Run()
    {
        var plan = Plan is null ? null : PlanFiles.Resolve(this, Plan);
        if (plan is null)
        {
            Refuse("without -Plan", nameof(State));
            WarnUnused("without -Plan", nameof(Expected));
        }

        var (samples, sources) = SizeReader.Read(NewReader(), Tables());
        foreach (var claimCount in ExpectedClaims)
        {
            WriteAll(PrimaryValue.Of(samples[0].Sizes, claimCount, Amount, K, plan, Expected, sources, State));
        }
    }
}
