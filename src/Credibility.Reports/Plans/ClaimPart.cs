namespace Credibility.Reports;

/// <summary>Some claims' primary losses and their total, as formulas.</summary>
internal sealed record LossFormulas(FormattableString Primary, FormattableString Total);

/// <summary>
/// What claims count for, as formulas of a workbook's table of claims. A test lists the rules that it knows, so that a
/// new one cannot be passed over.
/// </summary>
internal sealed class ClaimPart(ExperienceWorksheet sheet, SizeFormulas size)
{
    private readonly Dictionary<(PlanRules, string), FormattableString?> _values = [];

    /// <summary>The loss after the deductible, the claim's limit and any medical-only deduction.</summary>
    public FormattableString Limited(ClaimImpact claim, ClaimRules rules)
    {
        var facts = claim.Facts;
        var hasDeductible = rules.IsNetOfDeductibles && facts.Deductible > 0;
        var loss = hasDeductible ? (FormattableString)$"MAX([Incurred]-{facts.Deductible},0)" : $"[Incurred]";
        if (facts.ClaimCount == 1 && rules.Liability is not null)
        {
            return loss;
        }

        if (facts.ClaimCount == 1 && rules.DeathValue is not null && facts.Is(ClaimTraits.Death))
        {
            return $"{rules.DeathValue.At(0)}";
        }

        if (facts.ClaimCount == 1 && LimitOf(claim, facts.Is(ClaimTraits.Longshore)) is { } limit)
        {
            loss = $"MIN({loss},{limit})";
        }

        var deduction = rules.MedicalOnlyDeduction * facts.ClaimCount;
        return deduction == 0 ? loss : $"MAX({loss}-[MedicalOnly]*{deduction},0)";
    }

    public FormattableString Primary(ClaimImpact claim, ClaimRules rules)
    {
        var facts = claim.Facts;
        var primary = Split(claim, rules);
        if (rules.Liability is not null)
        {
            FormattableString group = $"([Limited]+{facts.Expense})";
            primary = facts.ClaimCount > 1 ? group : Occurrence(claim, $"[Limited]", facts.Expense).Primary;
        }

        var exclusion = rules.Exclusion * facts.ClaimCount;
        return Reduced(exclusion == 0 ? primary : $"MAX({primary}-{exclusion},0)", claim, rules);
    }

    public FormattableString Excess(ClaimImpact claim, ClaimRules rules)
    {
        var isOccurrence = rules.Liability is not null && claim.ClaimCount == 1;
        var excess = isOccurrence ? Occurrence(claim, $"[Limited]", 0).Excess : $"([Limited]-{Split(claim, rules)})";
        return Reduced(excess, claim, rules);
    }

    /// <summary>The claims of one accident, after the limits that they share.</summary>
    /// <param name="before">The sum of what they count for alone.</param>
    /// <param name="incurred">The sum of their losses, by which a liability plan limits an occurrence.</param>
    public LossFormulas LimitAccident(
        IReadOnlyList<ClaimImpact> claims,
        LossFormulas before,
        FormattableString incurred
    )
    {
        if (claims.Count < 2 || claims[0].ClaimRules is not { } rules)
        {
            return before;
        }

        var first = claims[0];
        if (rules.Liability is not null)
        {
            var (primary, excess) = Occurrence(first, incurred, claims.Sum(claim => claim.Facts.Expense));
            return new(Weighted(primary, first), Weighted($"({primary}+{excess})", first));
        }

        var longshoreCount = claims.Count(claim => claim.Facts.Is(ClaimTraits.Longshore));
        var isLongshore =
            longshoreCount == claims.Count || (longshoreCount > 0 && rules.LongshoreLimit > rules.AccidentLimit);
        var limit = rules.MultipleClaimLimit is null ? null : LimitOf(first, isLongshore);
        var primaryLimit = Value(first, "primary limit", each => each.AccidentPrimaryLimit);
        return Limit(
            before,
            limit is null ? null : Weighted($"{rules.MultipleClaimLimit}*{limit}", first),
            primaryLimit is null ? null : Weighted(primaryLimit, first)
        );
    }

