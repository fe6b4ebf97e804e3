using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Computes each risk's experience modification.</summary>
/// <remarks>
/// <para>
/// Give exposure, claims and rates, by parameter or down the pipeline; or one risk's four totals; or a table of Id,
/// Expected, ExpectedPrimary, ActualPrimary and ActualExcess. The arithmetic is a worksheet's: exact decimals, with
/// halves rounded away from zero.
/// </para>
/// <para>
/// A fault in one risk's data is a non-terminating error for that risk, which gets no mod. The other risks are rated.
/// </para>
/// </remarks>
/// <example>
/// Rate a book for 2027, and list the highest mods.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Get-ExperienceMod -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -EffectiveDate 2027-01-01 |
///     Sort-Object Mod -Descending | Select-Object -First 5
/// </code>
/// </example>
/// <example>
/// Show one employer's worksheet.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Get-ExperienceMod -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -Worksheet |
///     Where-Object Id -eq R0003
/// </code>
/// </example>
/// <example>
/// Check a bureau's worksheet from its totals.
/// <code>
/// Get-ExperienceMod -Expected 197071 -ExpectedPrimary 81573 -ActualPrimary 88100 -ActualExcess 75640 -Weighting 0.16 -Ballast 45900
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ExperienceMod", DefaultParameterSetName = TableSet)]
[OutputType(typeof(ExperienceMod), typeof(ExperienceWorksheet), typeof(BookSummary))]
public sealed class GetExperienceModCommand : ModCommand
{
    private const string TotalsSet = "Totals";

    /// <summary>Adds every class line and claim line, with each limit that applied and what each claim costs.</summary>
    [Parameter]
    public SwitchParameter Worksheet { get; set; }

    /// <summary>
    /// Gives the book's totals in place of its mods, with the reconciliation from the dollars in the loss run to the
    /// dollars in the mods.
    /// </summary>
    [Parameter]
    public SwitchParameter Summary { get; set; }

    /// <summary>
    /// Keeps these columns of the exposure on each mod. A value comes from the risk's newest policy, and there from the
    /// row with the most payroll.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Carry { get; set; }

    /// <summary>One risk's total expected losses, in place of tables. -Id is then the risk's label.</summary>
    [Parameter(ParameterSetName = TotalsSet)]
    [Number(0, Money.Most, AboveLeast = true)]
    public double? Expected { get; set; }

    /// <summary>The expected primary losses of the risk whose totals are given.</summary>
    [Parameter(ParameterSetName = TotalsSet)]
    [Number(0, Money.Most)]
    public double? ExpectedPrimary { get; set; }

    /// <summary>
    /// The actual primary losses of the risk whose totals are given, after every limit. The default is 0.
    /// </summary>
    [Parameter(ParameterSetName = TotalsSet)]
    [Number(0, Money.Most)]
    public double ActualPrimary { get; set; }

    /// <summary>
    /// The actual excess losses of the risk whose totals are given, after every limit. The default is 0.
    /// </summary>
    [Parameter(ParameterSetName = TotalsSet)]
    [Number(0, Money.Most)]
    public double ActualExcess { get; set; }

    /// <summary>The prior mod of the risk whose totals are given, for a plan with a swing limit.</summary>
    [Parameter(ParameterSetName = TotalsSet)]
    [Number(0, 1000, AboveLeast = true)]
    public double? PriorMod { get; set; }

    /// <summary>The number of claims of the risk whose totals are given, for a plan with caps by claim count.</summary>
    [Parameter(ParameterSetName = TotalsSet)]
    [Number(0, 1e9, Whole = true)]
    public int? ClaimCount { get; set; }

    /// <summary>The state of the risk whose totals are given, for a plan with values for several.</summary>
    [Parameter(ParameterSetName = TotalsSet)]
    [ValidateNotNullOrEmpty]
    public string? State { get; set; }

    private protected override void Run()
    {
        if (Summary)
        {
            Refuse("with -Summary", nameof(Worksheet), nameof(Carry));
        }

        var book = Expected is { } expected ? AssembleOneRisk(expected) : AssembleTables();
        var carried = new CarriedMembers(book.Run.Carry, book.Book.Exposures.Carried);
        WriteAll(Summary ? [book.Summary] : book.Mods().Select(carried.AddTo));
    }

    private protected override RatingRun NewRun(RatingPlan plan, bool worksheets) =>
        base.NewRun(plan, worksheets) with
        {
            Carry = CarriedMembers.NamesOf(Carry ?? []),
        };

    private AssembledBook AssembleOneRisk(double expected)
    {
        const string Reason = "with -Expected";
        Refuse(Reason, nameof(InputObject));
        WarnUnused(Reason, TableParameters);

        var run = NewRun(PlanForTotals(), Worksheet);
        if (!run.Plan.DependsOnDate)
        {
            Refuse(Reason, nameof(EffectiveDate));
        }

        var totals = new RiskTotals(Id, expected, ExpectedPrimary, ActualPrimary, ActualExcess)
        {
            PriorMod = PriorMod,
            ClaimCount = ClaimCount,
            State = State,
        };
        return totals.Assemble(run, Work);
    }

    private AssembledBook AssembleTables()
    {
        Refuse("without -Expected", nameof(ExpectedPrimary), nameof(ActualPrimary), nameof(ActualExcess));
        Refuse("without -Expected", nameof(PriorMod), nameof(ClaimCount), nameof(State));
        var tables = OptionalTables();
        if (TotalsInputs(tables) is not { } totals)
        {
            var run = NewRun(RequirePlan(), Worksheet);
            return new(ReadBook(tables, run), run, Work);
        }

        Refuse("with a table of totals", nameof(Rate));
        var totalsRun = NewRun(PlanForTotals(), Worksheet);
        var book = BookReader.Read(NewReader(), totals, totalsRun);
        if (book.Exposures is { PolicyYear.Exists: false, PolicyDate.Exists: false } && !totalsRun.Plan.DependsOnDate)
        {
            Refuse("with a table of totals that has no Period", nameof(EffectiveDate), nameof(RatingYear));
        }

        return new(book, totalsRun, Work);
    }

    /// <summary>Totals with their own W and B need a plan only for its caps.</summary>
    private RatingPlan PlanForTotals()
    {
        if (Plan is not null || Weighting is null || Ballast is null)
        {
            return RequirePlan();
        }

        return new(
            new Hashtable
            {
                ["SchemaVersion"] = 1,
                ["Name"] = "Given W and B",
                ["Form"] = "Split",
            }
        );
    }
}
