using MathNet.Numerics.Random;

namespace Credibility;

/// <summary>One side of Meyers' underwriting test. Group 1 holds the Ids for which the current rates are lower, and group 2 the rest.</summary>
public sealed class UnderwritingGroup : ITraceable
{
    private UnderwritingGroup() { }

    public int Group { get; private init; }

    public int EntityCount { get; private init; }

    public double Loss { get; private init; }

    public double CurrentExpected { get; private init; }

    public double ProposedExpected { get; private init; }

    /// <summary>Actual over expected. The better rates keep it nearer 1.</summary>
    public double? CurrentRatio => Ratio(Loss, CurrentExpected);

    public double? ProposedRatio => Ratio(Loss, ProposedExpected);

    /// <summary>From 0 to 100: where that ratio stands among those of random groups.</summary>
    public double? CurrentPercentile { get; private init; }

    public double? ProposedPercentile { get; private init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    private IReadOnlyList<InputSource> Sources { get; init; } = [];

    internal static UnderwritingGroup[] Test(
        IReadOnlyList<Rivals> given,
        int trials,
        int seed,
        IReadOnlyList<InputSource> sources,
        Work work
    )
    {
        // In an order of their own, so that the order of the rows does not change the random groups.
        var rows = Rivals.Scaled([.. given.OrderBy(row => (row.Current, row.Proposed, row.Loss))]);
        if (!rows.Any(row => row.Differ))
        {
            work.Warn($"The two sets of predictions have the same relativities, so group 1 is empty.");
        }

        var chance = new (double? Current, double? Proposed)[trials];
        work.For(trials, trial =>
        {
            work.Progress("Drawing random groups", (double)trial / trials);
            var random = new Xoshiro256StarStar(unchecked((seed * 1_000_003) + trial), threadSafe: false);
            double loss = 0,
                current = 0,
                proposed = 0;
            for (int i = 0, coins = 0; i < rows.Length; i++, coins >>= 1)
            {
                coins = i % 30 == 0 ? random.Next() : coins;
                var taken = coins & 1;
                (loss, current, proposed) = (
                    loss + (taken * rows[i].Loss),
                    current + (taken * rows[i].Current),
                    proposed + (taken * rows[i].Proposed)
                );
            }

            chance[trial] = (Ratio(loss, current), Ratio(loss, proposed));
        });

        static double? Percentile(double? ratio, IEnumerable<double?> random) =>
            ratio is { } x
                ? 100
                    * random
                        .OfType<double>()
                        .Average(other =>
                            (double?)(
                                Math.Abs(other - x) <= 1e-12 * Math.Abs(x) ? 0.5
                                : other < x ? 1
                                : 0
                            )
                        )
                : null;

        UnderwritingGroup Side(int group)
        {
            var members = rows.Where(row => (row.Differ && row.Current < row.Proposed) == (group == 1)).ToArray();
            var (loss, current, proposed) = (
                members.Sum(row => row.Loss),
                members.Sum(row => row.Current),
                members.Sum(row => row.Proposed)
            );
            return new()
            {
                Group = group,
                EntityCount = members.Length,
                Loss = loss,
                CurrentExpected = current,
                ProposedExpected = proposed,
                CurrentPercentile = Percentile(Ratio(loss, current), chance.Select(trial => trial.Current)),
                ProposedPercentile = Percentile(Ratio(loss, proposed), chance.Select(trial => trial.Proposed)),
                Sources = sources,
            };
        }

        return [Side(1), Side(2)];
    }
}
