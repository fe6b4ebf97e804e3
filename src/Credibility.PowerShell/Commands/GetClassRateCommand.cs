namespace Credibility.PowerShell;

/// <summary>Distributes an overall rate change among classes, as Meyers does.</summary>
/// <remarks>
/// <para>
/// Each class's rate is its formula pure premium, or its base rate times its estimate, times a balancing factor. The
/// factor is solved for, so that the rates after their swing limits give the target on the book's payroll. With a
/// target for each industry group, each group has its own factor.
/// </para>
/// <para>
/// In a fit of loss ratios, a class with no experience takes the collective mean on its own base rate. Otherwise it
/// keeps its present relativity; with no current rate either, it takes the average of its industry group. With
/// indications, every class of the book must have one.
/// </para>
/// </remarks>
/// <example>
/// Raise rates by 4% overall, and move no class by more than 15%.
/// <code>
/// Get-BuhlmannStraub class-experience.csv -Correction Iso |
///     Get-ClassRate -Book class-book.csv -OverallChange 0.04 -SwingLimit 0.15
/// </code>
/// </example>
/// <example>
/// Give each industry group its own change, keep each class within 20 points of it, and round to cents.
/// <code>
/// $targets = @{ Manufacturing = 0.03; Contracting = 0.06; Office = -0.02; Services = 0.04; Miscellaneous = 0.05 }
/// Get-ClassIndication filing-experience.csv -Component Indemnity, Medical -Complement filing-complement.csv |
///     Get-ClassRate filing-book.csv -OverallChange $targets -SwingLimit 0.2 -SwingAround Target -Decimals 2
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ClassRate")]
[OutputType(typeof(ClassRate))]
public sealed class GetClassRateCommand : ReaderCommand
{
    /// <summary>The results of Get-ClassIndication, the estimates of a fit, or objects with Id and Estimate.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>
    /// The book, as paths or objects with Class, Payroll and Rate. It may have IndustryGroup and Description, and
    /// BaseRate where a fit's premium was stated at other rates than the current ones.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Book { get; set; }

    /// <summary>The loss that the new rates must give on the book's payroll.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? TotalLoss { get; set; }

    /// <summary>
    /// The change in the book's total at current rates, such as 0.04 for +4%, in place of -TotalLoss. A hashtable gives
    /// each industry group its own change.
    /// </summary>
    [Parameter]
    [NumberOrTable(above: -1)]
    public object? OverallChange { get; set; }

    /// <summary>The most that a class's rate may move either way from its current one, such as 0.25.</summary>
    [Parameter]
    [Number(0, 10)]
    public double? SwingLimit { get; set; }

    /// <summary>The most that a class's rate may rise, such as 0.25. It takes the place of -SwingLimit.</summary>
    [Parameter]
    [Number(0, 2, BelowMost = true)]
    public double? MaximumIncrease { get; set; }

    /// <summary>The most that a class's rate may fall, such as 0.15. It takes the place of -SwingLimit.</summary>
    [Parameter]
    [Number(0, 1)]
    public double? MaximumDecrease { get; set; }

    /// <summary>
    /// Says where the limits are measured from. With Target, limits of 0.2 and a target of +5% allow changes of -15%
    /// to +25%. The default is Zero.
    /// </summary>
    [Parameter]
    public SwingCenter SwingAround { get; set; }

    /// <summary>
    /// Rounds each rate to so many decimals, and inward where it would pass a limit. AchievedChange then shows what the
    /// rounded rates give. By default rates are not rounded.
    /// </summary>
    [Parameter]
    [Number(0, 8, Whole = true)]
    public int? Decimals { get; set; }

    /// <summary>
    /// Says whether the estimates are ratios to Premium or to Payroll. By default this is read from the name of the
    /// fit's weight column, and the command stops where it is in doubt.
    /// </summary>
    [Parameter]
    public RateBasis? Basis { get; set; }

    private ClassEstimateInput Piped => field ??= new(this);

    private protected override void Take() => Piped.Add(InputObject);

    private protected override void Run()
    {
        var options = Target() with { Limits = Limits(), Decimals = Decimals };
        var (book, sources) = ClassBookReader.Read(NewReader(), RequireInputs(nameof(Book), Book));
        var estimates = Piped.Read(NewReader(named: false));
        if (estimates.ArePurePremiums)
        {
            Refuse("with indications, which are pure premiums", nameof(Basis));
        }

        options = options with { Basis = Basis ?? ClassEstimateReader.BasisOf(Piped.WeightColumn) };
        WriteAll(ClassRatemaking.Rates(estimates, book, options, sources, Work));
    }

    private static double Plausible(double change)
    {
        if (change >= 1)
        {
            var remedy = Invariant($"Write {change / 100} for +{change}%; for so large a change, give -TotalLoss.");
            throw ErrorCode.InvalidParameter.Error($"-OverallChange {change} would be +{100 * change}%. {remedy}");
        }

        return change;
    }

    private ClassRateOptions Target()
    {
        if (TotalLoss is null == OverallChange is null)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"Give either -TotalLoss or -OverallChange. -OverallChange 0 keeps the total as it is."
            );
        }

        switch (Values.Unwrap(OverallChange))
        {
            case null:
                return new() { TotalLoss = TotalLoss };
            case double change:
                return new() { OverallChange = Plausible(change) };
            case Dictionary<string, double> byGroup:
                Plausible(byGroup.Values.DefaultIfEmpty().Max());
                return new() { GroupChanges = byGroup };
            default:
                throw ErrorCode.InvalidParameter.Error(
                    $"-OverallChange is one number, or a hashtable of them by industry group."
                );
        }
    }

    private SwingLimits Limits()
    {
        if (SwingLimit is not { } swing)
        {
            var limits = new SwingLimits(MaximumIncrease, MaximumDecrease, SwingAround);
            if (!limits.Exist)
            {
                Refuse("without -SwingLimit, -MaximumIncrease or -MaximumDecrease", nameof(SwingAround));
            }

            return limits;
        }

        Refuse("beside -SwingLimit, which sets both limits", nameof(MaximumIncrease), nameof(MaximumDecrease));
        if (swing > 1)
        {
            var remedy = Invariant($"Write {swing / 100} if {swing}% is meant.");
            Work.Report(Diagnostic.Doubt(Check.DoubtfulTarget, $"-SwingLimit {swing} is {100 * swing}%. {remedy}"));
        }

        return new(swing, swing, SwingAround);
    }
}
