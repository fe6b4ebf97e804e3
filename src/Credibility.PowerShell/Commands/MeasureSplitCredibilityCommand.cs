namespace Credibility.PowerShell;

/// <summary>Measures the primary and excess credibilities that a book supports, as Mahler does.</summary>
/// <remarks>
/// <para>
/// Give the inputs of Get-ExperienceMod, or rows of Id, Period, Expected, ActualPrimary and ActualExcess. Only risks
/// that have every period are used. Nothing is clipped: primary losses foretell excess ones too, so their credibility
/// often passes 1.
/// </para>
/// </remarks>
/// <example>
/// Measure two size bands.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Measure-SplitCredibility -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -SizeBand 50000
/// </code>
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "SplitCredibility")]
[OutputType(typeof(SplitCredibility))]
public sealed class MeasureSplitCredibilityCommand : RatingCommand
{
    /// <summary>
    /// The edges of size bands, by total expected losses or weight. A band holds its lower edge, and the first and last
    /// are open.
    /// </summary>
    [Parameter]
    [Number(0)]
    public double[]? SizeBand { get; set; }

    private protected override void Run() =>
        WriteAll(SplitCredibility.Measure(ReadHistory(OptionalTables()), SizeBand, Work));
}
