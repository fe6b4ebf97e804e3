namespace Credibility.PowerShell;

/// <summary>Distributes an overall rate change among classes, as Meyers does.</summary>
/// <remarks>
/// <para>
/// Each class's rate is its base rate times its estimate, times one factor that makes the book give the total loss. Under a swing
/// limit the factor is solved for, so that the limited rates still balance. A class with no experience takes the collective mean.
/// </para>
/// </remarks>
/// <example>
/// Raise rates by 4% overall, and move no class by more than 15%.
/// <code>
/// Get-BuhlmannStraub class-experience.csv -Correction Iso |
///     Get-ClassRate -Book class-book.csv -OverallChange 0.04 -SwingLimit 0.15
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ClassRate")]
[OutputType(typeof(ClassRate))]
public sealed class GetClassRateCommand : ReaderCommand
{
    private readonly List<CredibilityEstimate> _estimates = [];

    /// <summary>The classes' estimates.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>Paths or objects: Class, Payroll, Rate, and BaseRate where the fitted premium was stated at other rates than the current ones.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Book { get; set; }

    /// <summary>The loss that the new rates must give on the book's payroll.</summary>
    [Parameter]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? TotalLoss { get; set; }

    /// <summary>The change in the book's total at current rates, such as 0.04, in place of -TotalLoss.</summary>
    [Parameter]
    [Number(-1, 100, AboveLeast = true)]
    public double? OverallChange { get; set; }

    /// <summary>The most that a class's rate may move either way from its current one, such as 0.25.</summary>
    [Parameter]
    [Number(0, 10)]
    public double? SwingLimit { get; set; }

    /// <summary>Whether the fit was weighted by Premium or by Payroll. By default this is read from the name of its weight column.</summary>
    [Parameter]
    public RateBasis? Basis { get; set; }

    private protected override void Take() =>
        _estimates.AddRange(
            Values.Results<CredibilityEstimate>(InputObject, "estimates, as Get-BuhlmannStraub gives them")
        );

    private protected override void Run()
    {
        if (TotalLoss is null == OverallChange is null)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"Give either -TotalLoss or -OverallChange. -OverallChange 0 keeps the total as it is."
            );
        }

        var (book, sources) = ClassBookReader.Read(NewReader(), RequireInputs(nameof(Book), Book));
        WriteAll(
            ClassRatemaking.Rates(
                Values.NotEmpty(_estimates, "estimates"),
                book,
                new(TotalLoss, OverallChange ?? 0, SwingLimit, Basis),
                sources,
                Work
            )
        );
    }
}
