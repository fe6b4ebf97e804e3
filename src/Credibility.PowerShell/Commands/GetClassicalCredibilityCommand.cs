namespace Credibility.PowerShell;

/// <summary>Estimates each entity by the square-root rule.</summary>
/// <remarks>
/// <para>
/// Z is the square root of the entity's claims over the full standard, and at most 1. The defaults, 90% and 5%, give a
/// standard of 1,082 claims. The complement is the weighted mean of the table.
/// </para>
/// </remarks>
/// <example>
/// Weigh each class's loss ratio by its claim count.
/// <code>
/// Get-ClassicalCredibility class-experience.csv -ClaimCount Claims | Select-Object -First 5
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ClassicalCredibility")]
[OutputType(typeof(ClassicalEstimate), typeof(ClassicalModel))]
public sealed class GetClassicalCredibilityCommand : FitCommand
{
    /// <summary>The column of claim counts.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? ClaimCount { get; set; }

    /// <summary>
    /// The chance that fully credible losses lie within the tolerance of their mean. The default is 0.9.
    /// </summary>
    [Parameter]
    [Number(0, 1, AboveLeast = true, BelowMost = true)]
    public double Probability { get; set; } = 0.9;

    /// <summary>That tolerance, as a share of the mean. The default is 0.05.</summary>
    [Parameter]
    [Number(0, 1, AboveLeast = true)]
    public double Tolerance { get; set; } = 0.05;

    /// <summary>The coefficient of variation of claim sizes. The default, 0, is the standard for frequency.</summary>
    [Parameter]
    [Number(0, 1e6)]
    public double SeverityCV { get; set; }

    /// <summary>The claims for full credibility, in place of the three parameters above.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? FullStandard { get; set; }

    /// <summary>The collective mean, in place of the estimated one.</summary>
    [Parameter]
    [Number]
    public double? Mean { get; set; }

    private protected override void NameColumns(ColumnNames names)
    {
        base.NameColumns(names);
        names.Add(nameof(ClaimCount), ClaimCount);
    }

    private protected override void Run()
    {
        if (FullStandard is not null)
        {
            Refuse("when -FullStandard is given", nameof(Probability), nameof(Tolerance), nameof(SeverityCV));
        }

        var standard = FullStandard ?? ClassicalCredibility.FullStandard(Probability, Tolerance, SeverityCV);
        WriteFit(new() { Extra = [Roles.ClaimCount] }, (panel, work) =>
            ClassicalCredibility.Fit(panel, new(standard, Mean), work)
        );
    }
}
