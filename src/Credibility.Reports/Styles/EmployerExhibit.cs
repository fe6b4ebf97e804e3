namespace Credibility.Reports;

/// <summary>
/// A report for an employer. Its workbook has the worksheet's lines, which lead to the mod by formula.
/// </summary>
internal sealed class EmployerExhibit : ExhibitBuilder
{
    private string _title = "Experience rating report";

    protected override string StyleSheet => "employer.css";

    protected override bool IsForEmployers => true;

    protected override List<Section> Sections(IReadOnlyList<object> results)
    {
        var byId = RatingResults.ByEmployer(results, "-Style Employer");
        var employers = byId.ConvertAll(own => new EmployerCase(own.Key, [.. own]));
        if (byId is [{ Key.Length: > 0 } only])
        {
            _title += ": " + only.Key;
        }

        var byPlan = employers.GroupBy(employer => (employer.Sheet.Run.Plan, ModShape.Of(employer.Sheet)));
        var sections = byPlan.Select(own => Tables([.. own])).ToList();
        sections[0].Pages = employers.SelectMany(employer =>
            new EmployerPages(employer, Options.ShowsClaimants).Sections(employers.Count > 1 ? employer.Sheet.Id : null)
        );
        if (employers.SelectMany(employer => employer.Forecasts).ToList() is [_, ..] forecasts)
        {
            sections.Add(new("Forecast") { IsOnPage = false, Tables = { ForecastSections.Table(forecasts) } });
        }

        return sections;
    }

    protected override string DefaultTitle(IReadOnlyList<Section> sections) => _title;

    /// <summary>Only a workbook or a CSV file shows this section.</summary>
    private Section Tables(List<EmployerCase> employers)
    {
        var sheets = employers.ConvertAll(employer => employer.Sheet);
        var tables = new WorksheetTables(sheets, Options.ShowsClaimants);
        var section = new Section("Worksheet, under the plan " + sheets[0].Plan)
        {
            IsOnPage = false,
            Notes = { SummarySection.Disclaimer(sheets[0]) },
        };
        if (sheets is [var only])
        {
            section.Notes.Add(SummarySection.Sources(only));
            section.Cautions.AddRange(SummarySection.Cautions(only));
        }

        section.Tables.AddRange([tables.Mods, .. tables.Lines]);
        if (employers.SelectMany(employer => employer.Lines ?? []).ToList() is [_, ..] lines)
        {
            section.Tables.Add(ChangeSections.LineTable(lines));
        }

        if (employers.SelectMany(employer => employer.Scenarios).ToList() is [_, ..] scenarios)
        {
            section.Tables.Add(ChangeSections.ScenarioTable(scenarios));
        }

        section.Tables.Add(ReconciliationTable.Of(sheets));
        return section;
    }
}
