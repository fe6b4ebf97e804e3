using System.Collections;

namespace Credibility.PowerShell;

/// <summary>Shows how a table will be read, column by column, or opens a saved layout.</summary>
/// <remarks>
/// <para>
/// The whole table is read. The layout lists every column with its role or "unused", its total or its codes, and the
/// doubts that remain. Settle a doubt with -Set, and save the layout with Export-DataLayout.
/// </para>
/// <para>
/// A command that is given the layout guesses nothing. It stops with LayoutMismatch where the table has a new column
/// or a new code, or lacks a column.
/// </para>
/// </remarks>
/// <example>
/// See how a loss run is read.
/// <code>
/// Get-DataLayout claims.csv
/// </code>
/// </example>
/// <example>
/// Say that a column is not to be used, and rate with that layout.
/// <code>
/// $layout = Get-DataLayout exposure.csv -Set @{ Unused = 'Premium' }
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// Get-ExperienceMod -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -Layout $layout |
///     Select-Object -First 3
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "DataLayout")]
[OutputType(typeof(DataLayout))]
public sealed class GetDataLayoutCommand : TableCommand
{
    /// <summary>The kind of table. By default it is the first kind that fits the headers.</summary>
    [Parameter]
    public RecordKind? Kind { get; set; }

    /// <summary>
    /// Keys of the layout to set, such as Columns, Unused, Scale, Codes, Include and FiscalYear. Whatever is not set is
    /// found from the table. See about_Credibility_Layouts.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Set { get; set; }

    private protected override void Run()
    {
        var changes = Set is null ? [] : Layouts.Keys(Set);
        foreach (var input in Tables())
        {
            if (input is FileInput file && file.Name.EndsWith(".psd1", StringComparison.OrdinalIgnoreCase))
            {
                WriteObject(OpenSaved(file, changes));
            }
            else
            {
                WriteAll(LayoutSurveys.Of(() => NewReader(), input, Kind, changes));
            }
        }
    }

    private DataLayout OpenSaved(FileInput file, Dictionary<string, object?> changes)
    {
        string[] ofTables =
        [
            nameof(Column),
            nameof(Delimiter),
            nameof(Encoding),
            nameof(Culture),
            nameof(WorksheetName),
            nameof(BlankAsZero),
            nameof(SkipInvalid),
            nameof(Layout),
            nameof(Id),
            nameof(Period),
            nameof(Weight),
            nameof(Loss),
            nameof(Ratio),
        ];
        Refuse("with a saved layout, which -Set changes", ofTables);
        var saved = Layouts.Read(file.Path);
        if (Kind is { } kind && kind != saved.Kind)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"{file.Name} is a layout of the kind {saved.Kind}, and -Kind is {kind}."
            );
        }

        return LayoutSurvey.OfSaved(LayoutChanges.Apply(saved, changes));
    }
}
