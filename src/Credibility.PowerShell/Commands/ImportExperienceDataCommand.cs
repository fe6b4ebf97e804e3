namespace Credibility.PowerShell;

/// <summary>Reads experience, exposure, claims or rates as records.</summary>
/// <remarks>
/// <para>
/// The encoding, the delimiter, the number format and the roles of the columns are found from the file. Every column
/// is a property of each record under its own header, beside the roles, and a column of numbers or dates is typed. A
/// claim's Incurred is the loss to rate: without any expense that the file's total is shown to include.
/// </para>
/// <para>
/// Import a table to filter or inspect it. The other cmdlets read files themselves, which is faster.
/// </para>
/// </remarks>
/// <example>
/// Keep the first four years of the treaties.
/// <code>
/// Import-ExperienceData treaties.csv | Where-Object Period -le 4
/// </code>
/// </example>
/// <example>
/// Name a column once. The fit further down the pipeline needs no naming.
/// <code>
/// Import-ExperienceData experience.csv -Id Class | Get-BuhlmannStraub -Summary
/// </code>
/// </example>
[Cmdlet(VerbsData.Import, "ExperienceData")]
[OutputType(typeof(ExperienceRecord), typeof(ExposureRecord), typeof(ClaimRecord), typeof(RateRecord))]
public sealed class ImportExperienceDataCommand : TableCommand
{
    /// <summary>The kind of table. By default it is the layout's kind, or the first that fits the headers.</summary>
    [Parameter]
    public RecordKind? Kind { get; set; }

    private protected override void Run()
    {
        var reader = NewReader();

        // An empty pipeline gives no records, and is no error.
        var inputs = MyInvocation.ExpectingInput ? OptionalTables() : Tables();
        var tables = inputs.ConvertAll(input => RecordTable.Read(reader, input, Kind));
        tables.ForEach(table => table.RequireSettledDates());
        if (tables.Count > 0)
        {
            reader.Options.Names.CheckAllUsed();
        }

        foreach (var table in tables)
        {
            if (table.Table.Count == 0)
            {
                ReportEmpty(table);
            }

            for (var row = 0; row < table.Table.Count; row++)
            {
                WriteObject(table.Record(row));
            }
        }
    }

    /// <summary>No records at all could not tell a later command that the claims were missing.</summary>
    private void ReportEmpty(RecordTable table)
    {
        var level = table.Kind == RecordKind.Claim ? DiagnosticLevel.Doubt : DiagnosticLevel.Notice;
        var part = table.Table.Parts[0];
        var fault = part.SetAside.Count > 0 ? "has no rows that can be used" : "has a header and no rows";
        Work.Report(new(level, ErrorCode.NoData, $"{part.Source.Name} {fault}."));
    }
}
