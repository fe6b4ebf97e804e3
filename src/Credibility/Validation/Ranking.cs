using MathNet.Numerics.Statistics;

namespace Credibility;

/// <summary>Outcomes in the order of their predictions: their groups, and the measures of how well that order holds.</summary>
internal static class Ranking
{
    /// <summary>The statistic and the Gini index alone. Predictions that are all equal have no statistic.</summary>
    public static (double? Statistic, double? Gini) Score(Outcome[] outcomes, EqualBy equal)
    {
        var sorted = Sorted(outcomes);
        return (Statistic(Cut(sorted, null, new(Equal: equal))), Gini(sorted));
    }

    // Ties are put in order too, so that the order of the rows changes no sum and no resample.
    public static Outcome[] Sorted(Outcome[] outcomes)
    {
        var sorted = (Outcome[])outcomes.Clone();
        var keys = Array.ConvertAll(sorted, outcome => outcome.Prediction);
        Array.Sort(keys, sorted);
        var byAmounts = Comparer<Outcome>.Create(
            (a, b) => (a.Weight, a.Loss, a.Raw).CompareTo((b.Weight, b.Loss, b.Raw))
        );
        for (int from = 0, to; from < sorted.Length; from = to)
        {
            to = EndOfTies(sorted, from);
            Array.Sort(sorted, from, to - from, byAmounts);
        }

        return sorted;
    }

    /// <summary>Equal predictions stay together, in the group where the middle of their block falls.</summary>
    /// <param name="copies">How often each outcome is drawn; null for once each.</param>
    public static Sums[] Cut(Outcome[] sorted, int[]? copies, QuintileOptions options)
    {
        double Measure(int from, int to)
        {
            double sum = 0;
            for (var i = from; i < to; i++)
            {
                sum += (copies?[i] ?? 1) * (options.Equal == EqualBy.Count ? 1 : sorted[i].Weight);
            }

            return sum;
        }

        var groups = new Sums[options.GroupCount];
        double total = Measure(0, sorted.Length),
            before = 0;
        for (int from = 0, to; from < sorted.Length; from = to)
        {
            to = EndOfTies(sorted, from);
            var block = Measure(from, to);
            ref var group = ref groups[
                Math.Min((int)(((before + (block / 2)) * groups.Length / total) + 1e-10), groups.Length - 1)
            ];
            before += block;
            for (var i = from; i < to; i++)
            {
                group.Add(sorted[i], copies?[i] ?? 1);
            }
        }

        return groups;
    }

    public static double? Statistic(Sums[] cut)
    {
        var groups = cut.Where(group => group.Count > 0).ToArray();
        var manual = groups.Select(group => group.Loss / group.Weight).ToArray();
        return
            groups.Length < 2
            || groups.Any(group => group.Predicted == 0)
            || manual.Variance() <= EntityMeans.Dust * Square(manual[0])
            ? null
            : groups.Select(group => group.Loss / group.Predicted).Variance() / manual.Variance();
    }

    public static double? Gini(Outcome[] sorted)
    {
        double area = 0,
            loss = 0,
            weight = 0;
        for (int from = 0, to; from < sorted.Length; from = to)
        {
            to = EndOfTies(sorted, from);
            Sums block = default;
            for (var i = from; i < to; i++)
            {
                block.Add(sorted[i], 1);
            }

            area += block.Weight * ((2 * loss) + block.Loss);
            (loss, weight) = (loss + block.Loss, weight + block.Weight);
        }

        return 1 - Ratio(area, weight * loss);
    }

    private static int EndOfTies(Outcome[] sorted, int from)
    {
        var to = from + 1;
        while (to < sorted.Length && sorted[to].Prediction == sorted[from].Prediction)
        {
            to++;
        }

        return to;
    }

    internal struct Sums
    {
        public int Count;
        public double Weight,
            Loss,
            Predicted,
            Raw,
            Least,
            Most;

        public void Add(in Outcome outcome, int copies)
        {
            (Least, Most) = (Count == 0 ? outcome.Prediction : Least, outcome.Prediction);
            Count += copies;
            Weight += copies * outcome.Weight;
            Loss += copies * outcome.Loss;
            Predicted += copies * outcome.Weight * outcome.Prediction;
            Raw += copies * outcome.Weight * outcome.Raw;
        }
    }
}
