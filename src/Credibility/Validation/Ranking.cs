using MathNet.Numerics.Statistics;

namespace Credibility;

/// <summary>Outcomes in the order of their predictions: their groups, and how well that order holds.</summary>
internal static class Ranking
{
    private static readonly Comparer<Outcome> ByAmounts = Comparer<Outcome>.Create(
        (a, b) => (a.Weight, a.Loss, a.Raw).CompareTo((b.Weight, b.Loss, b.Raw))
    );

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
        Array.Sort(Array.ConvertAll(sorted, outcome => outcome.Prediction), sorted);
        for (int from = 0, to; from < sorted.Length; from = to)
        {
            to = EndOfTies(sorted, from);
            Array.Sort(sorted, from, to - from, ByAmounts);
        }

        return sorted;
    }

    /// <summary>Equal predictions stay together, in the group where the middle of their block falls.</summary>
    /// <param name="copies">How often each outcome is drawn; null for once each.</param>
    public static OutcomeTotals[] Cut(Outcome[] sorted, int[]? copies, QuintileOptions options)
    {
        // A middle that falls exactly on an edge goes to the upper group, whatever the rounding.
        const double Nudge = 1e-10;

        var groups = new OutcomeTotals[options.GroupCount];
        var total = SizeOf(0, sorted.Length);
        double before = 0;
        for (int from = 0, to; from < sorted.Length; from = to)
        {
            to = EndOfTies(sorted, from);
            var block = SizeOf(from, to);
            var position = (before + (block / 2)) * groups.Length / total;
            var group = Math.Min((int)(position + Nudge), groups.Length - 1);
            for (var i = from; i < to; i++)
            {
                groups[group].Add(sorted[i], copies?[i] ?? 1);
            }

            before += block;
        }

        return groups;

        double SizeOf(int from, int to)
        {
            double sum = 0;
            for (var i = from; i < to; i++)
            {
                var size = options.Equal == EqualBy.Count ? 1 : sorted[i].Weight;
                sum += (copies?[i] ?? 1) * size;
            }

            return sum;
        }
    }

    /// <summary>The variance of the standard ratios over that of the manual ratios.</summary>
    public static double? Statistic(OutcomeTotals[] cut)
    {
        var groups = cut.Where(group => group.Count > 0).ToArray();
        if (groups.Length < 2 || groups.Any(group => group.Predicted == 0))
        {
            return null;
        }

        var manual = groups.Select(group => group.Loss / group.Weight).ToArray();
        if (manual.Variance() <= EntityMeans.Tolerance * Square(manual[0]))
        {
            return null;
        }

        return groups.Select(group => group.Loss / group.Predicted).Variance() / manual.Variance();
    }

    public static double? Gini(Outcome[] sorted)
    {
        double area = 0;
        double loss = 0;
        double weight = 0;
        for (int from = 0, to; from < sorted.Length; from = to)
        {
            to = EndOfTies(sorted, from);
            OutcomeTotals block = default;
            for (var i = from; i < to; i++)
            {
                block.Add(sorted[i], 1);
            }

            area += block.Weight * ((2 * loss) + block.Loss);
            loss += block.Loss;
            weight += block.Weight;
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
}
