using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>
/// One risk's exposure after its valuation date, by policy and state. A claim is drawn once, and counts in each of the
/// forecast mods that has its policy.
/// </summary>
/// <param name="streamOf">
/// Gives each policy and state random numbers of its own, which later years do not disturb.
/// </param>
internal sealed class ClaimsToCome(ClaimMixes mixes, Func<string, Random> streamOf)
{
    // With this many claims for each amount of the mix, it is quicker to draw how many there are of each.
    private const int ManyClaimsPerPoint = 8;

    private readonly List<Source> _sources = [];

    public bool IsEmpty => _sources.Count == 0;

    /// <summary>Takes the exposure of the rating that the rater has just made.</summary>
    /// <param name="year">That rating's place among the forecasts.</param>
    public void Add(RiskRater rater, int year)
    {
        var risk = rater.Risk;
        var lines = risk.Exposure.Items().Where(line => line.Expected > 0);
        foreach (var group in lines.GroupBy(line => (line.Policy, State: line.State.GetValueOrDefault())))
        {
            var policy = group.Key.Policy;
            var state = risk.States[group.Key.State];
            var share = ShareAfter(state.ValuedOn, policy);
            if (share == 0)
            {
                continue;
            }

            var rules = state.Rules.Claims.RulesAt(rater.Expected.Size);
            var weight = (double)(policy.Weight ?? 1);
            var key = (policy.Start, policy.Year, state.Code);
            if (_sources.Find(source => source.Key == key) is { } known)
            {
                known.Uses.Add(new(year, mixes.Under(known.Mix, rules), weight));
                continue;
            }

            var expected = group.Sum(line => (double)line.Expected * ReportedShare(rater, line));
            var primary = group.Sum(line => (double)line.ExpectedPrimary * ReportedShare(rater, line));
            if (expected > 0)
            {
                var (counted, count) = mixes.For(rules, rater.Formula, expected, primary);
                var name = state.Code is { } code ? rater.Book.Exposures.State?.Labels[code] : null;
                var random = streamOf(Invariant($"{policy.Start} {name}"));
                _sources.Add(new(key, counted.Mix, count / weight * share, random, [new(year, counted, weight)]));
            }
        }
    }

    /// <param name="byYear">Gets the claims that count in each forecast.</param>
    public void Draw(double relativity, NewClaims[] byYear)
    {
        Array.Clear(byYear, 0, byYear.Length);
        foreach (var source in _sources)
        {
            var random = source.Random;
            var mean = relativity * source.ExpectedCount;
            if (mean > ManyClaimsPerPoint * ClaimMix.PointCount)
            {
                for (var point = 0; point < ClaimMix.PointCount; point++)
                {
                    source.AddTo(byYear, point, Poisson.Sample(random, mean * ClaimMix.ChanceOf(point)));
                }

                continue;
            }

            for (var left = mean > 0 ? Poisson.Sample(random, mean) : 0; left > 0; left--)
            {
                source.AddTo(byYear, ClaimMix.Draw(random), 1);
            }
        }
    }

    /// <summary>Exposure is taken as even through a policy's term.</summary>
    private static double ShareAfter(int? valuedOn, Policy policy)
    {
        if (policy is not { Start: { } start, EndOfTerm: { } end } || end <= start || valuedOn is not { } known)
        {
            return 0;
        }

        return Math.Clamp((double)(end - (known + 1)) / (end - start), 0, 1);
    }

    /// <summary>A liability plan adds its own allowance for the losses that a rating will not yet have seen.</summary>
    private static double ReportedShare(RiskRater rater, in ExposureLine line) =>
        rater.Formula.Rules.Expected.AddsUnreported ? 1 - (rater.Book.Exposures.DevelopmentShare[line.Row] ?? 0) : 1;

    /// <summary>How a policy's claims count in one of the forecasts.</summary>
    private sealed record Use(int Year, CountedMix Counted, double Weight);

    /// <param name="ExpectedCount">For a risk of average relativity.</param>
    private sealed record Source(
        (int? Start, int? Year, int? State) Key,
        ClaimMix Mix,
        double ExpectedCount,
        Random Random,
        List<Use> Uses
    )
    {
        public void AddTo(NewClaims[] byYear, int point, int count)
        {
            foreach (var use in Uses)
            {
                byYear[use.Year].Add(use.Counted.Claims[point], count, use.Weight);
            }
        }
    }
}
