using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using static Credibility.Ranking;

namespace Credibility;

public enum EqualBy
{
    Count,
    Weight,
}

/// <summary>A prediction beside what then happened.</summary>
/// <param name="Raw">The prediction that full credibility would have made; NaN where there is none.</param>
/// <param name="Size">What size bands go by.</param>
internal readonly record struct Outcome(
    double Prediction,
    double Weight,
    double Loss,
    double Raw = double.NaN,
    double Size = 0
);

/// <summary>The outcomes of one group and measure.</summary>
internal sealed record OutcomeSet(string? Group, string? Measure, List<Outcome> Outcomes, int Unmatched = 0);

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
}

/// <summary>The quintiles test, in Gillam's form (a ratio of variances) and in Couret and Venter's (squared errors).</summary>
internal static class Quintiles
{
    /// <summary>A test for each set and size band. Where there are several, one that cannot be made fails alone.</summary>
    public static List<QuintileTest> Test(IReadOnlyList<OutcomeSet> sets, QuintileOptions options, Work work)
    {
        var parts = sets.SelectMany(set =>
                SizeBand
                    .Between(options.SizeBands)
                    .Select(band =>
                        (
                            Set: set,
                            Band: band,
                            Outcomes: set.Outcomes.Where(outcome => band.Holds(outcome.Size)).ToArray()
                        )
                    )
            )
            .Where(part => part.Outcomes.Length > 0)
            .ToList();
        if (parts.Count == 0)
        {
            throw ErrorCode.NoData.Error($"No row has any weight, so there is nothing to test.");
        }

        var tests = new List<QuintileTest>();
        foreach (var (set, band, outcomes) in parts)
        {
            var subject = new QuintileTest
            {
                Group = set.Group,
                Measure = set.Measure,
                MinSize = band.Least,
                MaxSize = band.Most,
            }.Subject;
            try
            {
                tests.Add(Test(set, band, outcomes, options, subject.Length == 0 ? work : work.About(subject)));
            }
            catch (CredibilityException error) when (parts.Count > 1)
            {
                work.Fail(error.About(subject, subject));
            }
        }

        return tests;
    }

    public static double? SquaredError(IEnumerable<double?> actual, IEnumerable<double?> other) =>
        actual.Zip(other, (a, b) => (a - b) * (a - b)).Aggregate((double?)0, (sum, term) => sum + term);

    private static QuintileTest Test(
        OutcomeSet set,
        SizeBand band,
        Outcome[] outcomes,
        QuintileOptions options,
        Work work
    )
    {
        var sorted = Sorted(outcomes);
        var cut = Cut(sorted, null, options);
        var sums = cut.Where(group => group.Count > 0).ToArray();
        if (sums.Length < 2)
        {
            throw ErrorCode.TooFewGroups.Error(
                $"The predictions fall into one group, so there is nothing to compare. They are all equal where no credibility was given."
            );
        }

        if (sums.Length < options.GroupCount)
        {
            work.Warn(
                $"Only {sums.Length} of {options.GroupCount} groups could be made, since equal predictions stay together and an entity is never divided."
            );
        }

        var trials = new Sums[options.Bootstrap][];
        work.For(trials.Length, trial =>
        {
            work.Progress("Resampling", (double)trial / trials.Length);
            trials[trial] = Cut(sorted, Resample(sorted.Length, options.Seed, trial), options);
        });

        double? Bound(Func<Sums[], double?> value, int side) =>
            trials.Select(value).OfType<double>().ToArray() is { Length: > 0 } values
                ? values.QuantileCustom((1 + (side * options.Confidence)) / 2, QuantileDefinition.Excel)
                : null;
        double? Relativity(Sums group, Func<Sums, double> amount) =>
            Ratio(amount(group) / group.Weight, sums.Sum(amount) / sums.Sum(each => each.Weight));

        var groups = Enumerable
            .Range(0, cut.Length)
            .Where(at => cut[at].Count > 0)
            .Select(
                (at, index) =>
                    new QuintileGroup
                    {
                        Quintile = index + 1,
                        EntityCount = cut[at].Count,
                        MinPrediction = cut[at].Least,
                        MaxPrediction = cut[at].Most,
                        Weight = cut[at].Weight,
                        StandardWeight = Finite(cut[at].Predicted),
                        Loss = cut[at].Loss,
                        ActualRelativity = Relativity(cut[at], each => each.Loss),
                        RawRelativity = Relativity(cut[at], each => each.Raw),
                        PredictedRelativity = Relativity(cut[at], each => each.Predicted),
                        ManualRatioLow = Bound(trial => Ratio(trial[at].Loss, trial[at].Weight), -1),
                        ManualRatioHigh = Bound(trial => Ratio(trial[at].Loss, trial[at].Weight), 1),
                        StandardRatioLow = Bound(trial => Ratio(trial[at].Loss, trial[at].Predicted), -1),
                        StandardRatioHigh = Bound(trial => Ratio(trial[at].Loss, trial[at].Predicted), 1),
                    }
            )
            .ToArray();

        var statistic = Statistic(cut);
        var rises = groups[groups.Length - 1].ManualRatio > groups[0].ManualRatio;
        var actual = groups.Select(group => group.ActualRelativity).ToArray();
        return new()
        {
            Group = set.Group,
            Measure = set.Measure,
            MinSize = band.Least,
            MaxSize = band.Most,
            Statistic = statistic,
            StatisticLow = Bound(Statistic, -1),
            StatisticHigh = Bound(Statistic, 1),
            Passed = statistic < options.Threshold && rises,
            Diagnosis = Diagnose(groups, rises),
            SseFlat = SquaredError(actual, actual.Select(_ => (double?)1)),
            SseRaw = SquaredError(actual, groups.Select(group => group.RawRelativity)),
            SsePrediction = SquaredError(actual, groups.Select(group => group.PredictedRelativity)),
            Gini = Gini(sorted),
            Unmatched = set.Unmatched,
            Groups = new(groups),
            Sources = options.Sources,
            Options = options,
        };
    }

    private static int[] Resample(int count, int seed, int trial)
    {
        var random = new Xoshiro256StarStar(unchecked((seed * 1_000_003) + trial), threadSafe: false);
        var copies = new int[count];
        for (var draw = 0; draw < count; draw++)
        {
            copies[(int)(random.NextDouble() * count)]++;
        }

        return copies;
    }

    private static string Diagnose(QuintileGroup[] groups, bool rises)
    {
        var middle = (groups.Length + 1) / 2.0;
        var slope = groups.Sum(group => (group.Quintile - middle) * group.StandardRatio) ?? 0;
        var shape =
            Math.Abs(slope) <= 1e-9 * groups.Sum(group => Math.Abs(group.StandardRatio ?? 0))
                ? "Standard ratios are level."
            : slope < 0 ? "Standard ratios fall: too much credibility."
            : "Standard ratios rise: too little credibility.";
        return rises ? shape : "Manual ratios do not rise with the predictions. " + shape;
    }
}
