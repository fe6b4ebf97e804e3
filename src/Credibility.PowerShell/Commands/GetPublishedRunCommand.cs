using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>Lists the runs that a store keeps, oldest first, with those that were refused.</summary>
/// <remarks>
/// <para>
/// Each run's file is checked. A damaged one is a non-terminating error, and the others are still listed.
/// </para>
/// </remarks>
/// <example>
/// Write the latest run's page for the morning.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $null = Publish-ExperienceMod -Store mods -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -EffectiveDate 2027-01-01
/// Get-PublishedRun mods | Select-Object -Last 1 | Export-Exhibit morning.html
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "PublishedRun")]
[OutputType(typeof(PublishedRun))]
public sealed class GetPublishedRunCommand : StoreCommand
{
    private protected override void Read(StoreReader store) => WriteAll(store.History());
}
