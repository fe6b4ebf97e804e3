namespace Credibility.PowerShell;

/// <summary>Compares two sets of rates by squared error, with a signed-rank test.</summary>
/// <remarks>
/// <para>
/// Both sets are scaled to the actual total. An Id's error is its weight times the square of actual over expected, less
/// 1. In a table with no weight, the current expected loss serves.
/// </para>
/// </remarks>
/// <example>
/// Compare classical credibility with Bühlmann-Straub.
/// <code>
/// $data = Import-ExperienceData class-experience.csv
/// $past = $data | Where-Object Period -lt 2025
/// $current = $past | Get-ClassicalCredibility -ClaimCount Claims
/// $proposed = $past | Get-BuhlmannStraub
/// Compare-Prediction -Reference $current -Difference $proposed -Actual ($data | Where-Object Period -eq 2025)
/// </code>
/// </example>
[Cmdlet(VerbsData.Compare, "Prediction", DefaultParameterSetName = TableSet)]
[OutputType(typeof(PredictionComparison))]
public sealed class ComparePredictionCommand : RivalsCommand
{
    private protected override void Run()
    {
        var (rows, sources) = ReadRivals(weighted: true);
        WriteObject(new PredictionComparison(rows, sources));
    }
}
