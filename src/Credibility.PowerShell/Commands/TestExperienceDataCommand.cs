namespace Credibility.PowerShell;

/// <summary>Lists every problem in some tables, without stopping at any.</summary>
/// <remarks>
/// <para>
/// It finds bad cells and rows, duplicate rows and claim numbers, gaps in a history, loss without exposure, jumps in payroll of the
/// size of a keying error, the same round payroll year after year, and one claim or cell that would dominate a fit. Given exposure,
/// claims and rates together, it also finds claims with no payroll and classes with no rate.
/// </para>
/// <para>
/// A clean table gives nothing.
/// </para>
/// </remarks>
/// <example>
/// Check the three tables of a book against each other.
/// <code>
/// Test-ExperienceData exposure.csv, claims.csv, rates.csv
/// </code>
/// </example>
/// <example>
/// Find a slipped digit.
/// <code>
/// @{ Risk = 'A'; Year = 2024; Payroll = 52000; Loss = 0 }, @{ Risk = 'A'; Year = 2025; Payroll = 530000; Loss = 0 } |
///     Test-ExperienceData
/// </code>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "ExperienceData")]
[OutputType(typeof(DataFinding))]
public sealed class TestExperienceDataCommand : TableCommand
{
    /// <summary>The kind of table. By default the first that fits its headers.</summary>
    [Parameter]
    public RecordKind? Kind { get; set; }

    private protected override void Run() => WriteAll(DataChecks.Run(NewReader(), Tables(), Kind));
}