    /// <summary>Where the claims are in several states, the highest limits hold.</summary>
    public LossFormulas LimitDisease(LimitLine line, LossFormulas losses)
    {
        var byState = line
            .Claims.Where(claim => claim.Facts.Is(ClaimTraits.Disease))
            .GroupBy(claim => claim.Rules)
            .Select(state => DiseaseLimits(state.First()))
            .ToList();
        static FormattableString? Highest(List<FormattableString?> limits) =>
            limits.Contains(null)
                ? null
                : (FormattableString)$"MAX({Formulas.Join(",", limits.OfType<FormattableString>())})";
        return Limit(
            losses,
            Highest(byState.ConvertAll(each => each.Total)),
            Highest(byState.ConvertAll(each => each.Primary))
        );
    }

    private static FormattableString Reduced(FormattableString part, ClaimImpact claim, ClaimRules rules)
    {
        var share = rules.MedicalOnlyShare;
        var reduced = share == 1 ? part : $"{part}*IF([MedicalOnly]=1,{share},1)";
        return Weighted(reduced, claim);
    }

    private static FormattableString Weighted(FormattableString amount, ClaimImpact claim) =>
        claim.Policy.Weight is { } weight ? $"{amount}*{weight}" : amount;

    private static LossFormulas Limit(
        LossFormulas losses,
        FormattableString? totalLimit,
        FormattableString? primaryLimit
    )
    {
        var total = totalLimit is null ? losses.Total : $"MIN({losses.Total},{totalLimit})";
        var primary = primaryLimit is null ? losses.Primary : $"MIN({losses.Primary},{primaryLimit})";
        return new($"MIN({primary},{total})", total);
    }

    private FormattableString Split(ClaimImpact claim, ClaimRules rules)
    {
        if (claim.ClaimCount == 1 && rules.MultiSplit is { } split)
        {
            FormattableString curve = $"{split.Maximum}*[Limited]/([Limited]+{split.Constant})";
            var above = split.ToTheDollar ? $"MIN({SizeFormulas.Rounded(curve, 0)},[Limited])" : curve;
            return $"IF([Limited]<={split.Threshold},[Limited],{above})";
        }

        if (claim.ClaimCount == 1 && Value(claim, "split point", each => each.SplitPoint) is { } splitPoint)
        {
            return $"MIN([Limited],{splitPoint})";
        }

        return $"[Limited]";
    }

    private (FormattableString Primary, FormattableString Excess) Occurrence(
        ClaimImpact claim,
        FormattableString loss,
        decimal expense
    )
    {
        var basic = Value(claim, "basic limit", rules => rules.Liability?.Basic);
        var most = Value(claim, "maximum single loss", rules => rules.Liability?.MaximumSingleLoss);
        var increased = Value(claim, "increased limit", rules => rules.Liability?.Increased) ?? basic;
        return ($"MIN(MIN({loss},{basic})+{expense},{most})", $"MAX(MIN({loss},{increased})-{basic},0)");
    }

    private FormattableString? LimitOf(ClaimImpact claim, bool isLongshore) =>
        isLongshore
            ? Value(claim, "longshore limit", rules => rules.LimitFor(ClaimTraits.Longshore))
            : Value(claim, "accident limit", rules => rules.AccidentLimit);

    private (FormattableString? Total, FormattableString? Primary) DiseaseLimits(ClaimImpact claim)
    {
        var rule = claim.ClaimRules?.Disease;
        var ofLimits = Value(claim, "disease limit", rules => rules.DiseaseLimits(0, 0).Total);
        var ofSplitPoints = Value(claim, "disease primary limit", rules => rules.DiseaseLimits(0, 0).Primary);
        var expectedPrimary = size.Cell with { Column = size.Cell.Column.Table.Get("ExpectedPrimary") };
        return (
            ofLimits is null ? null : (FormattableString)$"{ofLimits}+{rule?.ExpectedShare}*{size.Cell}",
            ofSplitPoints is null
                ? null
                : (FormattableString)$"{ofSplitPoints}+{rule?.ExpectedPrimaryShare}*{expectedPrimary}"
        );
    }

    /// <summary>One of the values of a claim's state; null where its plan has none.</summary>
    private FormattableString? Value(ClaimImpact claim, string name, Func<ClaimRules, decimal?> valueOf)
    {
        var rules = claim.Rules ?? sheet.Rules;
        if (!_values.TryGetValue((rules, name), out var formula))
        {
            var hasValue = valueOf(rules.Claims.RulesAt(sheet.Size)) is not null;
            formula = hasValue ? size.Of(rules.Table, at => valueOf(rules.Claims.RulesAt(at))) : null;
            _values[(rules, name)] = formula;
        }

        return formula;
    }
}
