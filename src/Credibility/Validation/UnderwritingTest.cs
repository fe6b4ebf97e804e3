namespace Credibility;

/// <summary>Meyers' underwriting test: could one set of rates skim the cream from the other?</summary>
internal static class UnderwritingTest
{
    // Random.Next gives at least this many fair bits.
    private const int CoinsPerDraw = 30;

    public static UnderwritingGroup[] Run(
        IReadOnlyList<Rivals> given,
        int trials,
        int seed,
        IReadOnlyList<InputSource> sources,
        Work work
    )
    {
        // Sorted, so that the order of the input does not change the random groups.
        var rows = Rivals.Scaled([.. given.OrderBy(row => (row.Current, row.Proposed, row.Loss))]);
        if (!rows.Any(row => row.Differ))
        {
            work.Warn($"The two sets of predictions have the same relativities, so group 1 is empty.");
        }

        var randomGroups = new (double? Current, double? Proposed)[trials];
        work.For(trials, trial =>
        {
            work.Progress("Drawing random groups", (double)trial / trials);
            randomGroups[trial] = RatiosOfRandomHalf(rows, RandomStreams.ForTrial(seed, trial));
        });

        var byCurrentIsLower = rows.ToLookup(row => row.Differ && row.Current < row.Proposed);
        return [Describe(1, [.. byCurrentIsLower[true]]), Describe(2, [.. byCurrentIsLower[false]])];

        UnderwritingGroup Describe(int group, Rivals[] members)
        {
            var loss = members.Sum(row => row.Loss);
            var current = members.Sum(row => row.Current);
            var proposed = members.Sum(row => row.Proposed);
            return new()
            {
                Group = group,
                EntityCount = members.Length,
                Loss = loss,
                CurrentExpected = current,
                ProposedExpected = proposed,
                CurrentPercentile = Percentile(Ratio(loss, current), randomGroups.Select(ratios => ratios.Current)),
                ProposedPercentile = Percentile(Ratio(loss, proposed), randomGroups.Select(ratios => ratios.Proposed)),
                Sources = sources,
            };
        }
    }

    private static (double? Current, double? Proposed) RatiosOfRandomHalf(Rivals[] rows, Random random)
    {
        double loss = 0;
        double current = 0;
        double proposed = 0;
        var coins = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            coins = i % CoinsPerDraw == 0 ? random.Next() : coins >> 1;
            var taken = coins & 1;
            loss += taken * rows[i].Loss;
            current += taken * rows[i].Current;
            proposed += taken * rows[i].Proposed;
        }

        return (Ratio(loss, current), Ratio(loss, proposed));
    }

    /// <summary>The percent of the random ratios that are lower. One that is equal counts half.</summary>
    private static double? Percentile(double? ratio, IEnumerable<double?> randomRatios)
    {
        var others = randomRatios.OfType<double>().ToArray();
        if (ratio is not { } own || others.Length == 0)
        {
            return null;
        }

        bool IsEqual(double other) => Math.Abs(other - own) <= 1e-12 * Math.Abs(own);
        var lower = others.Count(other => other < own && !IsEqual(other));
        return 100 * ((lower + (0.5 * others.Count(IsEqual))) / others.Length);
    }
}
