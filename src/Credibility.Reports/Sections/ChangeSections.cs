namespace Credibility.Reports;

/// <summary>What-ifs, and the lines and totals of a comparison of mods.</summary>
internal static class ChangeSections
{
    public static Section Scenarios(List<ModScenario> scenarios)
    {
        var section = new Section("Scenarios")
        {
            Notes =
            {
                "Each scenario is rated in full. Its change in premium is for one year, at today's manual premium.",
            },
            Tables = { ScenarioTable(scenarios) },
        };
        section.Bases.AddRange(scenarios.Select(each => each.Actual.Run).Distinct().Select(ModSections.BasisOf));
        return section;
    }

    public static ExhibitTable ScenarioTable(IReadOnlyList<ModScenario> scenarios)
    {
        var mod = scenarios[0].Actual;
        var table = new ExhibitTable<ModScenario>("Scenarios", scenarios);
        table.Optional("Id", scenario => scenario.Id);
        table.Column("Scenario", scenario => scenario.Scenario);
        table.Column("BaseMod", scenario => scenario.BaseMod, format: ModFormats.Mod(mod));
        table.Column("Mod", scenario => scenario.Mod, format: ModFormats.Mod(mod));
        table.Column("Change", scenario => scenario.Change, format: ModFormats.ModChange(mod));
        table.Optional("PremiumChange", scenario => scenario.PremiumChange, format: ModFormats.DollarChange);
        table.Formula("Change", "[Mod]-[BaseMod]", "[Mod] − [BaseMod]");
        return table;
    }

    public static Section Lines(List<ModChange> lines)
    {
        const string Method =
            "One thing is changed at a time: claims that drop out, each year's payroll, the rates, the plan, claims "
            + "that are revalued, and new claims. A risk's lines add up to its change. A point is 0.01 of the mod.";
        var section = new Section("Why the mods moved") { Notes = { Method }, Tables = { LineTable(lines) } };
        if (lines.TrueForAll(line => line.Comparison == lines[0].Comparison))
        {
            section.Charts = [ModCharts.Bridge(BridgeSteps.Of(lines[0].Comparison, lines))];
        }

        section.Bases.AddRange(lines.SelectMany(RatingResults.RunsOf).Distinct().Select(ModSections.BasisOf));
        return section;
    }

    public static ExhibitTable LineTable(IReadOnlyList<ModChange> lines)
    {
        var table = new ExhibitTable<ModChange>("Changes", lines).WithProperties();
        table.Get("Points").Format = "+0.00;-0.00;0.00";
        table["Premium"]?.Format = ModFormats.DollarChange;
        table["ReferenceAmount"]?.Format = NumberFormats.Whole;
        table["DifferenceAmount"]?.Format = NumberFormats.Whole;
        return table;
    }

    public static Section Summaries(List<ModChangeSummary> summaries)
    {
        var section = new Section("Change in the book")
        {
            Notes = { BookTables.Meaning },
            Tables = { BookTables.Groups("Summary", "Group", summaries), BookTables.Bands(summaries) },
        };
        section.Bases.AddRange(summaries.SelectMany(RatingResults.RunsOf).Distinct().Select(ModSections.BasisOf));
        return section;
    }
}
