namespace Credibility.Reports;

/// <summary>The tests of accuracy.</summary>
internal static class TestSections
{
    private const int MostCharts = 12;

    public static Section Quintiles(List<QuintileTest> tests)
    {
        const string Method =
            "The entities are sorted by prediction. Good predictions find groups whose manual ratios rise and whose standard ratios, which allow for the predictions, are level. "
            + "The statistic is the variance of the standard ratios over that of the manual ones.";
        var owners = tests.SelectMany(test => test.Groups.Select(group => (Group: group, Test: test))).ToList();
        var groups = ExhibitTable.Of("Quintiles", [.. owners.Select(each => each.Group)]);
        groups.Add("Test", row => owners.First(each => ReferenceEquals(each.Group, row)).Test.Subject, "Quintile");
        groups.Formula("ManualRatio", "[Loss]/[Weight]", "[Loss] / [Weight]");
        groups.Formula("StandardRatio", "[Loss]/[StandardWeight]", "[Loss] / [StandardWeight]", row =>
            ((QuintileGroup)row).StandardRatio is not null
        );

        var section = new Section("Quintiles test")
        {
            Notes = { Method },
            Charts = tests.Take(MostCharts).Select(TestCharts.Quintiles),
            Tables = { groups, ExhibitTable.Of("Quintiles statistic", tests) },
        };
        section.Bases.AddRange(
            tests
                .Select(test => test.Options)
                .Distinct()
                .Select(options => new Basis(
                    "Quintiles test",
                    [
                        ("Groups", Invariant($"{options.GroupCount}, of equal {options.Equal}")),
                        ("Threshold", Invariant($"{options.Threshold}")),
                        (
                            "Bootstrap",
                            options.Bootstrap == 0
                                ? "none"
                                : Invariant(
                                    $"{options.Bootstrap} resamples, seed {options.Seed}, coverage {options.Confidence}"
                                )
                        ),
                    ]
                ))
        );
        section.Notes.AddRange(
            tests.Count > MostCharts ? [Invariant($"The first {MostCharts} of {tests.Count} tests are drawn.")] : []
        );
        if (tests is [var only])
        {
            section.Notes.Add(only.Diagnosis);
            section.Headlines.AddRange([
                ("Result", only.Passed ? "Passed" : "Failed"),
                ("Statistic", Column.Figure(only.Statistic, 3)),
                ("Gini", Column.Figure(only.Gini, 3)),
                ("Entities", Column.Figure(only.EntityCount)),
            ]);
        }

        return section;
    }

    public static Section Backtest(List<BacktestResult> results)
    {
        const string Method =
            "Each method was fitted on the periods before a held-out one, and scored there by weighted squared error.";
        return new("Back-test")
        {
            Notes = { Method },
            Charts =
            [
                Chart.Ranking(
                    "Squared error against Bühlmann-Straub",
                    "Lower is better",
                    [
                        .. results
                            .OrderBy(result => result.Sse)
                            .Select(result => (result.Method.ToString(), result.RelativeSse ?? 0)),
                    ]
                ),
            ],
            Tables =
            {
                ExhibitTable.Of("Back-test", results),
                ExhibitTable.Of(
                    "Back-test by period",
                    [.. results.SelectMany(result => result.Periods)],
                    null,
                    TableUse.NotInCsv
                ),
            },
            Bases =
            {
                new(
                    "Back-test",
                    [
                        ("Method", Method),
                        ("Held-out periods", string.Join(", ", results[0].Periods.Select(period => period.Period))),
                    ]
                ),
            },
        };
    }

    public static Section Scan(List<ScanPoint> points)
    {
        const string Method =
            "The sum of weight × (ratio − prediction)² over the held-out cells, each predicted from earlier periods alone (Heckman).";
        return new("Hold-out loss against K")
        {
            Notes = { Method },
            Charts = [TestCharts.HoldoutLoss([.. points.Select(point => (point.K, point.HoldoutLoss))])],
            Tables = { ExhibitTable.Of("Scan of K", points) },
            Bases = { new("Scan of K", [("Method", Method)]) },
        };
    }
}
