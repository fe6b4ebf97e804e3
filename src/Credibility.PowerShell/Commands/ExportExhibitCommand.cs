using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>Writes results as a page, a workbook or a CSV file.</summary>
/// <remarks>
/// <para>
/// The extension chooses the format. An .html page stands alone, has charts and prints well. An .xlsx workbook has numbered columns,
/// and its credibilities, estimates and mods are live formulas. Both state the module's version, the method or plan, the input files
/// with their SHA-256, and the rows left out. A .csv file holds the bare tables.
/// </para>
/// <para>
/// Several kinds of result may go into one file. The same input gives the same bytes.
/// </para>
/// </remarks>
/// <example>
/// Write a fit as a page.
/// <code>
/// Get-BuhlmannStraub treaties.csv | Export-Exhibit treaties.html -Title 'Excess treaties'
/// </code>
/// </example>
/// <example>
/// Write the debit mods as a workbook.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Get-ExperienceMod -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv |
///     Where-Object Mod -gt 1.25 | Export-Exhibit debits.xlsx -PassThru
/// </code>
/// </example>
[Cmdlet(VerbsData.Export, "Exhibit", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportExhibitCommand : ExportCommand
{
    private readonly List<object> _results = [];

    /// <summary>The results. Other objects, such as those of Select-Object, become plain tables.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>The title. By default that of the first table.</summary>
    [Parameter]
    public string? Title { get; set; }

    private protected override void Take() => _results.AddRange(Values.Items(InputObject).Select(Row));

    private protected override void Run()
    {
        var write = ExhibitFormats.For(Path);
        var exhibit = ExhibitBuilder.Build(Values.NotEmpty(_results, "results"), Title);
        WriteFile(stream => write(exhibit, stream, Work));
    }

    /// <summary>The module's own results stay typed. Anything else, and a result with added members, is a row of named values.</summary>
    private static object Row(object item) =>
        Values.Unwrap(item) switch
        {
            string or bool => throw ErrorCode.InvalidInput.Error(
                $"'{Shortened(item.ToString()!)}' is not a result. Pipe in the results themselves."
            ),
            var other
                when other!
                    .GetType()
                    .FullName!.StartsWith("Microsoft.PowerShell.Commands.Internal.Format", StringComparison.Ordinal) =>
                throw ErrorCode.InvalidInput.Error(
                    $"Formatted text is not a result. Leave Format-Table out of the pipeline."
                ),
            DataRecord record => new PlainRow([.. Values.Cells(item)], record.Table.Table.Sources),
            { } result when ExhibitBuilder.Knows(result) && !AddedMembers.AreOn(item) => result,
            var other => new PlainRow([.. Values.Cells(item)], (other as ITraceable)?.Sources ?? []),
        };
}
