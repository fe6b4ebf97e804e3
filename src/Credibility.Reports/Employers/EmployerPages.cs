using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>A few pages in an employer's own words, and then the worksheet.</summary>
internal sealed class EmployerPages(EmployerCase employer, bool showsClaimants)
{
    private readonly ExperienceWorksheet _sheet = employer.Sheet;
    private readonly string _mod = Word(employer.Sheet);

    /// <param name="name">The employer's name, where the exhibit's title does not give it.</param>
    public IEnumerable<Section> Sections(string? name)
    {
        var summary = SummarySection.Of(employer, name);
        summary.StartsPage = name is not null;
        var costs = new CostSections(_sheet, showsClaimants);
        Section?[] sections =
        [
            summary,
            BridgeChart(),
            costs.Costliest(),
            BridgeTable(),
            Scenarios(),
            costs.Groups(),
            Losses(),
            .. new OutlookSections(_sheet, employer.Forecasts, showsClaimants).All(),
            new WorksheetPage(_sheet, showsClaimants).ToSection("Worksheet, under the plan " + _sheet.Plan),
        ];
        return sections.OfType<Section>();
    }

    private Section? BridgeChart()
    {
        if (employer.Bridge is not { } bridge)
        {
            return null;
        }

        var change = bridge.Comparison;
        var title = change.Change switch
        {
            0 when change.ChecksIssued => Invariant(
                $"How it compares with the issued worksheet, also {change.ReferenceMod}"
            ),
            _ when change.ChecksIssued => Invariant(
                $"Why it differs from the issued worksheet's {change.ReferenceMod}"
            ),
            > 0 => Invariant($"Why it rose from {change.ReferenceMod} to {change.DifferenceMod}"),
            < 0 => Invariant($"Why it fell from {change.ReferenceMod} to {change.DifferenceMod}"),
            _ => Invariant($"Why it stayed at {change.DifferenceMod}"),
        };
        return new(title) { Charts = [ModCharts.Bridge(bridge)] };
    }

    private Section? BridgeTable()
    {
        if (employer.Bridge is not { Steps.Count: > 0 } bridge)
        {
            return null;
        }

        var checksIssued = bridge.Comparison.ChecksIssued;
        var table = new ExhibitTable<BridgeStep>("Change", bridge.Steps);
        table.Column("Step", step => step.Meaning, checksIssued ? "What differs" : "What changed").IsProse = true;
        table.Column("Points", step => step.Points, format: PointChange);
        if (bridge.Comparison.ManualPremium is not null)
        {
            table.Column("Premium", step => step.Premium, "Premium a year", DollarChange);
        }

        table.AddTotal(checksIssued ? "Total difference" : "Total change", "Points", "Premium");
        var title = checksIssued
            ? "The difference from the issued worksheet, line by line"
            : "The change, line by line";
        return new(title) { Tables = { table } };
    }

    private Section? Scenarios()
    {
        if (employer.Scenarios.Count == 0)
        {
            return null;
        }

        var table = new ExhibitTable<ModScenario>("Scenarios", employer.Scenarios);
        table.Column("Scenario", scenario => scenario.Scenario, "What if").IsProse = true;
        table.Column("Mod", scenario => scenario.Mod, _sheet.Run.Plan.Terms.Mod, Mod(_sheet));
        table.Column("Change", scenario => scenario.Change, format: ModChange(_sheet));
        if (_sheet.ManualPremium is not null)
        {
            table.Column(
                "Premium",
                scenario => _sheet.PremiumAt(scenario.Change),
                $"Effect of the {_mod} at today's manual premium",
                DollarChange
            );
        }

        var note = Invariant($"Each line stands alone, against today's {_sheet.Mod}.");
        if (_sheet.ManualPremium is not null)
        {
            note +=
                " The dollars are for one year. They are not the change in your bill where payroll changes, "
                + "since the manual premium then changes too.";
        }

        return new($"What would change your {_mod}") { Tables = { table }, Remarks = { note } };
    }

    private Section Losses()
    {
        var comparison = $"{ExpectedPart.Of(_sheet).Comparison} {ModShape.Of(_sheet).Weighing(_sheet)}";
        var section = new Section($"From your loss run to your {_mod}")
        {
            Tables = { ReconciliationTable.Of([_sheet]) },
            Remarks =
            {
                _sheet.Eligible
                    ? comparison.TrimEnd()
                    : $"These losses do not change your {_mod}, since you are not rated.",
            },
        };

        // In a book, such rows may be another employer's.
        var reasons = _sheet.Book.Claims.SetAside.Select(rows => rows.Reason.ToLowerInvariant()).ToList();
        if (reasons.Count > 0 && _sheet.Run.Summary is { IsOneRisk: true })
        {
            section.Remarks.Add($"The first line leaves out some rows of the loss run: {string.Join("; ", reasons)}.");
        }

        return section;
    }
}
