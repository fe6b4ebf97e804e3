namespace Credibility.PowerShell;

/// <summary>Tests whether one set of rates could skim the cream from another: Meyers' underwriting test.</summary>
/// <remarks>
/// <para>
/// Both sets are scaled to the actual total. Group 1 holds the Ids for which the current rates are lower, and group 2
/// the rest. Rates that are wrong show a ratio far from 1 in both groups, at an extreme percentile of random groups.
/// </para>
/// </remarks>
/// <example>
/// Test classical credibility against Bühlmann-Straub.
/// <code>
/// $data = Import-ExperienceData class-experience.csv
/// $past = $data | Where-Object Period -lt 2025
/// $current = $past | Get-ClassicalCredibility -ClaimCount Claims
/// $proposed = $past | Get-BuhlmannStraub
/// Test-Underwriting -Reference $current -Difference $proposed -Actual ($data | Where-Object Period -eq 2025)
/// </code>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "Underwriting", DefaultParameterSetName = TableSet)]
[OutputType(typeof(UnderwritingGroup))]
public sealed class TestUnderwritingCommand : RivalsCommand
{
    /// <summary>The number of random groups. The default is 2,000.</summary>
    [Parameter]
    [Number(1, 1e7, Whole = true)]
    public int Trials { get; set; } = 2000;

    /// <summary>Seeds the random numbers. The default is 1.</summary>
    [Parameter]
    public int Seed { get; set; } = 1;

    private protected override void Run()
    {
        var (rows, sources) = ReadRivals(weighted: false);
        WriteAll(UnderwritingTest.Run(rows, Trials, Seed, sources, Work));
    }
}
