namespace Credibility.PowerShell;

/// <summary>Lists every problem in some tables, without stopping at any.</summary>
/// <remarks>
/// <para>
/// It finds bad cells and rows, duplicate rows, gaps in a history, loss without exposure, jumps in payroll of the size
/// of a keying error, the same round payroll year after year, and one claim or cell that would dominate a fit.
/// </para>
/// <para>
/// Give it the parameters of Get-ExperienceMod to check a rating. It then reports an error exactly where the rating
/// would, with each row at fault, and a warning for each of the rating's doubts. With -Baseline it also reports an
/// error where the book has changed more than a day's business would explain.
/// </para>
/// <para>
/// A clean table gives nothing.
/// </para>
/// </remarks>
/// <example>
/// Check tonight's book against an earlier summary.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $book = @{ Plan = $plan; Exposure = 'exposure.csv'; Claim = 'claims.csv'; Rate = 'rates.csv' }
/// Get-ExperienceMod @book -Summary | Export-Clixml summary.xml
/// Test-ExperienceData @book -Baseline (Import-Clixml summary.xml)
/// </code>
/// </example>
/// <example>
/// Check the three tables of a book against each other.
/// <code>
/// Test-ExperienceData exposure.csv, claims.csv, rates.csv
/// </code>
/// </example>
/// <example>
/// Find a slipped digit.
/// <code>
/// @{ Risk = 'A'; Year = 2024; Payroll = 52000; Loss = 0 }, @{ Risk = 'A'; Year = 2025; Payroll = 530000; Loss = 0 } |
///     Test-ExperienceData
/// </code>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "ExperienceData")]
[OutputType(typeof(DataFinding))]
public sealed class TestExperienceDataCommand : DatedRatingCommand
{
    /// <summary>The kind of table. By default the first that fits its headers.</summary>
    [Parameter]
    public RecordKind? Kind { get; set; }

    /// <summary>
    /// An earlier result of Get-ExperienceMod -Summary, as it is or back from Import-Clixml, to compare with.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Baseline { get; set; }

    private protected override bool MixesKinds => Kind is null && (HasBookParameters || Plan is not null);

    private protected override void Run()
    {
        var tables = HasBookParameters ? OptionalTables() : Tables();
        var plan = Plan is null ? DataChecks.UnknownPlan : PlanFiles.Resolve(this, Plan);
        if (Plan is null)
        {
            Refuse("without -Plan", nameof(Weighting), nameof(Ballast));
        }

        var totals = Plan is null ? null : TotalsInputs(tables);
        var check = new BookCheck(totals ?? NamedInputs(), NewRun(plan, worksheets: false))
        {
            IsStrict = Strict,
            HasNoClaims = Claim is not null,
            Baseline = Baseline is null ? null : Baselines.Read(Baseline),
        };
        WriteAll(DataChecks.Run(NewReader(), totals is null ? tables : [], Kind, check));
    }
}
