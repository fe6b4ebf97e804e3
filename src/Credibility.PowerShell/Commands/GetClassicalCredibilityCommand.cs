namespace Credibility.PowerShell;

/// <summary>Estimates each entity by the square-root rule.</summary>
/// <remarks>
/// <para>
/// Z is the square root of the entity's claims over the full standard, and at most 1. The defaults, 90% and 5%, give a
/// standard of 1,082 claims. The complement is the weighted mean of the table, or each entity's own. A -FullStandard
/// may be in exposure, which needs no claim counts.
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

    /// <summary>The claims or the exposure for full credibility, in place of the three parameters above.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? FullStandard { get; set; }

    /// <summary>The collective mean, in place of the estimated one.</summary>
    [Parameter]
    [Number]
    public double? Mean { get; set; }

    /// <summary>
    /// Whether -FullStandard is in claims or in exposure, the unit of the weight. By default it is in claims where the
    /// table has claim counts, and otherwise in exposure, with a warning.
    /// </summary>
    [Parameter]
    public StandardBasis? StandardBasis { get; set; }

    /// <summary>The column of each entity's own complement, which is used as it stands.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Complement { get; set; }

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

        if (Complement is not null)
        {
            Refuse("when -Complement is given", nameof(Mean));
        }

        var isInExposure = StandardBasis == Credibility.StandardBasis.Exposure;
        if (isInExposure)
        {
            Refuse("with a standard in exposure", nameof(ClaimCount));
            if (FullStandard is null)
            {
                throw ErrorCode.InvalidParameter.Error($"A standard in exposure has no default. Give -FullStandard.");
            }
        }

        var panel = ReadPanel(
            new()
            {
                Extra = isInExposure ? [] : [Roles.ClaimCount],
                ExtraIsOptional = FullStandard is not null && StandardBasis is null,
                Covariates = Complement is null ? [] : [Complement],
            }
        );
        var standard = FullStandard ?? ClassicalCredibility.FullStandard(Probability, Tolerance, SeverityCV);
        var options = new ClassicalOptions(standard, Mean, StandardBasis ?? BasisOf(panel), Complement is not null);
        WriteFitOf(panel, (each, work) => ClassicalCredibility.Fit(each, options, work));
    }

    private StandardBasis BasisOf(Panel panel)
    {
        if (panel.Values.Length > 1)
        {
            return Credibility.StandardBasis.ClaimCount;
        }

        const string Remedy = "Give -StandardBasis Exposure to confirm it, or name the counts with -ClaimCount.";
        var reading = $"The table has no claim counts, so -FullStandard is taken in units of '{panel.Layout.Weight}'.";
        Work.Report(Diagnostic.Doubt(Check.StandardBasisAssumed, $"{reading} {Remedy}"));
        return Credibility.StandardBasis.Exposure;
    }
}
