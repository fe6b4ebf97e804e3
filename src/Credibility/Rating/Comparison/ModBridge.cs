namespace Credibility;

/// <summary>
/// Walks from one worksheet of a risk to another, changing one thing at a time in the one mod formula. Claims drop out
/// first, at the earlier mod's weights, and come in last, at the later one's. Each is then worth what that year's
/// worksheet says that it costs.
/// </summary>
internal sealed class ModBridge
{
    private const int PointDecimals = 4;

    private readonly ModComparison _comparison;
    private readonly ExperienceWorksheet _before;
    private readonly ExperienceWorksheet _after;
    private readonly ClaimPairs _claims;
    private readonly List<ModChange> _lines = [];

    // Where the walk has come to: the formula, the claims' losses, and the mod in points.
    private ModFormula _formula;
    private SplitLoss _losses;
    private decimal _level;

    // The part of those losses that the claims of both worksheets make, before shared limits.
    private SplitLoss _continuing;

    private ModBridge(ModComparison comparison, ExperienceWorksheet before, ExperienceWorksheet after)
    {
        _comparison = comparison;
        _before = before;
        _after = after;
        _claims = new(before, after);
        _formula = before.Formula;

        var limits = before.AllLimits.Where(line => line.Accidents.Count > 0).Select(line => line.Change);
        _losses = Sum(before.ClaimLines.Select(claim => claim.Counted).Concat(limits));
        _continuing = Sum(Continuing.Select(pair => pair.Before.Counted));
        _level = Level();
    }

    private IEnumerable<(ClaimImpact Before, ClaimImpact After)> Continuing
    {
        get
        {
            foreach (var pair in _claims.All)
            {
                if (pair is { Before: { } before, After: { } after })
                {
                    yield return (before, after);
                }
            }
        }
    }

    /// <summary>Null unless both sides are worksheets with lines.</summary>
    public static List<ModChange>? Of(ModComparison comparison)
    {
        if (
            comparison.Before?.Rating is not ExperienceWorksheet { HasLines: true } before
            || comparison.After?.Rating is not ExperienceWorksheet { HasLines: true } after
        )
        {
            return null;
        }

        var bridge = new ModBridge(comparison, before, after);
        bridge.ChangeClaims(ChangeCause.ClaimDropped, pair => pair.After is null);
        bridge.ChangeExposure();
        bridge.ChangePlan();
        bridge.ChangeClaims(ChangeCause.ClaimRevalued, pair => pair is { Before: not null, After: not null });
        bridge.ChangeClaims(ChangeCause.ClaimAdded, pair => pair.Before is null);
        bridge.AddRemainder();
        return [.. bridge._lines.OrderBy(line => line.Cause).ThenBy(line => line.Period)];
    }

    private static SplitLoss Sum(IEnumerable<SplitLoss> losses) =>
        losses.Aggregate(default(SplitLoss), (sum, each) => sum + each);

    /// <summary>
    /// What a claim with these facts would count for in another claim's place, in a risk of this size.
    /// </summary>
    private static SplitLoss Count(in ClaimFacts facts, ClaimImpact place, decimal size) =>
        place.Policy.Weigh(place.Rules?.Claims.RulesAt(size).Count(facts) ?? default);

    private static decimal? PayrollOf(IEnumerable<ClassLine> lines) =>
        lines.Any() ? lines.Sum(line => line.Payroll ?? line.Hours ?? line.Expected) : null;

    private decimal Level() =>
        Money.Round(100 * _formula.ModFor(_formula.Actual(_losses), ClaimCounts.None).Raw, PointDecimals);

    private void ChangeClaims(ChangeCause cause, Func<ClaimPair, bool> applies)
    {
        foreach (var pair in _claims.All.Where(pair => pair.HasChanged && applies(pair)))
        {
            var was = pair is { Before: { } before, After: { } after }
                ? Count(before.Facts, after, _after.Size)
                : pair.Before?.Counted ?? default;
            _losses += (pair.After?.Counted ?? default) - was + pair.LimitChange;

            // A claim that changed above the limit has a line of no points, since its reader will look for it.
            var claim = pair.After ?? pair.Before;
            var amounts = (Before: pair.Before?.Incurred, After: pair.After?.Incurred);
            Step(cause, claim?.Period, amounts, pair, evenIfZero: (amounts.Before ?? 0) != (amounts.After ?? 0));
        }
    }

