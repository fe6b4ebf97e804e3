namespace Credibility;

/// <summary>An exposure row at some point between two worksheets.</summary>
/// <param name="Rules">The earlier plan's rules for its state.</param>
internal readonly record struct PricedRow(PlanRules Rules, decimal Expected, decimal ExpectedPrimary);

/// <summary>Prices the later worksheet's payroll under the earlier plan, at either worksheet's rates.</summary>
internal sealed class ExposureBridge
{
    private readonly ExperienceWorksheet _before;
    private readonly bool _isSamePlan;
    private readonly Dictionary<(string? State, string? Class, int? Period), ClassLine> _byClassAndYear = [];
    private readonly Dictionary<(string? State, string? Class), ClassLine> _newestByClass = [];
    private readonly Dictionary<string, PlanRules?> _rulesByState = new(StringComparer.OrdinalIgnoreCase);
    private readonly bool _goesByState;

    public ExposureBridge(ExperienceWorksheet before, ExperienceWorksheet after)
    {
        _before = before;
        _isSamePlan = before.Run.Plan == after.Run.Plan;
        _goesByState = before.State is not null && after.State is not null;
        foreach (var line in before.ClassLines.Where(line => line.Counts).OrderBy(line => line.Period))
        {
            var (state, code) = KeyOf(line);
            _byClassAndYear[(state, code, line.Period)] = line;
            _newestByClass[(state, code)] = line;
            _rulesByState[line.State ?? ""] = line.Rules;
        }
    }

    public PricedRow AsRated(ClassLine line) => new(EarlierRules(line), line.Expected, line.ExpectedPrimary);

    /// <summary>A class that the earlier worksheet lacks has no earlier rate, and keeps its own.</summary>
    public PricedRow AtEarlierRates(ClassLine line)
    {
        if (EarlierLine(line) is not { } earlier)
        {
            return AtOwnRates(line);
        }

        // Where a class has a D-ratio for each split point, and those go by size, the D-ratio moves with payroll.
        var hasSameRate = earlier.ELR == line.ELR;
        var followsSize = hasSameRate && line.Rules?.Claims.SplitPointMoves == true;
        var dRatio = followsSize ? line.DRatio ?? earlier.DRatio : earlier.DRatio;
        var isSameBasis = earlier.UnitsPerRate == line.UnitsPerRate;
        if (hasSameRate || !isSameBasis || earlier.ELR is not { } rate || (line.Payroll ?? line.Hours) is not { } units)
        {
            return Price(line, line.Expected, dRatio);
        }

        var expected = units / line.UnitsPerRate * rate * (line.Policy.Weight ?? 1);
        return Price(line, Money.Round(expected, EarlierRules(line).AmountDecimals), dRatio);
    }

    public PricedRow AtOwnRates(ClassLine line) => Price(line, line.Expected, line.DRatio ?? EarlierLine(line)?.DRatio);

    private PricedRow Price(ClassLine line, decimal expected, decimal? dRatio)
    {
        var rules = EarlierRules(line);
        var factor = rules.Expected.DRatios?.Factor ?? 1;
        var primary = expected * dRatio * factor;
        if (primary is null && line.Expected > 0)
        {
            primary = expected * line.ExpectedPrimary / line.Expected;
        }

        return new(rules, expected, Money.Round(Math.Min(primary ?? 0, expected), rules.AmountDecimals));
    }

    private PlanRules EarlierRules(ClassLine line) =>
        _rulesByState.GetValueOrDefault(line.State ?? "") ?? (_isSamePlan ? line.Rules : null) ?? _before.Rules;

    private ClassLine? EarlierLine(ClassLine line)
    {
        var (state, code) = KeyOf(line);
        return _byClassAndYear.GetValueOrDefault((state, code, line.Period))
            ?? _newestByClass.GetValueOrDefault((state, code));
    }

    private (string? State, string? Class) KeyOf(ClassLine line) =>
        (_goesByState ? line.State?.ToUpperInvariant() : null, ClassCode.Canonical(line.Class ?? ""));
}
