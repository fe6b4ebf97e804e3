using System.Collections;
using Credibility.Reports;

namespace Credibility.PowerShell;

/// <summary>Writes results as a page, a PDF file, a workbook or a CSV file.</summary>
/// <remarks>
/// <para>
/// The extension chooses the format. An .html page stands alone, has charts and prints well. An .xlsx workbook has
/// numbered columns, is set up to print, and has live formulas for its credibilities, estimates, rates and mods. Both
/// state the module's version, the method or plan, the input files with their SHA-256, any doubts about them, and the
/// rows left out. A .csv file holds the bare tables.
/// </para>
/// <para>
/// A .pdf file is the page, printed by an installed Edge, Chrome or Chromium. With {Id} in the path, each employer gets
/// a file of its own, which says nothing of the others.
/// </para>
/// <para>
/// Several kinds of result may go into one file. Properties from Add-Member become further columns. The same input
/// gives the same bytes, except in a PDF file.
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
/// <example>
/// Write a report for each of three employers.
/// <code>
/// $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
/// $book = @{ Plan = $plan; Exposure = 'exposure.csv'; Claim = 'claims.csv'; Rate = 'rates.csv' }
/// Get-ExperienceMod @book -EffectiveDate 2027-01-01 -Worksheet | Select-Object -First 3 |
///     Export-Exhibit 'reports/{Id}.html' -Style Employer -Force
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

    /// <summary>
    /// The title of the exhibit. By default it is that of the style, or of the first table. It may hold {Id} where the
    /// path does.
    /// </summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>
    /// Chooses the layout. Technical, the default, has a section for each kind of result. Filing sets class rates out
    /// for a reviewer at an insurance department. Employer explains a worksheet, with any comparison, scenarios and
    /// forecasts, to the employer. Book sums up a comparison of two sets of mods, with any quintiles tests.
    /// </summary>
    [Parameter]
    public ExhibitStyle Style { get; set; }

    /// <summary>Shows the injured workers' names beside their claims. By default they are left out.</summary>
    [Parameter]
    public SwitchParameter IncludeClaimant { get; set; }

    /// <summary>A PNG or JPEG file of up to 5 MB, which stands beside the title of a page or a PDF file.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Logo { get; set; }

    /// <summary>Who made the exhibit. It stands under the title, and on a workbook's sheet Basis.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? PreparedBy { get; set; }

    /// <summary>
    /// Further lines for the same place, as in @{ Company = 'Sample Mutual'; State = 'AL' }. An ordered table keeps its
    /// order. A value may hold {Id} where the path does.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Cover { get; set; }

    private protected override void Take() => _results.AddRange(Values.Items(InputObject).Select(Row));

    private protected override void Run()
    {
        using var writer = ExhibitWriter.For(Path);
        Values.NotEmpty(_results, "results");
        if (!_results.SelectMany(RatingResults.ModsOf).Any())
        {
            Refuse("without worksheets or claims", nameof(IncludeClaimant));
        }

        foreach (var name in _added.Replaced)
        {
            Work.Warn(
                $"Add-Member replaced {name}. The exhibit uses the computed value, and shows yours as Added{name}."
            );
        }

        var options = new ExhibitOptions { ShowsClaimants = IncludeClaimant, Cover = CoverFor(writer.Medium) };
        if (EmployerFileNames.IsTemplate(Path))
        {
            WriteEachEmployer(writer, options with { IsForOneEmployer = true });
            return;
        }

        var exhibit = ExhibitBuilder.Build(_results, Title, Style, _added, options);
        WriteFile(stream => writer.Write(exhibit, stream, Work));
    }

    private Cover CoverFor(Media medium)
    {
        var logo = Logo is null ? null : Reports.Logo.Read(Paths.Literal(this, Logo));
        if (medium != Media.Page)
        {
            WarnUnused("outside a page or a PDF file", nameof(Logo));
        }

        if (medium == Media.Csv)
        {
            WarnUnused("in a CSV file", nameof(PreparedBy), nameof(Cover));
        }

        return new(CoverLines.Of(Cover, PreparedBy), logo);
    }

    /// <summary>Every exhibit is laid out, and every path checked, before the first file is written.</summary>
    private void WriteEachEmployer(ExhibitWriter writer, ExhibitOptions options)
    {
        var employers = RatingResults.ByEmployer(_results, "A path with {Id}");
        var paths = EmployerFileNames.PathsOf(Paths.Unresolved(this, Path), employers.Select(employer => employer.Key));
        var files = paths.ConvertAll(path => new FileInfo(path));
        files.ForEach(RequireReplaceable);

        var exhibits = employers.ConvertAll(own =>
        {
            var title = Title is null ? null : EmployerFileNames.Fill(Title, own.Key);
            var lines = options.Cover.Lines.Select(line => (line.Key, EmployerFileNames.Fill(line.Value, own.Key)));
            var cover = options.Cover with { Lines = [.. lines] };
            return ExhibitBuilder.Build([.. own], title, Style, _added, options with { Cover = cover });
        });
        for (var i = 0; i < files.Count; i++)
        {
            Work.Progress("Writing each employer's file", (double)i / files.Count);
            WriteFile(files[i], stream => writer.Write(exhibits[i], stream, Work));
        }
    }

    /// <summary>The module's own results stay typed. Anything else is a row of named values.</summary>
    private object Row(object item)
    {
        var value = Values.RequireRow(Values.Unwrap(item) ?? item);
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
