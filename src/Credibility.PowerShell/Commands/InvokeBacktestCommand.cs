namespace Credibility.PowerShell;

/// <summary>Says which method would have predicted a book best.</summary>
/// <remarks>
/// <para>
/// For each of the last periods, every method is fitted on the earlier periods alone, and scored on the Ids that have
/// history. Flat gives everyone the mean, and Raw each Id its own. Tuned is Optimize-Credibility with no -Tune.
/// </para>
/// <para>
/// The rank is by weighted squared error, which a few large claims may decide. The Poisson deviance also shows gains
/// among the small entities.
/// </para>
/// </remarks>
/// <example>
/// Back-test the treaties on their last two years.
/// <code>
/// Invoke-Backtest treaties.csv -Holdout 2
/// </code>
/// </example>
/// <example>
/// Add the hierarchy of classes and risks.
/// <code>
/// Invoke-Backtest experience.csv -Level Class, Risk -Method Flat, BuhlmannStraub, Hierarchical
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "Backtest")]
[OutputType(typeof(BacktestResult))]
public sealed class InvokeBacktestCommand : TableCommand
{
    /// <summary>
    /// The methods. By default all that apply: Hierarchical needs -Level, Classical -ClaimCount, and Glm -Factor or
    /// -Covariate.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public BacktestMethod[]? Method { get; set; }

    /// <summary>The number of periods to hold out. The default is 3, or as many as leave two to fit on.</summary>
    [Parameter]
    [Number(1, 1e6, Whole = true)]
    public int? Holdout { get; set; }

    /// <summary>The label columns of a hierarchy, top first, which the Hierarchical and Tuned methods use.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Level { get; set; }

    /// <summary>For Classical: the column of claim counts.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? ClaimCount { get; set; }

    /// <summary>
    /// The columns of labels that are rating factors, as in Get-GlmCredibility. The Glm and Tuned methods use them, and
    /// Tuned then uses no hierarchy. A held-out period is predicted from its own factors and covariates.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Factor { get; set; }

    /// <summary>The columns of numeric covariates, as in Get-GlmCredibility.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Covariate { get; set; }

    private protected override void NameColumns(ColumnNames names)
    {
        base.NameColumns(names);
        names.Add(nameof(ClaimCount), ClaimCount);
    }

    private protected override void Run()
    {
        var methods = Method ?? [.. Enum.GetValues(typeof(BacktestMethod)).Cast<BacktestMethod>().Where(RunsByDefault)];
        if (methods.Contains(BacktestMethod.Hierarchical) && Level is null)
        {
            throw ErrorCode.InvalidParameter.Error($"The Hierarchical method needs -Level.");
        }

        var isClassical = methods.Contains(BacktestMethod.Classical);
        if (!isClassical)
        {
            WarnUnused("without the Classical method", nameof(ClaimCount));
        }

        if (!methods.Contains(BacktestMethod.Glm) && !methods.Contains(BacktestMethod.Tuned))
        {
            Refuse("without the Glm or Tuned method", nameof(Factor), nameof(Covariate));
        }

        var spec = new PanelSpec
        {
            NeedsPeriod = true,
            Levels = Level ?? [],
            Factors = Factor ?? [],
            Covariates = Covariate ?? [],
            Extra = isClassical || ClaimCount is not null ? [Roles.ClaimCount] : [],
        };
        var panel = PanelReader.Read(NewReader(), Tables(), spec);
        WriteAll(Backtest.Run(panel, methods, Holdout, chosen: Method is not null, Work));
    }

    private bool RunsByDefault(BacktestMethod method) =>
        method switch
        {
            BacktestMethod.Hierarchical => Level is not null,
            BacktestMethod.Classical => ClaimCount is not null,
            BacktestMethod.Glm => Factor is not null || Covariate is not null,
            _ => true,
        };
}
