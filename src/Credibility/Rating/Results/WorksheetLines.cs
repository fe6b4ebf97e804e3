namespace Credibility;

/// <summary>Writes out the lines of the risk that a rater has just rated, and what each claim costs.</summary>
internal sealed class WorksheetLines(RiskRater rater, ExperienceMod mod)
{
    private const string OutsidePeriod = "outside the experience period";

    private readonly Claims _claims = rater.Book.Claims;
    private readonly Exposures _exposures = rater.Book.Exposures;
    private readonly Risk _risk = rater.Risk;
    private readonly string _id = mod.Id ?? "";

    /// <summary>Totals have no rows behind them.</summary>
    public IEnumerable<ClassLine> Classes() =>
        _exposures.Totals is null ? _risk.Exposure.Items().Select(ClassLine) : [];

    /// <summary>In the order of the loss run, with the claims that are left out.</summary>
    public IEnumerable<ClaimImpact> Claims()
    {
        var unrounded = mod.Eligible ? rater.Computed.Value : 1;
        var counted = 0;
        foreach (var claim in _risk.Claims.Items())
        {
            if (claim.Rules is null)
            {
                yield return ClaimLine(claim, default, unrounded, unrounded, WhyLeftOut(claim));
                continue;
            }

            var item = rater.Actual.Items[counted++];
            var without = mod.Eligible ? ModWithout(item) : 1;
            yield return ClaimLine(claim, claim.Policy.Weigh(item.Losses), unrounded, without, LimitsOn(item));
        }
    }

    public IEnumerable<LimitLine> Limits()
    {
        var shared = rater.Actual.SharedLimits;
        foreach (var accident in shared.Accidents.Where(accident => accident.Counted != accident.BeforeLimit))
        {
            var name = _claims.Accident?[accident.FirstRow] ?? _claims.Catastrophe?[accident.FirstRow];
            yield return new(_id, "Limit on accident " + name, accident.Counted - accident.BeforeLimit);
        }

        foreach (var year in shared.DiseaseYears.Where(year => year.Counted != year.BeforeLimit))
        {
            yield return new(_id, Invariant($"Disease limit {year.Policy.Year}"), year.Counted - year.BeforeLimit);
        }

        if (rater.Expected.Unreported != default)
        {
            yield return new(_id, "Expected unreported losses", rater.Expected.Unreported);
        }
    }

    /// <summary>A sentence for each state, where the values or rates were chosen by date.</summary>
    public IEnumerable<string> ValuesTaken()
    {
        for (var index = 0; index < _risk.States.Count; index++)
        {
            var rules = _risk.States[index].Rules;
            var lines = _risk.Exposure.Items().Where(line => line.State == index);
            var rateDates = lines.Select(line => line.Rates?.Row.EffectiveDate).Distinct().OrderBy(date => date);
            string?[] dated =
            [
                Dated("values", rules.Edition.ValuesDate),
                Dated("table", rules.Edition.TableDate),
                .. rateDates.Select(date => Dated("rates", date)),
            ];
            if (Join(dated) is { } dates)
            {
                var state = _risk.States[index].Code is { } code ? _exposures.State?.Labels[code] : rules.Edition.State;
                yield return $"{(state is null ? "" : state + ": ")}{dates}{FiguresOf(rules)}";
            }
        }
    }

    private static string? Dated(string what, DateTime? date) =>
        date is null ? null : Invariant($"{what} of {date:yyyy-MM-dd}");

    private static string? WeightNote(Policy policy) =>
        policy.Weight is null ? null : Invariant($"year's weight {policy.Weight}");

    private static string? Join(params string?[] parts)
    {
        string? joined = null;
        foreach (var part in parts)
        {
            if (part is not null)
            {
                joined = joined is null ? part : $"{joined}; {part}";
            }
        }

        return joined;
    }

    private static string? LimitsOn(in CountedClaim claim)
    {
        var rules = claim.Rules;
        var facts = claim.Facts;
        var isReduced = facts.Is(ClaimTraits.MedicalOnly);
        return Join(
            facts.Deductible > 0 ? Invariant($"less deductible {facts.Deductible:N0}") : null,
            facts.ClaimCount > 1 ? Invariant($"{facts.ClaimCount} grouped claims") : LimitOnOneClaim(facts, rules),
            rules.Exclusion > 0 ? Invariant($"first {rules.Exclusion:N0} excluded") : null,
            isReduced && rules.MedicalOnlyDeduction > 0
                ? Invariant($"medical-only, less {rules.MedicalOnlyDeduction:N0}")
                : null,
            isReduced && rules.MedicalOnlyShare != 1
                ? Invariant($"medical-only {100 * rules.MedicalOnlyShare:0.##}%")
                : null,
            claim.IsDisease ? "disease" : null,
            WeightNote(claim.Claim.Policy)
        );
    }

