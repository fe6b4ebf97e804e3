namespace Credibility.PowerShell;

/// <summary>Measures how the correlation between periods falls with their distance.</summary>
/// <remarks>
/// <para>
/// Give the inputs of Measure-SplitCredibility, for primary and excess losses, or an experience table. Only risks that
/// have every period are used. Correlations that fall with the lag show that risks shift, and that recent years deserve
/// more weight.
/// </para>
/// </remarks>
/// <example>
/// Measure the treaties.
/// <code>
/// Measure-PeriodCorrelation treaties.csv
/// </code>
/// </example>
/// <example>
/// Measure primary and excess losses.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Measure-PeriodCorrelation -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv
/// </code>
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "PeriodCorrelation")]
[OutputType(typeof(PeriodCorrelation))]
public sealed class MeasurePeriodCorrelationCommand : RatingCommand
{
    /// <summary>
    /// The edges of size bands, by total expected losses or weight. A band holds its lower edge, and the first and last
    /// are open.
    /// </summary>
    [Parameter]
    [Number(0)]
    public double[]? SizeBand { get; set; }

    private protected override void Run()
    {
        var isBook = Plan is not null || HasBookParameters;
        var tables = isBook ? OptionalTables() : Tables();
        if (isBook)
        {
            WriteSplit(ReadHistory(tables));
        }
        else if (TotalsInputs(tables) is { } totals)
        {
            WriteSplit(ReadHistory(totals));
        }
        else
        {
            var panel = PanelReader.Read(NewReader(), tables, new() { NeedsPeriod = true });
            WriteAll(PeriodCorrelation.Of(panel, ["Total"], SizeBand, Work));
        }
    }

    private void WriteSplit(Panel history) =>
        WriteAll(PeriodCorrelation.Of(history, ["Primary", "Excess"], SizeBand, Work));
}
