namespace Credibility.Reports;

/// <summary>Rating plans, their tables and their tests.</summary>
internal static class PlanSections
{
    private const int MostStatesDrawn = 6;

    public static Basis BasisOf(RatingPlan plan) =>
        new("Plan " + plan.Name, [.. plan.Values.SelectMany(entry => Flatten(entry.Key, entry.Value))]);

    public static Section Plan(RatingPlan plan)
    {
        var basis = BasisOf(plan);
        var keys = new ExhibitTable<PlanKey>(
            "Plan",
            [.. basis.Values.Select(each => new PlanKey(each.Key, each.Value))]
        )
        {
            Shown = Media.Files,
        };
        keys.Column("Key", row => row.Key);
        keys.Column("Value", row => row.Value);

        var section = new Section("Rating plan " + plan.Name) { Tables = { keys }, Bases = { basis } };
        if (plan.Description is { } description)
        {
            section.Notes.Add(description);
        }

        if (plan.Unconfirmed.Count > 0)
        {
            section.Notes.Add($"Check against the state's filing: {string.Join("; ", plan.Unconfirmed)}.");
        }

        if (plan is TunedPlan tuned)
        {
            AddScores(section, tuned);
        }

        // A plan that lacks its state's values has no curves yet.
        var states = plan.NewestByState.Take(MostStatesDrawn);
        var complete = states.Where(rules => rules.Credibility.IsKnown && !rules.MissingKeys.Contains("G"));
        section.Charts = complete.SelectMany(rules => CurvesOf(plan, rules));
        return section;
    }

    public static Section Table(List<PlanTableRow> rows)
    {
        var plan = rows[0].Source;
        var table = new ExhibitTable<PlanTableRow>("Plan table", rows) { ListsOneRow = true };
        table.Column("Expected", row => row.Expected);
        table.Optional("ExpectedTo", row => row.ExpectedTo);
        table.Optional("Weighting", row => row.Weighting);
        table.Optional("Ballast", row => row.Ballast);
        table.Column("PrimaryCredibility", row => row.PrimaryCredibility, format: "0.000");
        table.Column("ExcessCredibility", row => row.ExcessCredibility, format: "0.000");
        table.Optional("AverageCredibility", row => row.AverageCredibility);
        table.Optional("MaximumMod", row => row.MaximumMod);
        table.Optional("SplitPoint", row => row.SplitPoint, plan.Terms.SplitPoint);
        table.Formula(
            "PrimaryCredibility",
            "[Expected]/([Expected]+[Ballast])",
            "[Expected] / ([Expected] + [Ballast])"
        );
        table.Formula("ExcessCredibility", "[Weighting]*[PrimaryCredibility]", "[Weighting] × [PrimaryCredibility]");
        return new("Table of plan " + plan.Name)
        {
            Tables = { table },
            Charts = Curves(rows.Where(row => row.Expected >= 100), plan.Name),
            Bases = { BasisOf(plan) },
        };
    }

    public static Section Tests(List<PlanTestResult> tests)
    {
        const string Method =
            "Perryman's axioms and Bailey's criteria, on the plan's unrounded curves. Expected is the first size at "
            + "which a test fails.";
        var section = new Section("Tests of the plan")
        {
            Notes = { Method },
            Tables = { new ExhibitTable<PlanTestResult>("Plan tests", tests).WithProperties() },
        };
        section.Bases.AddRange(tests.Select(test => test.Source).Distinct().Select(BasisOf));
        return section;
    }

    private static void AddScores(Section section, TunedPlan tuned)
    {
        section.Headlines.AddRange([
            (Invariant($"{tuned.StartingPlan} on {tuned.TestPeriod}"), Column.Figure(tuned.StartingScore)),
            ("Tuned (lower is better)", Column.Figure(tuned.TunedScore)),
            ("Risks scored", Column.Figure(tuned.RiskCount)),
        ]);

        var scores = new ExhibitTable<TunedPlan>("Scores", [tuned]) { Shown = Media.NotInCsv };
        scores.Column("StartingPlan", plan => plan.StartingPlan);
        scores.Column("Criterion", plan => plan.Criterion);
        scores.Column("TestPeriod", plan => plan.TestPeriod);
        scores.Column("RiskCount", plan => plan.RiskCount);
        scores.Optional("StartingScore", plan => plan.StartingScore);
        scores.Optional("TunedScore", plan => plan.TunedScore);
        scores.Optional("RelativeScore", plan => plan.RelativeScore);
        section.Tables.Add(scores);
    }

    private static IEnumerable<Chart> CurvesOf(RatingPlan plan, PlanRules rules)
    {
        var table = new PlanTable(plan, rules);
        var sizes = PlanAxioms.Sizes(rules).Where(size => size is >= 1000 and <= 100_000_000);
        var subject = rules.Edition.State is { } state ? $"{plan.Name}, {state}" : plan.Name;
        return Curves(sizes.Select(size => table.At(size)), subject);
    }

    /// <summary>One chart, or none where there are too few rows for a line.</summary>
    private static IEnumerable<Chart> Curves(IEnumerable<PlanTableRow> rows, string subject)
    {
        var bySize = rows.OrderBy(row => row.Expected).ToList();
        if (bySize.Count < 2)
        {
            yield break;
        }

        var primary = bySize.Select(row => ((double)row.Expected, row.PrimaryCredibility));
        var excess = bySize.Select(row => ((double)row.Expected, row.ExcessCredibility));
        yield return new("Credibility by size: " + subject, Axis.Log("Expected losses"), Axis.Share("Credibility"))
        {
            Marks = { Mark.Line("Primary", Mark.Blue, primary), Mark.Line("Excess", Mark.Orange, excess) },
        };
    }

    /// <summary>A line for each value. Only a value that holds tables of its own is opened further.</summary>
    private static IEnumerable<(string, string)> Flatten(string path, object value)
    {
        if (value is PlanValues keys && keys.Any(entry => entry.Value is PlanValues || IsTable(entry.Value)))
        {
            return keys.SelectMany(entry => Flatten($"{path}.{entry.Key}", entry.Value));
        }

        if (value is IReadOnlyList<object> rows && IsTable(rows))
        {
            return rows.Select((row, i) => (Invariant($"{path}[{i + 1}]"), Inline(row)));
        }

        return [(path, Inline(value))];
    }

    private static bool IsTable(object value) =>
        value is IReadOnlyList<object> rows && rows.Any(row => row is PlanValues);

    private static string Inline(object value) =>
        value switch
        {
            PlanValues keys => string.Join("; ", keys.Select(entry => entry.Key + " " + Inline(entry.Value))),
            IReadOnlyList<object> items when items.Any(item => item is string) => string.Join(
                "; ",
                items.Select(Inline)
            ),
            IReadOnlyList<object> numbers => string.Join(", ", numbers.Select(Inline)),
            DateTime date => Invariant($"{date:yyyy-MM-dd}"),
            _ => Invariant($"{value}"),
        };

    private sealed record PlanKey(string Key, string Value);
}
