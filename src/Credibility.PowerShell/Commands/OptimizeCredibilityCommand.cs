namespace Credibility.PowerShell;

/// <summary>Tunes credibility on held-out periods, and estimates the next one.</summary>
/// <remarks>
/// <para>
/// Each held-out period is predicted from the earlier ones alone. With -Tune, the named parameters take the values that
/// would have predicted best, as Heckman proposes. With no -Tune the model is chosen from the data, and leaves
/// Bühlmann-Straub only as far as the evidence supports; its Reason says what was chosen and why. The estimates use all
/// periods.
/// </para>
/// </remarks>
/// <example>
/// Let the data choose.
/// <code>
/// Optimize-Credibility experience.csv -Summary
/// </code>
/// </example>
/// <example>
/// Reproduce Heckman's exhibit, and its minimum.
/// <code>
/// Optimize-Credibility treaties.csv -Holdout 1 -Scan 0, 0.1, 1, 10, Infinity
/// Optimize-Credibility treaties.csv -Holdout 1 -Tune K -Summary
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Optimize, "Credibility")]
[OutputType(typeof(CredibilityEstimate), typeof(TunedModel), typeof(ScanPoint))]
public sealed class OptimizeCredibilityCommand : FitCommand
{
    /// <summary>The parameters to tune on the hold-out loss. The others keep the values of Bühlmann-Straub.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public TuningParameter[]? Tune { get; set; }

    /// <summary>The number of periods to hold out. By default up to four, leaving at least one to fit on.</summary>
    [Parameter]
    [Number(1, 1e6, Whole = true)]
    public int? Holdout { get; set; }

    /// <summary>
    /// The label columns of a hierarchy, top first. Each class's K and the K above are tuned, and the period effect.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Level { get; set; }

    /// <summary>Values of K, for each of which the hold-out loss is given in place of estimates.</summary>
    [Parameter]
    [Number(0, double.PositiveInfinity)]
    public double[]? Scan { get; set; }

    private protected override void Run()
    {
        var spec = new PanelSpec { NeedsPeriod = true, Levels = Level ?? [] };
        if (Scan is null)
        {
            WriteFit(spec, (panel, work) =>
                CredibilityTuner.Fit(panel, new(Tune, Holdout, Hierarchical: panel.Levels.Length > 1), work)
            );
            return;
        }

        Refuse("with -Scan", nameof(Level), nameof(Within), nameof(Summary), nameof(Confidence));
        WriteAll(CredibilityTuner.Scan(ReadPanel(spec), Scan, new(Tune, Holdout), Work));
    }
}
