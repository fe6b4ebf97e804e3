namespace Credibility;

/// <summary>A claim that counts on one night.</summary>
internal readonly record struct NightClaim(
    string? Number,
    int? Year,
    int? Date,
    double Incurred,
    bool IsMedicalOnly = false
);

/// <summary>
/// Sets a risk's claims against those of its last good night. Claims come, move and close one at a time. They do not
/// vanish together, move by one factor, or come again.
/// </summary>
internal sealed class ClaimReview
{
    private const int Several = 3;

    private readonly List<NightClaim> _before;
    private readonly List<Move> _matched = [];
    private readonly List<NightClaim> _retyped = [];
    private List<NightClaim> _gone;
    private List<NightClaim> _added;

    public ClaimReview(List<NightClaim> before, List<NightClaim> after)
    {
        _before = before.FindAll(claim => claim.Incurred > 0);
        _gone = before;
        _added = after;

        // A claim may be moved to another year or renumbered, and a loss run may have no numbers.
        Match(claim => claim.Number is null ? null : claim with { Date = null, Incurred = 0 });
        Match(claim => claim.Number is null ? null : new(claim.Number, null, null, 0));
        Match(claim => claim with { Number = null, Date = null });

        // A query may give its rows in any order, so what is left is paired by size.
        _gone = [.. _gone.OrderBy(claim => claim.Incurred)];
        _added = [.. _added.OrderBy(claim => claim.Incurred)];
        Match(claim => claim.Number is null ? claim with { Incurred = 0 } : null);

        _gone = _gone.FindAll(claim => claim.Incurred > 0);
        _added = _added.FindAll(claim => claim.Incurred > 0);
        Moves = _matched.FindAll(move => move.HasFactor);
    }

    public List<Move> Moves { get; }

    public int GoneCount => _gone.Count;

    public int AddedCount => _added.Count;

    public int ZeroedCount => _matched.Count(move => move is { Before: > 0, After: 0 });

    public bool HasChanges => GoneCount + AddedCount > 0 || _matched.Exists(move => move.Before != move.After);

    public Hold? Hold => Hold.Surest(Lost(), Scaled(), Doubled(), SentAgain(), Slashed(), Retyped());

    private Hold? Lost()
    {
        var lost = GoneCount + ZeroedCount;
        if (lost == 0)
        {
            return null;
        }

        // One claim may be withdrawn, and a few may close with no payment.
        var isMost = 2 * lost > _before.Count;
        var isLargeShare = GoneCount >= Several && 5 * GoneCount > _before.Count;
        var lostAYear = _gone
            .GroupBy(claim => claim.Year)
            .Any(year => year.Count() >= Several && year.Count() == _before.Count(claim => claim.Year == year.Key));
        var isSure = (isMost && (GoneCount >= 2 || lost >= Several)) || isLargeShare || lostAYear;
        var reason = Invariant($"It lost {lost:N0} of its {Counted(_before.Count, "claim")}.");
        return isSure || isMost || GoneCount > 0 ? new(RunFindingCode.ClaimsLost, reason, isSure) : null;
    }

    private Hold? Scaled()
    {
        const RunFindingCode Cause = RunFindingCode.ClaimsScaled;
        var (factor, count) = Move.Shared(Moves);
        var isMost = 2 * count > _before.Count;
        var isLarge = factor is <= 0.51 or >= 1.99;
        var isBeyondChance = count > Several || (count == Several && Math.Abs(factor - 1) > 0.15);
        var areRound = Moves.TrueForAll(move => move.IsRound);
        var reason = Invariant(
            $"{count:N0} of its {Counted(_before.Count, "claim")} moved by a factor of {factor:G4}."
        );
        if (isMost && (isBeyondChance || (count == 2 && isLarge && !areRound)))
        {
            return new(Cause, reason);
        }

        var inOtherUnit = Moves.FindAll(move => move.ChangesUnit);
        if (inOtherUnit is [var first, ..])
        {
            var isSure = inOtherUnit.Count >= 2 || !first.IsRound;
            var amounts = Invariant($"from {first.Before:#,0.##} to {first.After:#,0.##}");
            return Hold.Of(Cause, $"A claim went {amounts}, as if to another unit.", isSure);
        }

        return isMost && Moves.Exists(move => move.Multiple is not null) ? new(Cause, reason, IsSure: false) : null;
    }

