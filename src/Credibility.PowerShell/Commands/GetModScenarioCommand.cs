namespace Credibility.PowerShell;

/// <summary>Gives the mod under each of several named what-ifs.</summary>
/// <remarks>
/// <para>
/// A scenario settles, removes, adds or retypes claims, or changes payroll. Rows of one name apply together, and each
/// scenario is rated in full, with its limits, credibility and caps.
/// </para>
/// <para>
/// A row with no Id goes to the risk that has its claim. A new claim or a payroll factor with no Id goes to every
/// risk. A row that names an unknown claim, risk or class is an error.
/// </para>
/// </remarks>
/// <example>
/// See what a settlement, a new claim and more payroll would each do.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10.5 -SplitPoint 19500 -AccidentLimit 210000
/// $files = @{ Exposure = 'employer-payroll.csv'; Claim = 'employer-loss-run-2026.xlsx' }
/// $files.Rate = 'employer-rates-2027.csv'
/// Get-ModScenario -Plan $plan @files -EffectiveDate 2027-07-01 -Scenario @(
///     @{ Scenario = 'Settle'; Claim = 'WC25-00512'; Incurred = 42000 }
///     @{ Scenario = 'New claim'; Incurred = 15000; AccidentDate = '2025-10-15' }
///     @{ Scenario = 'Growth'; PayrollFactor = 1.1 }
/// )
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ModScenario")]
[OutputType(typeof(ModScenario))]
public sealed class GetModScenarioCommand : ModCommand
{
    /// <summary>
    /// The what-ifs, as paths or objects. Each row has Scenario and perhaps Id, and then either Claim with Incurred or
    /// InjuryType, or PayrollFactor with perhaps Class, Period and State. An Incurred of 0 removes a claim, and a new
    /// claim needs an AccidentDate.
    /// </summary>
    [Parameter(Mandatory = true)]
    public object? Scenario { get; set; }

    private protected override void Run()
    {
        var run = NewRun(RequirePlan(), worksheets: true);

        // -Column, -Layout and the rest describe the book's files. Only the culture says how the user writes.
        var reader = new TableReader(new() { Culture = NewReader().Options.Culture }, Work);
        var (rows, sources) = ScenarioReader.Read(reader, RequireInputs(nameof(Scenario), Scenario));
        WriteAll(ScenarioRating.Rate(ReadBook(OptionalTables(), run), run, rows, sources, Work));
    }
}