    private static string? LimitOnOneClaim(in ClaimFacts facts, ClaimRules rules)
    {
        var loss = facts.Incurred - facts.Deductible;
        if (rules.Liability is { } limits)
        {
            var reachesMaximum = Math.Min(loss, limits.Basic) + facts.Expense > limits.MaximumSingleLoss;
            return Join(
                loss > limits.Basic ? Invariant($"basic limit {limits.Basic:N0}") : null,
                reachesMaximum ? Invariant($"maximum single loss {limits.MaximumSingleLoss:N0}") : null
            );
        }

        if (rules.DeathValue is not null && facts.Is(ClaimTraits.Death))
        {
            return Invariant($"death value {rules.DeathValue.At(0):N0}");
        }

        var limit = rules.LimitFor(facts.Traits);
        return loss > limit ? Invariant($"limited to {limit:N0}") : null;
    }

    private string FiguresOf(PlanRules rules)
    {
        if (_exposures.Totals is not null)
        {
            return "";
        }

        var claims = rules.Claims.RulesAt(rater.Expected.Size);
        var figures = Join(
            rules.G is { } g ? Invariant($"G {g}") : null,
            claims.SplitPoint is { } splitPoint ? Invariant($"split point {splitPoint:N0}") : null,
            claims.AccidentLimit is { } limit ? Invariant($"limit {limit:N0}") : null
        );
        return figures is null ? "" : $" ({figures})";
    }

    private ClassLine ClassLine(ExposureLine line)
    {
        var rules = line.State is { } state ? _risk.States[state].Rules : null;
        var rate = line.Units is null ? null : line.Rates?.Row;
        var usesHours = rater.Run.Plan.RatesHours || !_exposures.Payroll.Exists;
        return new()
        {
            Id = _id,
            Period = line.Policy.Year,
            State = _exposures.State?[line.Row],
            Class = _exposures.Class?[line.Row],
            Payroll = usesHours ? null : Money.Of(_exposures.Payroll[line.Row]),
            Hours = usesHours ? Money.Of(_exposures.Hours[line.Row]) : null,
            ELR = rate?.Elr,
            DRatio = line.DRatio,
            Expected = line.Expected,
            ExpectedPrimary = line.ExpectedPrimary,
            Note = Join(
                line.Policy.IsInPeriod ? null : OutsidePeriod,
                rate?.PerCapita == true ? "per capita" : null,
                rules?.Expected.DRatios?.Factor is { } factor and not 1 ? Invariant($"D-ratio x {factor}") : null,
                WeightNote(line.Policy)
            ),
        };
    }

    private decimal ModWithout(in CountedClaim claim)
    {
        var losses = rater.Formula.Actual(rater.Actual.Without(claim));
        return rater.Formula.ModFor(losses, rater.Actual.Counts - claim.Counts).Value;
    }

    private string WhyLeftOut(in PlacedClaim claim) =>
        claim.WhyLeftOut == LossAdjustment.Catastrophe
            ? "excluded catastrophe " + _claims.Catastrophe?[claim.Row]
            : OutsidePeriod;

    private ClaimImpact ClaimLine(
        in PlacedClaim claim,
        SplitLoss counted,
        decimal with,
        decimal without,
        string? limits
    )
    {
        var row = claim.Row;
        var effect = with - without;
        return new(rater.Run)
        {
            Id = _id,
            Claim = _claims.Claim?[row],
            Period = claim.Policy.Year ?? YearInLossRun(row),
            Accident = _claims.Accident?[row],
            State = _claims.State?[row],
            InjuryType = _claims.InjuryType?[row],
            ClaimCount = _claims.ClaimCount[row] is > 1 and var count ? (long)count : 1,
            Incurred = Money.Of(claim.Incurred),
            Primary = counted.Primary,
            Excess = counted.Excess,
            Limits = limits,
            Mod = mod.Mod,
            ModWithout = rater.Formula.Rounded(without),
            Points = (double)(100 * effect),
            PremiumCost = mod.ManualPremium is { } premium ? Money.Round(premium * effect, 2) : null,
        };
    }

    private int? YearInLossRun(int row) =>
        _claims.PolicyYear[row]
        ?? Days.ToDate(_claims.PolicyDate[row] ?? _claims.AccidentDate[row])?.Year
        ?? _claims.AccidentYear[row];
}
