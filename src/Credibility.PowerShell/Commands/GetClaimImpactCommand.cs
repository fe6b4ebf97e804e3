namespace Credibility.PowerShell;

/// <summary>Gives the mod without each claim, and what the claim costs in premium.</summary>
/// <remarks>
/// <para>
/// The limits on the claim's accident are applied afresh, so a claim among several that share a limit may cost less
/// than it seems to. PremiumCost is one year's cost. TotalCost is that for each mod that the claim counts in, usually
/// three, and RemainingCost for each from this one on.
/// </para>
/// </remarks>
/// <example>
/// Find the claims that cost most.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Get-ClaimImpact -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv |
///     Sort-Object PremiumCost -Descending | Select-Object -First 5
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ClaimImpact")]
[OutputType(typeof(ClaimImpact))]
public sealed class GetClaimImpactCommand : ModCommand
{
    private protected override void Run()
    {
        var run = NewRun(RequirePlan(), worksheets: true);
        var book = new AssembledBook(ReadBook(OptionalTables(), run), run, Work);
        WriteAll(book.Results(rater => new WorksheetLines(rater, new(rater)).Claims()).SelectMany(lines => lines));
    }
}
