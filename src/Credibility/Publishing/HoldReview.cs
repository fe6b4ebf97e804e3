namespace Credibility;

/// <summary>
/// Decides which of the risks that were rated are held, where one risk's signs depend on the others'.
/// </summary>
internal static class HoldReview
{
    /// <summary>The risks that must surely share a cause before a weak sign of it is believed.</summary>
    private const int Company = 3;

    /// <summary>The claims that must share a factor before it is taken for a fault of the feed.</summary>
    private const int Crowd = 20;

    public static IEnumerable<(string Id, Hold Hold)> HoldsOf(List<RiskReview> reviews)
    {
        var newlySure = reviews
            .Where(risk => risk.Hold?.IsSure == true && risk.Last?.Hold is null)
            .ToLookup(risk => risk.Hold?.Cause);
        var crowded = CrowdedFactor([.. reviews.SelectMany(risk => risk.Changes?.Claims ?? [])]);
        foreach (var risk in reviews)
        {
            if (risk.Hold is { } hold && (hold.IsSure || newlySure[hold.Cause].Count() >= Company))
            {
                yield return (risk.Id, risk.Measured(hold));
            }
            else if (risk is { IsUnmended: true, Last.Hold: { } standing })
            {
                yield return (risk.Id, standing);
            }
            else if (crowded is { } factor && risk.Changes?.Claims.Any(move => move.IsBy(factor)) == true)
            {
                var reason = Invariant($"A claim moved by a factor of {factor:G3}, as did many of other risks.");
                yield return (risk.Id, risk.Measured(new(RunFindingCode.ClaimsScaled, reason)));
            }
        }
    }

    /// <summary>
    /// A factor by which far more claims moved than by those near it, with no like move the other way.
    /// </summary>
    private static double? CrowdedFactor(List<Move> moves)
    {
        const double Width = 0.002;
        const double Near = 0.02;

        // Small amounts blur a factor, round ones share factors by chance, and small changes all have one near 1.
        var telling = moves.FindAll(move => move.Before >= 500 && !move.IsRound);
        var steps = telling
            .Select(move => Math.Log(move.Factor))
            .Where(step => Math.Abs(step) > Near)
            .OrderBy(step => step)
            .ToList();
        var (first, count) = (0, 0);
        for (int low = 0, high = 0; high < steps.Count; high++)
        {
            while (steps[high] - steps[low] > Width)
            {
                low++;
            }

            (first, count) = high - low + 1 > count ? (low, high - low + 1) : (first, count);
        }

        if (count < Crowd)
        {
            return null;
        }

        var middle = steps[first + (count / 2)];
        var nearCount = steps.Count(step => Math.Abs(step - middle) < Near);
        var alikeCount = steps.Count(step => Math.Sign(step) == Math.Sign(middle));
        var standsOut = 2 * count > nearCount;
        var isOneWay = 4 * (steps.Count - alikeCount) < count || alikeCount > count + Crowd;
        return standsOut && isOneWay ? Math.Exp(middle) : null;
    }
}
