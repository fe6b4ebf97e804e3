namespace Credibility.Reports;

/// <summary>The tests of accuracy.</summary>
internal static class TestSections
{
    private const int MostCharts = 12;

    public static Section Quintiles(List<QuintileTest> tests)
    {
        const string Method =
            "The entities are sorted by prediction. Good predictions find groups whose manual ratios rise and whose "
            + "standard ratios, which allow for the predictions, are level. The statistic is the variance of the "
            + "standard ratios over that of the manual ones.";
        var plans = new RunLabels(tests.Select(test => test.Options.Rating).OfType<RatingRun>());
        string LabelOf(QuintileTest test) =>
            test.Options.Rating is { } run ? $"{plans[run]}, {test.Subject}".TrimEnd(',', ' ') : test.Subject;

        var statistics = new ExhibitTable<QuintileTest>("Quintiles statistic", tests);
        statistics.Optional("Plan", test => test.Options.Rating is { } run ? plans[run] : null);
        statistics.WithProperties(except: "Plan");

        var section = new Section("Quintiles test")
        {
            Notes = { Method },
            Charts = tests.Take(MostCharts).Select(test => TestCharts.Quintiles(test, LabelOf(test))),
            Tables = { GroupTable(tests, LabelOf), statistics },
        };
        section.Bases.AddRange(tests.Select(test => test.Options).Distinct().Select(BasisOf));
        if (tests.Count > MostCharts)
        {
            section.Notes.Add(Invariant($"The first {MostCharts} of {tests.Count} tests are drawn."));
        }

        if (tests is [var only])
        {
            section.Notes.Add(only.Diagnosis);
            section.Headlines.Add(("Result", only.Passed ? "Passed" : "Failed"));
            section.Headlines.Add(("Statistic", Column.Figure(only.Statistic, 3)));
            section.Headlines.Add(("Gini", Column.Figure(only.Gini, 3)));
            section.Headlines.Add(("Entities", Column.Figure(only.EntityCount)));
        }

        return section;
    }

    public static Section Backtest(List<BacktestResult> results)
    {
        const string Method =
            "Each method was fitted on the periods before a held-out one, and scored there by weighted squared error "
            + "and by Poisson deviance.";
        var ranking = results
            .OrderBy(result => result.Sse)
            .Select(result => (result.Method.ToString(), result.RelativeSse ?? 0))
            .ToList();
        var periods = results.SelectMany(result => result.Periods).ToList();
        var heldOut = string.Join(", ", results[0].Periods.Select(period => period.Period));
        return new("Back-test")
        {
            Notes = { Method },
            Charts = [Chart.Ranking("Squared error against Bühlmann-Straub", "Lower is better", ranking)],
            Tables =
            {
                new ExhibitTable<BacktestResult>("Back-test", results).WithProperties(),
                new ExhibitTable<BacktestPeriod>("Back-test by period", periods)
                {
                    Shown = Media.NotInCsv,
                }.WithProperties(),
            },
            Bases = { new("Back-test", [("Method", Method), ("Held-out periods", heldOut)]) },
        };
    }

    public static Section Scan(List<ScanPoint> points)
    {
        const string Method =
            "The sum of weight × (ratio − prediction)² over the held-out cells, each predicted from earlier periods "
            + "alone (Heckman).";
        return new("Hold-out loss against K")
        {
            Notes = { Method },
            Charts = [TestCharts.HoldoutLoss([.. points.Select(point => (point.K, point.HoldoutLoss))])],
            Tables = { new ExhibitTable<ScanPoint>("Scan of K", points).WithProperties() },
            Bases = { new("Scan of K", [("Method", Method)]) },
        };
    }

    private static ExhibitTable<QuintileGroup> GroupTable(List<QuintileTest> tests, Func<QuintileTest, string> labelOf)
    {
        var subjects = new Dictionary<object, string>();
        foreach (var test in tests)
        {
            foreach (var group in test.Groups)
            {
                subjects[group] = labelOf(test);
            }
        }

        var table = new ExhibitTable<QuintileGroup>("Quintiles", [.. tests.SelectMany(test => test.Groups)]);
        table.Optional("Test", group => subjects[group]);
        table.WithProperties();
        table.Formula("ManualRatio", "[Loss]/[Weight]", "[Loss] / [Weight]");
        table.Formula("StandardRatio", "[Loss]/[StandardWeight]", "[Loss] / [StandardWeight]", row =>
            row.StandardRatio is not null
        );
        return table;
    }

    private static Basis BasisOf(QuintileOptions options)
    {
        var bootstrap = Invariant($"{options.Bootstrap} resamples, seed {options.Seed}, coverage {options.Confidence}");
        return new(
            "Quintiles test",
            [
                ("Groups", Invariant($"{options.GroupCount}, of equal {options.Equal}")),
                ("Threshold", Invariant($"{options.Threshold}")),
                ("Bootstrap", options.Bootstrap == 0 ? "none" : bootstrap),
            ]
        );
    }
}