    private void ChangeExposure()
    {
        var bridge = new ExposureBridge(_before, _after);
        var before = _before.ClassLines.Where(line => line.Counts).ToLookup(line => line.Period);
        var after = _after.ClassLines.Where(line => line.Counts).ToLookup(line => line.Period);

        // The years that stay or come in go before those that drop out, so that the risk is never without payroll.
        var years = after.Concat(before).Select(year => year.Key).Distinct().ToList();
        var rows = years.ConvertAll(year => before[year].Select(bridge.AsRated).ToList());
        for (var i = 0; i < years.Count; i++)
        {
            rows[i] = [.. after[years[i]].Select(bridge.AtEarlierRates)];
            Reprice([.. rows.SelectMany(year => year)]);
            Step(ChangeCause.Payroll, years[i], (PayrollOf(before[years[i]]), PayrollOf(after[years[i]])));
        }

        Reprice([.. after.SelectMany(year => year).Select(bridge.AtOwnRates)]);
        Step(ChangeCause.Rates);
    }

    /// <summary>
    /// Rates the claims that continue, as they were, against other expected losses under the earlier plan.
    /// </summary>
    private void Reprice(List<PricedRow> rows)
    {
        var states = rows.GroupBy(row => row.Rules)
            .Select(state => new StateShare(state.Key, state.Sum(row => row.Expected)))
            .OrderByDescending(state => state.Expected)
            .ToList();
        var size = states.Sum(state => state.Expected);
        if (size <= 0)
        {
            return;
        }

        try
        {
            var rules = states[0].Rules;
            var expected = rules.Expected.Split(size, rows.Sum(row => row.ExpectedPrimary));
            var weights = RiskWeights.Interstate(states, size, _before.Run);
            var unreported = _before.Formula.Unreported * (size / _before.Size);
            var formula = new ModFormula(rules, size, expected, weights, unreported);
            Recount(Continuing.Select(pair => Count(pair.Before.Facts, pair.Before, size)));
            _formula = formula;
        }
        catch (CredibilityException error) when (error.Code == ErrorCode.OutsidePlanTable)
        {
            // The earlier plan's table does not reach this size. The step's effect then joins that of the next.
        }
    }

    private void ChangePlan()
    {
        _formula = _after.Formula;
        Recount(Continuing.Select(pair => Count(pair.Before.Facts, pair.After, _after.Size)));
        _losses += _claims.OtherLimitChange;
        Step(ChangeCause.Plan);
    }

    private void Recount(IEnumerable<SplitLoss> continuing)
    {
        var total = Sum(continuing);
        _losses += total - _continuing;
        _continuing = total;
    }

    private void AddRemainder()
    {
        var points = (100 * _comparison.Change.GetValueOrDefault()) - _lines.Sum(line => line.Points);
        if (points != 0)
        {
            var premium = _comparison.PremiumChange - _lines.Sum(line => line.Premium);
            _lines.Add(new(_comparison, ChangeCause.CapAndRounding) { Points = points, Premium = premium });
        }
    }

    private void Step(
        ChangeCause cause,
        int? period = null,
        (decimal? Before, decimal? After) amounts = default,
        ClaimPair? pair = null,
        bool evenIfZero = false
    )
    {
        var level = Level();
        if (level != _level || evenIfZero)
        {
            _lines.Add(
                new(_comparison, cause)
                {
                    Claim = (pair?.After ?? pair?.Before)?.Claim,
                    Pair = pair,
                    Period = period,
                    Points = level - _level,
                    Premium = PremiumAt(level) - PremiumAt(_level),
                    ReferenceAmount = amounts.Before,
                    DifferenceAmount = amounts.After,
                }
            );
        }

        _level = level;
    }

    private decimal? PremiumAt(decimal points) =>
        _comparison.ManualPremium is { } premium ? Money.Round(premium * points / 100, 2) : null;
}