    private Hold? Doubled()
    {
        if (AddedCount == 0)
        {
            return null;
        }

        var known = new HashSet<NightClaim>(_before.Select(claim => claim with { Number = null }));
        var copies = _added.FindAll(claim => known.Contains(claim with { Number = null }));
        var exactCount = copies.Count(claim => claim.Incurred % 50 != 0);
        var isMost = 2 * copies.Count > _before.Count;
        var isSure = exactCount >= Several || (isMost && (copies.Count >= 2 || exactCount == 1));
        var reason = $"It gained {Counted(copies.Count, "claim")} with the year and amount of one that it had.";
        return copies.Count > 0 ? new(RunFindingCode.ClaimsDoubled, reason, isSure) : null;
    }

    /// <summary>A copy may come at a later value, and then only its date gives it away.</summary>
    private Hold? SentAgain()
    {
        if (AddedCount < Several)
        {
            return null;
        }

        var dates = new HashSet<int?>(_added.Select(claim => claim.Date));
        var count = _before.Count(claim => claim.Date is not null && dates.Contains(claim.Date));
        var reason = $"{Counted(count, "claim")} that it had came again, with the same dates of loss.";
        return count >= Several && 2 * count > _before.Count ? new(RunFindingCode.ClaimsDoubled, reason) : null;
    }

    /// <summary>As when a feed sends what was paid, without the reserves.</summary>
    private Hold? Slashed()
    {
        const int Many = 5;
        var count = Moves.Count(move => move.Factor < 0.7);
        var isOneWay = count >= Many && 10 * count > _before.Count && Moves.TrueForAll(move => move.Factor < 1);
        return isOneWay
            ? Hold.Of(RunFindingCode.ClaimsScaled, $"{count:N0} of its claims fell by over 30%, and none rose.")
            : null;
    }

    private Hold? Retyped()
    {
        foreach (var type in _retyped.GroupBy(claim => claim.IsMedicalOnly))
        {
            var all = _before.Count(claim => claim.IsMedicalOnly == type.Key);
            if (2 * type.Count() > all)
            {
                var change = type.Key ? "are no longer" : "became";
                return Hold.Of(
                    RunFindingCode.Recoded,
                    $"{type.Count():N0} of its claims {change} medical-only.",
                    type.Count() >= Several
                );
            }
        }

        return null;
    }

    /// <summary>Claims with the same key are paired in the order of their rows.</summary>
    private void Match(Func<NightClaim, NightClaim?> keyOf)
    {
        if (_gone.Count == 0 || _added.Count == 0)
        {
            return;
        }

        var firstWithKey = new Dictionary<NightClaim, int>(_gone.Count);
        var nextWithKey = new int?[_gone.Count];
        for (var i = _gone.Count - 1; i >= 0; i--)
        {
            if (keyOf(_gone[i] with { IsMedicalOnly = false }) is { } key)
            {
                nextWithKey[i] = firstWithKey.TryGetValue(key, out var next) ? next : null;
                firstWithKey[key] = i;
            }
        }

        var isPaired = new bool[_gone.Count];
        var unpaired = new List<NightClaim>();
        foreach (var claim in _added)
        {
            if (
                keyOf(claim with { IsMedicalOnly = false }) is { } key
                && firstWithKey.TryGetValue(key, out var match)
                && !isPaired[match]
            )
            {
                isPaired[match] = true;
                firstWithKey[key] = nextWithKey[match] ?? match;
                _matched.Add(new(_gone[match].Incurred, claim.Incurred));
                if (claim.IsMedicalOnly != _gone[match].IsMedicalOnly)
                {
                    _retyped.Add(_gone[match]);
                }
            }
            else
            {
                unpaired.Add(claim);
            }
        }

        _gone = [.. _gone.Where((_, i) => !isPaired[i])];
        _added = unpaired;
    }
}
