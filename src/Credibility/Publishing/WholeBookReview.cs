namespace Credibility;

/// <summary>Looks for a fault that no one risk shows, since each of its changes could be an ordinary one.</summary>
/// <param name="passed">The risks that had a mod before, and show no fault of their own.</param>
internal sealed class WholeBookReview(List<RiskReview> passed, bool hasNewDate)
{
    /// <summary>Fewer changes than this are no pattern, in a book of any size.</summary>
    private const int Many = 10;

    private const double MostClaimsMovedOneWay = 0.05;
    private const double MostYearsMovedOneWay = 0.2;
    private const double MostClaimsGone = 0.02;
    private const double MostClaimsZeroed = 0.1;
    private const double MostClaimsAdded = 0.5;
    private const double MostModsUnexplained = 0.1;

    private readonly List<RiskChange> _changes = [.. passed.Select(risk => risk.Changes).OfType<RiskChange>()];

    /// <summary>Where this many fail at once, the risks that pass cannot be trusted either.</summary>
    public static string? TooManyHeld(List<Hold> newHolds, int riskCount)
    {
        var isAll = newHolds.Count >= Math.Max(riskCount, 2);
        if (!isAll && !IsMany(newHolds.Count, 1.0 / 3, riskCount))
        {
            return null;
        }

        var commonest = newHolds.GroupBy(hold => hold.Cause).OrderByDescending(same => same.Count()).First().First();
        return Invariant($"{newHolds.Count:N0} of {riskCount:N0} risks would be held. For one: {commonest.Reason}");
    }

    public IEnumerable<string> Faults()
    {
        var gone = _changes.Sum(change => change.GoneCount);
        var zeroed = _changes.Sum(change => change.ZeroedCount);
        var added = _changes.Sum(change => change.AddedCount);
        var claims = passed.Sum(risk => risk.ClaimCount) + gone + zeroed - added;
        var years = passed.Sum(risk => risk.PolicyCount);
        string?[] faults =
        [
            OneWay([.. _changes.SelectMany(change => change.Claims)], "claims", MostClaimsMovedOneWay, claims),
            OneWay([.. _changes.SelectMany(change => change.Payroll)], "years of payroll", MostYearsMovedOneWay, years),
            TooMany(gone, MostClaimsGone, claims, "claims are gone. The loss run may be cut off or filtered."),
            hasNewDate ? null : TooMany(zeroed, MostClaimsZeroed, claims, "claims fell to nothing."),
            hasNewDate ? null : TooMany(added, MostClaimsAdded, claims + added, "claims are new."),
            hasNewDate ? null : Unexplained(),
        ];
        return faults.OfType<string>();
    }

    private static bool IsMany(int count, double share, int all) => count >= Many && count > share * all;

    private static string? TooMany(int count, double share, int all, string what) =>
        IsMany(count, share, all) ? Invariant($"{count:N0} of {all:N0} {what}") : null;

    private string? OneWay(List<Move> moves, string noun, double share, int all)
    {
        var rises = moves.FindAll(move => move.After > move.Before);
        var falls = moves.FindAll(move => move.After < move.Before);
        var (more, fewer, verb) = rises.Count > falls.Count ? (rises, falls, "rose") : (falls, rises, "fell");
        if (!IsMany(more.Count - fewer.Count, share, all))
        {
            return null;
        }

        // Reserves drift upward, and may do so for a year between two rating dates. They share no factor.
        var (factor, count) = Move.Shared(more);
        var sharesFactor = 2 * count > more.Count;
        var isLopsided = more.Count >= Math.Max(4 * fewer.Count, 2 * Many) && !hasNewDate;
        var by = sharesFactor ? Invariant($", most by a factor of {factor:G3}") : "";
        return sharesFactor || isLopsided
            ? Invariant($"{more.Count:N0} of {all:N0} {noun} {verb} together{by}.")
            : null;
    }

    private string? Unexplained()
    {
        const string Cause = "A column such as the injury type, class or premium may have changed.";
        var moved = _changes.Count(change => change.IsUnexplained);
        return TooMany(moved, MostModsUnexplained, passed.Count, $"mods moved though no claim or payroll did. {Cause}");
    }
}
