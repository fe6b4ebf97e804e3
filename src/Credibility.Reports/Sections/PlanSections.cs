namespace Credibility.Reports;

/// <summary>Rating plans, their tables and their tests.</summary>
internal static class PlanSections
{
    public static Basis BasisOf(RatingPlan plan) => new("Plan " + plan.Name, [.. Flatten("", plan.Values)]);

    public static Section Plan(RatingPlan plan)
    {
        var basis = BasisOf(plan);
        var keys = new ExhibitTable("Plan", [.. basis.Values.Cast<object>()]) { Use = TableUse.NotOnPage };
        keys.Add("Key", row => (((string Key, string))row).Key);
        keys.Add("Value", row => (((string, string Value))row).Value);

        var section = new Section("Rating plan " + plan.Name) { Tables = { keys }, Bases = { basis } };
        section.Notes.AddRange(
            (
                (string?[])
                    [
                        plan.Description,
                        plan.Unconfirmed.Count == 0
                            ? null
                            : "Check against the state's filing: " + string.Join("; ", plan.Unconfirmed) + ".",
                    ]
            ).OfType<string>()
        );
        if (plan is TunedPlan tuned)
        {
            section.Headlines.AddRange([
                (Invariant($"{tuned.StartingPlan} on {tuned.TestPeriod}"), Column.Figure(tuned.StartingScore)),
                ("Tuned (lower is better)", Column.Figure(tuned.TunedScore)),
                ("Risks scored", Column.Figure(tuned.RiskCount)),
            ]);
            section.Tables.Add(
                ExhibitTable.Of(
                    "Scores",
                    [tuned],
                    "StartingPlan Criterion TestPeriod RiskCount StartingScore TunedScore RelativeScore",
                    TableUse.NotInCsv
                )
            );
        }

        // A plan that lacks its state's values has no curves yet.
        var complete = plan
            .NewestByState.Take(6)
            .Where(rules => rules.Credibility.IsKnown && !rules.MissingKeys.Contains("G"));
        section.Charts = complete.Select(rules => CurvesOf(plan, rules)).OfType<Chart>();
        return section;
    }

    public static Section Table(List<PlanTableRow> rows)
    {
        var table = ExhibitTable.Of(
            "Plan table",
            rows,
            "Expected ExpectedTo Weighting Ballast PrimaryCredibility ExcessCredibility AverageCredibility MaximumMod SplitPoint"
        );
        table.Formula(
            "PrimaryCredibility",
            "[Expected]/([Expected]+[Ballast])",
            "[Expected] / ([Expected] + [Ballast])"
        );
        table.Formula("ExcessCredibility", "[Weighting]*[PrimaryCredibility]", "[Weighting] × [PrimaryCredibility]");
        table["PrimaryCredibility"]!.Format = table["ExcessCredibility"]!.Format = "0.000";
        return new("Table of plan " + rows[0].Plan)
        {
            Tables = { table },
            Charts = ((Chart?[])[Curves([.. rows.Where(row => row.Expected >= 100)], null)]).OfType<Chart>(),
            Bases = { BasisOf(rows[0].Source) },
        };
    }

    public static Section Tests(List<PlanTestResult> tests)
    {
        var section = new Section("Tests of the plan")
        {
            Notes =
            {
                "Perryman's axioms and Bailey's criteria, on the plan's unrounded curves. Expected is the first size at which a test fails.",
            },
            Tables = { ExhibitTable.Of("Plan tests", tests) },
        };
        section.Bases.AddRange(tests.Select(test => test.Source).Distinct().Select(BasisOf));
        return section;
    }

    private static Chart? CurvesOf(RatingPlan plan, PlanRules rules)
    {
        var table = new PlanTable(plan, rules);
        var sizes = PlanAxioms.Sizes(rules).Where(size => size is >= 1000 and <= 100_000_000);
        return Curves([.. sizes.Select(size => table.At(size))], rules.Edition.State);
    }

    private static Chart? Curves(List<PlanTableRow> rows, string? state) =>
        rows.Count < 2
            ? null
            : new(
                "Credibility by size" + (state is null ? "" : ", " + state),
                Axis.Log("Expected losses"),
                Axis.Share("Credibility")
            )
            {
                Marks =
                {
                    Mark.Line(
                        "Primary",
                        0,
                        rows.OrderBy(row => row.Expected).Select(row => ((double)row.Expected, row.PrimaryCredibility))
                    ),
                    Mark.Line(
                        "Excess",
                        1,
                        rows.OrderBy(row => row.Expected).Select(row => ((double)row.Expected, row.ExcessCredibility))
                    ),
                },
            };

    private static IEnumerable<(string, string)> Flatten(string path, object value) =>
        value switch
        {
            PlanValues keys
                when path.Length == 0
                    || keys.Any(entry =>
                        entry.Value is PlanValues
                        || (entry.Value is IReadOnlyList<object> list && list.Any(item => item is PlanValues))
                    ) => keys.SelectMany(entry =>
                Flatten(path + (path.Length == 0 ? "" : ".") + entry.Key, entry.Value)
            ),
            IReadOnlyList<object> rows when rows.Any(row => row is PlanValues) => rows.Select(
                (row, i) => (Invariant($"{path}[{i + 1}]"), Inline(row))
            ),
            _ => [(path, Inline(value))],
        };

    private static string Inline(object value) =>
        value switch
        {
            PlanValues keys => string.Join("; ", keys.Select(entry => entry.Key + " " + Inline(entry.Value))),
            IReadOnlyList<object> items => string.Join(
                items.Any(item => item is string) ? "; " : ", ",
                items.Select(Inline)
            ),
            _ => Invariant($"{value}"),
        };
}
