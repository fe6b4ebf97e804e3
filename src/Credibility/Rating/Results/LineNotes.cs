namespace Credibility;

/// <summary>What a worksheet says beside a line: each rule that applied to it, or why it is left out.</summary>
internal static class LineNotes
{
    private const string OutsidePeriod = "outside the experience period";

    public static string? OfClass(ClassLine line) =>
        Join(
            line.Policy.IsInPeriod ? null : OutsidePeriod,
            line.Rates?.Row.PerCapita == true ? "per capita" : null,
            line.DRatioFactor == 1 ? null : Invariant($"D-ratio x {line.DRatioFactor}"),
            WeightNote(line.Policy)
        );

    public static string? OfClaim(ClaimImpact claim)
    {
        if (claim.ClaimRules is not { } rules)
        {
            return claim.Policy.IsInPeriod ? "excluded catastrophe " + claim.Catastrophe : OutsidePeriod;
        }

        var facts = claim.Facts;
        var deductible = rules.IsNetOfDeductibles ? facts.Deductible : 0;
        var isReduced = facts.Is(ClaimTraits.MedicalOnly);
        return Join(
            deductible > 0 ? Invariant($"less deductible {deductible:N0}") : null,
            facts.ClaimCount > 1
                ? Invariant($"{facts.ClaimCount} grouped claims")
                : LimitOnOneClaim(facts, facts.Incurred - deductible, rules),
            rules.Exclusion > 0 ? Invariant($"first {rules.Exclusion:N0} excluded") : null,
            isReduced && rules.MedicalOnlyDeduction > 0
                ? Invariant($"medical-only, less {rules.MedicalOnlyDeduction:N0}")
                : null,
            isReduced && rules.MedicalOnlyShare != 1
                ? Invariant($"medical-only {100 * rules.MedicalOnlyShare:0.##}%")
                : null,
            facts.Is(ClaimTraits.Disease) ? "disease" : null,
            WeightNote(claim.Policy)
        );
    }

    public static string? Join(params string?[] parts)
    {
        var given = parts.OfType<string>().ToList();
        return given.Count == 0 ? null : string.Join("; ", given);
    }

    private static string? WeightNote(PolicyTerm policy) =>
        policy.Weight is null ? null : Invariant($"year's weight {policy.Weight}");

    private static string? LimitOnOneClaim(in ClaimFacts facts, decimal loss, ClaimRules rules)
    {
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
}
