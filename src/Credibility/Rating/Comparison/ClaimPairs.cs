namespace Credibility;

/// <summary>A claim in two worksheets. One side is null where the claim does not count there.</summary>
internal sealed class ClaimPair(ClaimImpact? before, ClaimImpact? after)
{
    public ClaimImpact? Before => before;

    public ClaimImpact? After => after;

    /// <summary>
    /// Whether the loss runs differ about it. Only a liability plan counts expense, so others ignore that.
    /// </summary>
    public bool HasChanged { get; } =
        before is null || after is null || Relevant(before, after.ClaimRules) != Relevant(after, after.ClaimRules);

    /// <summary>Its part of the change in the limits that it shares with other claims.</summary>
    public SplitLoss LimitChange { get; set; }

    private static ClaimFacts Relevant(ClaimImpact claim, ClaimRules? rules)
    {
        var facts = claim.Facts;
        return facts with
        {
            Expense = rules?.Liability is null ? 0 : facts.Expense,
            Deductible = rules?.IsNetOfDeductibles == true ? facts.Deductible : 0,
        };
    }
}

/// <summary>Matches the claims that count in two worksheets of one risk.</summary>
internal sealed class ClaimPairs
{
    private readonly Dictionary<ClaimImpact, ClaimPair> _pairOf = [];
    private readonly List<ClaimImpact> _before;
    private readonly List<ClaimImpact> _after;

    public ClaimPairs(ExperienceWorksheet before, ExperienceWorksheet after)
    {
        _before = [.. before.ClaimLines.Where(claim => claim.Counts)];
        _after = [.. after.ClaimLines.Where(claim => claim.Counts)];
        // Numbers may start over each year, and a claim may also have been moved to another year.
        Match(HasNumber, HasNumber, claim => (NumberOf(claim), claim.Period));
        var numbers = new[] { before, after }.SelectMany(sheet => sheet.ClaimLines.Where(HasNumber).GroupBy(NumberOf));
        var reused = new HashSet<string?>(numbers.Where(same => same.Count() > 1).Select(same => same.Key));
        Match(HasNumber, HasNumber, claim => reused.Contains(NumberOf(claim)) ? null : NumberOf(claim));

        // A claim with no number is known by its year and amount, or failing that by its date.
        MatchUnnumbered(claim => (claim.Period, claim.Incurred, claim.Facts.Traits));
        MatchUnnumbered(claim => claim.AccidentDate);
        Match(IsGroup, IsGroup, claim => (claim.Period, claim.Facts.Traits));

        _before.ForEach(claim => _pairOf.TryAdd(claim, new(claim, null)));
        _after.ForEach(claim => _pairOf.TryAdd(claim, new(null, claim)));
        All = [.. _before.Concat(_after).Select(claim => _pairOf[claim]).Distinct()];
        ShareLimits(before, after);
    }

    public List<ClaimPair> All { get; }

    /// <summary>The change in the shared limits whose claims are all as they were, which is the plan's doing.</summary>
    public SplitLoss OtherLimitChange { get; private set; }

    private static string? NumberOf(ClaimImpact claim) => claim.Claim?.ToUpperInvariant();

    private static bool IsGroup(ClaimImpact claim) => claim.ClaimCount > 1;

    private static bool HasNumber(ClaimImpact claim) => claim.Claim is not null && !IsGroup(claim);

    private static decimal SizeOfChange(ClaimPair pair) =>
        Math.Max(Math.Abs((pair.After?.Incurred ?? 0) - (pair.Before?.Incurred ?? 0)), 1);

    private void MatchUnnumbered(Func<ClaimImpact, object?> keyOf)
    {
        Match(claim => !HasNumber(claim), _ => true, keyOf);
        Match(_ => true, claim => !HasNumber(claim), keyOf);
    }

    private void Match(Func<ClaimImpact, bool> earlier, Func<ClaimImpact, bool> later, Func<ClaimImpact, object?> keyOf)
    {
        var waiting = new Dictionary<object, Queue<ClaimImpact>>();
        foreach (var claim in _before.Where(claim => !_pairOf.ContainsKey(claim) && earlier(claim)))
        {
            if (keyOf(claim) is { } key)
            {
                waiting.TryAdd(key, new());
                waiting[key].Enqueue(claim);
            }
        }

        foreach (var claim in _after.Where(claim => !_pairOf.ContainsKey(claim) && later(claim)))
        {
            if (keyOf(claim) is { } key && waiting.TryGetValue(key, out var queue) && queue.Count > 0)
            {
                var match = queue.Dequeue();
                _pairOf[claim] = new(match, claim);
                _pairOf[match] = _pairOf[claim];
            }
        }
    }

    /// <summary>A limit's change goes to those of its claims that changed, in proportion to their changes.</summary>
    private void ShareLimits(ExperienceWorksheet before, ExperienceWorksheet after)
    {
        var signed = before
            .AllLimits.Select(line => (Line: line, Change: line.Change * -1))
            .Concat(after.AllLimits.Select(line => (Line: line, line.Change)))
            .Where(each => each.Line.Accidents.Count > 0);
        foreach (var limit in signed.GroupBy(each => (each.Line.Limit, each.Line.Accidents[0][0].Period)))
        {
            var rest = limit.Aggregate(default(SplitLoss), (sum, each) => sum + each.Change);
            var claims = limit.SelectMany(each => each.Line.Claims).Select(claim => _pairOf[claim]);
            var changed = claims.Distinct().Where(pair => pair.HasChanged).ToList();
            var sizeLeft = changed.Sum(SizeOfChange);
            foreach (var pair in changed)
            {
                var size = SizeOfChange(pair);
                var share = size == sizeLeft ? rest : (rest * (size / sizeLeft)).Rounded(2);
                pair.LimitChange += share;
                rest -= share;
                sizeLeft -= size;
            }

            OtherLimitChange += rest;
        }
    }
}
