using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>Writes results as a page, a workbook or a CSV file.</summary>
/// <remarks>
/// <para>
/// The extension chooses the format. An .html page stands alone, has charts and prints well. An .xlsx workbook has
/// numbered columns, is set up to print, and has live formulas for its credibilities, estimates, rates and mods. Both
/// state the module's version, the method or plan, the input files with their SHA-256, any doubts about them, and the
/// rows left out. A .csv file holds the bare tables.
/// </para>
/// <para>
/// Several kinds of result may go into one file. Properties from Add-Member become further columns. The same input
/// gives the same bytes.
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
    private readonly AddedColumns _added = new();

    /// <summary>The results to write. Other objects, such as those of Select-Object, become plain tables.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>The title of the exhibit. By default it is that of the style, or of the first table.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>
    /// Chooses the layout. Technical, the default, has a section for each kind of result. Filing sets class rates out
    /// for a reviewer at an insurance department.
    /// </summary>
    [Parameter]
    public ExhibitStyle Style { get; set; }

    private protected override void Take() => _results.AddRange(Values.Items(InputObject).Select(Row));

    private protected override void Run()
    {
        var write = ExhibitFormats.For(Path);
        var exhibit = ExhibitBuilder.Build(Values.NotEmpty(_results, "results"), Title, Style, _added);
        foreach (var name in _added.Replaced)
        {
            Work.Warn(
                $"Add-Member replaced {name}. The exhibit uses the computed value, and shows yours as Added{name}."
            );
        }

        WriteFile(stream => write(exhibit, stream, Work));
    }

    private static void RequireRow(object value)
    {
        if (value is string or bool)
        {
            var text = Shortened(Invariant($"{value}"));
            throw ErrorCode.InvalidInput.Error($"'{text}' is not a result. Pipe in the results themselves.");
        }

        if (value.GetType().Namespace == "Microsoft.PowerShell.Commands.Internal.Format")
        {
            throw ErrorCode.InvalidInput.Error(
                $"Formatted text is not a result. Leave Format-Table out of the pipeline."
            );
        }
    }

    /// <summary>The module's own results stay typed. Anything else is a row of named values.</summary>
    private object Row(object item)
    {
        var value = Values.Unwrap(item) ?? item;
        RequireRow(value);
        if (value is DataRecord record)
        {
            return new PlainRow([.. Values.Cells(item)], record.Table.Table.Sources)
            {
                Shape = record.Table.Columns.Select(column => column.Name),
            };
        }

        if (!ExhibitBuilder.Knows(value))
        {
            return new PlainRow([.. Values.Cells(item)], (value as ITraceable)?.Sources ?? []);
        }

        foreach (var (name, cell) in AddedMembers.Of(item))
        {
            _added.Add(value, name, cell);
        }

        return value;
    }
}
