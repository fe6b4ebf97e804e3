namespace Credibility.Tests;

public class IntervalTests
{
    private static readonly Dictionary<string, Func<Panel, Work, Fit>> Models = new()
    {
        ["plain"] = (panel, work) => BuhlmannStraub.Fit(panel, new(), work),
        ["capped"] = (panel, work) => BuhlmannStraub.Fit(panel, new() { Cap = 2 }, work),
        ["classical"] = (panel, work) => ClassicalCredibility.Fit(panel, new(5e6, Basis: StandardBasis.Exposure), work),
        ["hierarchy"] = (panel, work) => HierarchicalCredibility.Fit(panel, new(), work),
        ["tuned hierarchy"] = (panel, work) =>
            CredibilityTuner.Fit(panel, new([TuningParameter.K], Hierarchical: true), work),
        ["regression"] = (panel, work) => RegressionCredibility.Fit(panel, new(), work),
        ["automatic"] = (panel, work) => CredibilityTuner.Fit(panel, new(), work),
    };

    // Three books together, since one book's coverage moves by a few points with its largest claims.
    private static readonly Lazy<SampleRisk[][]> Books = new(() =>
        [.. Enumerable.Range(1, 3).Select(seed => new SampleBook(new(2000, 6, seed)).Risks().ToArray())]
    );

    public static TheoryData<string> Names => [.. Models.Keys];

    private static Panel PanelOfBook(SampleRisk[] risks) =>
        PanelOf(
            risks.SelectMany(risk =>
                risk.Years.Select(year => new Cell(risk.Class.Code + "/" + risk.Id, year.Year, year.Premium, year.Loss))
            )
        );

    /// <summary>Among all the entities, the smallest fifth and the largest.</summary>
    private static void AssertCoverage(IEnumerable<(CredibilityEstimate Estimate, double Truth)> pairs)
    {
        var covered = pairs
            .OrderBy(pair => pair.Estimate.Weight)
            .Select(pair => pair.Estimate.Lower <= pair.Truth && pair.Truth <= pair.Estimate.Upper ? 1.0 : 0)
            .ToArray();
        var fifth = covered.Length / 5;
        Assert.All([covered, covered[..fifth], covered[^fifth..]], part => Assert.InRange(part.Average(), 0.90, 0.98));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Intervals_cover_the_true_means_of_the_sample_book(string model)
    {
        var pairs = Books
            .Value.SelectMany(risks =>
                Estimates(PanelOfBook(risks), Models[model])
                    .Zip(risks, (estimate, risk) => (estimate, risk.Years.Average(year => year.TrueRatio)))
            )
            .ToList();
        AssertCoverage(pairs);
        Assert.All(pairs, pair => Assert.InRange(pair.estimate.Lower!.Value, 0, Math.Max(pair.estimate.Estimate, 0)));
    }

    [Fact]
    public void Intervals_cover_with_rating_factors()
    {
        var rows = RatedBooks.Counts(1, 3000);
        var estimates = Estimates(RatedBooks.WithVariables(rows), (panel, work) =>
            GlmCredibility.Fit(panel, new(), work)
        );
        AssertCoverage(estimates.Zip(rows.DistinctBy(row => row.Id), (estimate, row) => (estimate, row.TrueMean)));
    }

    [Fact]
    public void Intervals_cover_the_fatal_frequencies()
    {
        var groups = Enumerable
            .Range(1, 3)
            .SelectMany(seed => new SampleBook(new(4000, 6, seed)).Injuries().GroupBy(row => row.Class.HazardGroup));
        AssertCoverage(
            groups.SelectMany(group =>
            {
                var counts = group.ToDictionary(
                    row => new Cell(row.Class.Code, row.Year, row.Counts[0], 0),
                    row => row.Counts
                );
                var panel = PanelOf(counts.Keys, cell => [.. counts[cell][1..5].Select(count => (double)count)]);
                var fatal = Estimates(panel, (each, work) => MultivariateCredibility.Fit(each, default, work))
                    .Where((_, i) => i % 4 == 0);
                return fatal.Zip(group.Select(row => row.Class).Distinct(), (estimate, riskClass) =>
                    (estimate, riskClass.Frequencies[1])
                );
            })
        );
    }

    [Fact]
    public void Intervals_allow_for_the_error_in_K_where_there_are_few_entities() =>
        AssertCoverage(
            Enumerable
                .Range(1, 300)
                .SelectMany(seed =>
                {
                    var (cells, truth) = Simulate(seed, risks: 7, k: 150);
                    return Plain(cells).Select(estimate => (estimate, truth[estimate.Id]));
                })
        );

    [Fact]
    public void With_a_given_K_a_quantity_of_either_sign_has_the_normal_interval()
    {
        var cells = Simulate(1).Cells.Select(cell => cell with { Loss = cell.Loss - cell.Weight });
        var fit = new GroupedFit(
            PanelOf(cells),
            new(),
            (panel, work) => BuhlmannStraub.Fit(panel, new() { K = 50 }, work),
            0.9
        );
        Assert.All(fit.Estimates(), estimate =>
        {
            Near(1.644854, (estimate.Upper - estimate.Estimate) / estimate.StandardError, 1e-6);
            Near(1.644854, (estimate.Estimate - estimate.Lower) / estimate.StandardError, 1e-6);
        });
    }

    [Fact]
    public void One_period_gives_no_interval() =>
        Assert.Null(Plain([new("A", 1, 1, 1), new("B", 1, 1, 2)], new() { K = 1 })[0].Lower);

    [Fact]
    public void The_default_hierarchy_names_Ohlsson_only_where_it_is_far_better()
    {
        var work = new RecordedWork();
        HierarchicalCredibility.Fit(PanelOfBook([.. new SampleBook(new(4000, 6)).Risks()]), new(), work);
        Assert.Contains(work.Warnings, warning => warning.Contains("-Estimator Ohlsson"));

        work = new();
        var cells = Simulate(1, risks: 600, id: risk => Invariant($"{risk % 6}/{risk}")).Cells;
        HierarchicalCredibility.Fit(PanelOf(cells), new(), work);
        Assert.DoesNotContain(work.Warnings, warning => warning.Contains("Ohlsson"));
    }
}
