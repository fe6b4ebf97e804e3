namespace Credibility;

/// <summary>Writes out the lines of the risk that a rater has just read, and what each claim costs.</summary>
internal sealed class WorksheetLines(RiskRater rater, RatingRun run, string id, ModFormula formula, bool eligible)
{
    private const string OutsidePeriod = "outside the experience period";

    public IEnumerable<ClassLine> Classes()
    {
        var exposures = rater.Book.Exposures;
        return rater.Expected.Lines.Select(line => new ClassLine
        {
            Id = id,
            Period = Days.OrNull(line.Policy.Year),
            State = exposures.State?[line.Row],
            Class = exposures.Class?[line.Row],
            Payroll = Money.OrNull(exposures.Payroll, line.Row),
            ELR = line.FromPayroll ? line.Rates!.Row.Elr : null,
            DRatio = line.DRatio,
            Expected = line.Expected,
            ExpectedPrimary = line.Primary,
            Note = Join(
                line.Policy.Included ? null : OutsidePeriod,
                line.FromPayroll && line.Rates!.Row.PerCapita ? "per capita" : null,
                line.Rules?.DRatioFactor is { } factor and not 1 ? Invariant($"D-ratio x {factor}") : null,
                Weighted(line.Policy)
            ),
        });
    }

    public IEnumerable<ClaimImpact> Claims()
    {
        var (claims, ledger) = (rater.Book.Claims, rater.Ledger);
        var premium = run.Premium ?? rater.Policies.LatestPremium;
        var mod = Capped(ledger.Total, ledger.ClaimCount);

        ClaimImpact Line(int row, int year, SplitLoss counted, decimal without, string? limits) =>
            new(run)
            {
                Id = id,
                Claim = claims.Claim?[row],
                Period = Days.OrNull(year)
                    ?? Days.OrNull(Days.At(claims.Period, row))
                    ?? YearOf(claims.PolicyDate, row)
                    ?? YearOf(claims.AccidentDate, row),
                Accident = claims.Accident?[row],
                State = claims.State?[row],
                InjuryType = claims.InjuryType?[row],
                ClaimCount = claims.ClaimCount?[row] is > 1 and var count ? (long)count : 1,
                Incurred = Money.Of(claims.Incurred[row]),
                Primary = counted.Primary,
                Excess = counted.Excess,
                Limits = limits,
                Mod = formula.Rounded(mod),
                ModWithout = formula.Rounded(without),
                Points = (double)(100 * (mod - without)),
                PremiumCost = premium is { } manual ? Money.Round(manual * (mod - without), 2) : null,
            };

        var counted = ledger.Entries.Select(entry =>
        {
            var policy = entry.Policy;
            var without = Capped(ledger.Without(entry), ledger.ClaimCount - entry.Count);
            return (
                entry.Row,
                Line(
                    entry.Row,
                    policy.Year,
                    policy.Weigh(entry.Amounts.Split),
                    without,
                    Join(LimitsOf(entry), Weighted(policy))
                )
            );
        });
        var leftOut = rater.LeftOut.Select(each =>
            (
                each.Row,
                Line(
                    each.Row,
                    Days.None,
                    default,
                    mod,
                    each.Catastrophe ? "excluded catastrophe " + claims.Catastrophe![each.Row] : OutsidePeriod
                )
            )
        );
        return counted.Concat(leftOut).OrderBy(line => line.Row).Select(line => line.Item2);
    }

    public IEnumerable<LimitLine> Limits()
    {
        var limits = rater
            .Ledger.Adjustments()
            .Select(each => new LimitLine(
                id,
                each.Label == LabelSet.Blank
                    ? Invariant($"Disease limit {Days.OrNull(each.Year)}")
                    : "Limit on accident " + rater.Book.Claims.Accident!.Labels[each.Label],
                each.Change
            ));
        return rater.Expected.Unreported == default
            ? limits
            : limits.Append(new(id, "Expected unreported losses", rater.Expected.Unreported));
    }

    private static int? YearOf(int[]? dates, int row) =>
        Days.OrNull(Days.At(dates, row)) is { } day ? Days.ToDate(day).Year : null;

    private static string? Weighted(Policy policy) =>
        policy.Weight is null ? null : Invariant($"year's weight {policy.Weight}");

    private static string? Join(params string?[] parts) =>
        string.Join("; ", parts.OfType<string>()) is { Length: > 0 } text ? text : null;

    private decimal Capped(SplitLoss losses, long count) =>
        eligible ? formula.Capped(formula.Raw((losses + rater.Expected.Unreported).Rounded()), count) : 1;

    private string? LimitsOf(LossLedger.Entry entry)
    {
        var rules = entry.Rules;
        var (_, loss, expense) = entry.Amounts;
        var single = entry.Count <= 1;
        return Join(
            single ? null : Invariant($"{entry.Count} grouped claims"),
            single && loss > rules.AccidentLimit ? Invariant($"limited to {rules.AccidentLimit:N0}") : null,
            single && loss > rules.Liability?.Basic ? Invariant($"basic limit {rules.Liability.Basic:N0}") : null,
            single && rules.Liability is { } limits && Math.Min(loss, limits.Basic) + expense > limits.MaximumSingleLoss
                ? Invariant($"maximum single loss {limits.MaximumSingleLoss:N0}")
                : null,
            rules.Exclusion > 0 ? Invariant($"first {rules.Exclusion:N0} excluded") : null,
            rules.MedicalOnlyShare != 1 && rater.IsMedicalOnly(entry.Row)
                ? Invariant($"medical-only {100 * rules.MedicalOnlyShare:0.##}%")
                : null,
            entry.Disease ? "disease" : null
        );
    }
}
