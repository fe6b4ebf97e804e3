namespace Credibility;

public enum EqualBy
{
    Count,
    Weight,
}

internal sealed record QuintileOptions(
    int GroupCount = 5,
    EqualBy Equal = EqualBy.Count,
    double Threshold = 1,
    int Bootstrap = 0,
    int Seed = 1,
    double Confidence = 0.95
)
{
    public IReadOnlyList<double>? SizeBands { get; init; }

    public IReadOnlyList<InputSource> Sources { get; init; } = [];

    /// <summary>The one rating whose mods are tested, if there is one.</summary>
    public RatingRun? Rating { get; init; }
}

/// <summary>
/// The quintiles test, in Gillam's form (a ratio of variances) and Couret and Venter's (squared errors).
/// </summary>
internal static class Quintiles
{
    /// <summary>
    /// A test for each set and size band. Where there are several, one that cannot be made fails alone.
    /// </summary>
    public static List<QuintileTest> Test(IReadOnlyList<OutcomeSet> sets, QuintileOptions options, Work work)
    {
        var parts = Divide(sets, options).ToList();
        if (parts.Count == 0)
        {
            throw ErrorCode.NoData.Error($"No row has any weight, so there is nothing to test.");
        }

        var tests = new List<QuintileTest>();
        foreach (var part in parts)
        {
            var subject = QuintileTest.SubjectOf(part.Set.Group, part.Set.Measure, part.Band);
            try
            {
                tests.Add(Test(part, options, subject.Length == 0 ? work : work.About(subject)));
            }
            catch (CredibilityException error) when (parts.Count > 1)
            {
                work.Fail(error.About(subject, subject));
            }
        }

        return tests;
    }

    /// <summary>Null where any of the values is.</summary>
    public static double? SquaredError(IEnumerable<double?> actual, IEnumerable<double?> other) =>
        actual.Zip(other, (a, b) => (a - b) * (a - b)).Aggregate((double?)0, (sum, term) => sum + term);

    private static IEnumerable<Part> Divide(IReadOnlyList<OutcomeSet> sets, QuintileOptions options)
    {
        foreach (var set in sets)
        {
            foreach (var band in SizeBand.Between(options.SizeBands))
            {
                var outcomes = set.Outcomes.Where(outcome => band.Holds(outcome.Size)).ToArray();
                if (outcomes.Length > 0)
                {
                    yield return new(set, band, outcomes);
                }
            }
        }
    }

    private static QuintileTest Test(Part part, QuintileOptions options, Work work)
    {
        var sorted = Ranking.Sorted(part.Outcomes);
        var cut = Ranking.Cut(sorted, null, options);
        var filled = cut.Where(group => group.Count > 0).ToArray();
        CheckGroupCount(filled.Length, options.GroupCount, work);

        var bootstrap = new QuintileBootstrap(sorted, options, work);
        var groups = Describe(cut, bootstrap);
        var statistic = Ranking.Statistic(cut);
        var interval = bootstrap.Interval(Ranking.Statistic);
        var manualRatiosRise = groups[groups.Count - 1].ManualRatio > groups[0].ManualRatio;
        var actual = groups.Select(group => group.ActualRelativity).ToArray();
        return new()
        {
            Group = part.Set.Group,
            Measure = part.Set.Measure,
            MinSize = part.Band.Least,
            MaxSize = part.Band.Most,
            Statistic = statistic,
            StatisticLow = interval.Low,
            StatisticHigh = interval.High,
            Passed = statistic < options.Threshold && manualRatiosRise,
            Diagnosis = QuintileDiagnosis.Of(filled, manualRatiosRise),
            SseFlat = SquaredError(actual, actual.Select(_ => (double?)1)),
            SseRaw = SquaredError(actual, groups.Select(group => group.RawRelativity)),
            SsePrediction = SquaredError(actual, groups.Select(group => group.PredictedRelativity)),
            Gini = Ranking.Gini(sorted),
            Unmatched = part.Set.Unmatched,
            Groups = new(groups),
            Sources = options.Sources,
            Options = options,
        };
    }

    private static void CheckGroupCount(int made, int wanted, Work work)
    {
        if (made < 2)
        {
            const string Cause = "They are all equal where no credibility was given.";
            throw ErrorCode.TooFewGroups.Error(
                $"The predictions fall into one group, so there is nothing to compare. {Cause}"
            );
        }

        if (made < wanted)
        {
            const string Cause = "equal predictions stay together and an entity is never divided";
            work.Warn($"Only {made} of {wanted} groups could be made, since {Cause}.");
        }
    }

    /// <summary>The groups that are not empty, numbered from 1.</summary>
    private static List<QuintileGroup> Describe(OutcomeTotals[] cut, QuintileBootstrap bootstrap)
    {
        var totalWeight = cut.Sum(group => group.Weight);
        var hasRaw = cut.All(group => group.Raw is not null);
        var groups = new List<QuintileGroup>();
        foreach (var place in Enumerable.Range(0, cut.Length).Where(place => cut[place].Count > 0))
        {
            var totals = cut[place];
            var manual = bootstrap.Interval(trial => trial[place].ManualRatio);
            var standard = bootstrap.Interval(trial => trial[place].StandardRatio);
            groups.Add(
                new()
                {
                    Quintile = groups.Count + 1,
                    EntityCount = totals.Count,
                    MinPrediction = totals.MinPrediction,
                    MaxPrediction = totals.MaxPrediction,
                    Weight = totals.Weight,
                    StandardWeight = Finite(totals.Predicted),
                    Loss = totals.Loss,
                    ActualRelativity = Relativity(totals, group => group.Loss),
                    RawRelativity = hasRaw ? Relativity(totals, group => group.Raw ?? 0) : null,
                    PredictedRelativity = Relativity(totals, group => group.Predicted),
                    ManualRatioLow = manual.Low,
                    ManualRatioHigh = manual.High,
                    StandardRatioLow = standard.Low,
                    StandardRatioHigh = standard.High,
                }
            );
        }

        return groups;

        double? Relativity(OutcomeTotals group, Func<OutcomeTotals, double> amount) =>
            Ratio(amount(group) / group.Weight, cut.Sum(amount) / totalWeight);
    }

    /// <summary>The outcomes of one set that fall in one size band.</summary>
    private sealed record Part(OutcomeSet Set, SizeBand Band, Outcome[] Outcomes);
}
