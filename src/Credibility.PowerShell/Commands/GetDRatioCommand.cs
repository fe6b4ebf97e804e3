namespace Credibility.PowerShell;

/// <summary>Gives the share of limited losses that is primary.</summary>
/// <remarks>
/// <para>
/// The claim sizes are a list of claims, a table of Size and Survival, or a lognormal. Under a plan the claims are
/// limited, split and reduced as the plan counts them, though not by accident.
/// </para>
/// </remarks>
/// <example>
/// Try three split points.
/// <code>
/// Get-DRatio claims.csv -SplitPoint 10000, 18500, 25000 -AccidentLimit 200000
/// </code>
/// </example>
/// <example>
/// Use a lognormal.
/// <code>
/// Get-DRatio -Mean 10000 -CV 4 -SplitPoint 18500
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "DRatio", DefaultParameterSetName = TableSet)]
[OutputType(typeof(DRatioRow))]
public sealed class GetDRatioCommand : TableCommand
{
    private const string LogNormalSet = "LogNormal";

    /// <summary>The split points, in place of the plan's.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double[]? SplitPoint { get; set; }

    /// <summary>The most that one claim counts, in place of the plan's.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? AccidentLimit { get; set; }

    /// <summary>The plan whose split and limits apply.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(PlanCompleter))]
    [ValidateNotNullOrEmpty]
    public object? Plan { get; set; }

    /// <summary>The size of the risk, for a plan whose split or limit varies with it.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? Expected { get; set; }

    /// <summary>The mean of a lognormal, in place of a table.</summary>
    [Parameter(ParameterSetName = LogNormalSet)]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? Mean { get; set; }

    /// <summary>The coefficient of variation of the lognormal claim size.</summary>
    [Parameter(ParameterSetName = LogNormalSet)]
    [Number(0, 1000)]
    public double? CV { get; set; }

    /// <summary>A column whose groups each get their own D-ratio.</summary>
    [Parameter(ParameterSetName = TableSet)]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string? Within { get; set; }

    /// <summary>
    /// Empirical, the default, takes the claims as they are. LogNormal fits one to them by maximum likelihood.
    /// </summary>
    [Parameter]
    public SizeFit Fit { get; set; }

    /// <summary>
    /// The state whose values to use, under a plan that has several. By default each state gets a row, from its own
    /// claims if they have a State.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? State { get; set; }

    private protected override void Run()
    {
        var plan = Plan is null ? null : PlanFiles.Resolve(this, Plan);
        if (plan is null)
        {
            Refuse("without -Plan", nameof(State));
            WarnUnused("without -Plan", nameof(Expected));
        }

        var ratios = new DRatios(plan, (decimal?)Expected, SplitPoint, (decimal?)AccidentLimit) { State = State };
        if (Mean is not null || CV is not null)
        {
            WriteAll(ratios.Of(GivenLogNormal()));
            return;
        }

        var (samples, sources) = SizeReader.Read(NewReader(), Tables(), Within, plan);
        WriteAll(samples.SelectMany(sample => ratios.Of(sample, Fit, sources, Work)));
    }

    private LogNormalSizes GivenLogNormal()
    {
        const string Reason = "with -Mean and -CV";
        Refuse(Reason, nameof(InputObject));
        WarnUnused(Reason, [nameof(Fit), nameof(Id), .. TableParameters]);
        if (Mean is not { } mean || CV is not { } cv)
        {
            throw ErrorCode.InvalidParameter.Error($"A lognormal needs both -Mean and -CV.");
        }

        return new(mean, cv);
    }
}
