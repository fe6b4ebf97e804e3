namespace Credibility.Data;

/// <summary>Checks claims by themselves, and against the exposure where that is given too.</summary>
internal static class ClaimChecks
{
    public static void Run(DataChecks checks, Table claims, Table? exposure)
    {
        var (ids, numbers, incurred) = (
            claims.Labels(Roles.Risk)!,
            claims.Labels(Roles.Claim),
            ClaimAmounts.Of(claims)
        );
        var firsts = new Dictionary<(int, int), int>();
        var singles = new List<int>();
        for (var row = 0; row < claims.Count; row++)
        {
            if (incurred[row] < 0)
            {
                checks.Add(
                    FindingSeverity.Error,
                    ErrorCode.NegativeClaim,
                    claims,
                    row,
                    Roles.Incurred,
                    $"A claim of '{ids[row]}' is negative ({incurred[row]})."
                );
            }

            if (claims.Numbers(Roles.ClaimCount)?[row] > 1)
            {
                continue;
            }

            singles.Add(row);
            if (numbers?.Codes[row] is >= 0 and var number && !firsts.TryAdd((ids.Codes[row], number), row))
            {
                checks.Add(
                    FindingSeverity.Error,
                    ErrorCode.DuplicateClaim,
                    claims,
                    row,
                    Roles.Claim,
                    $"Claim '{numbers[row]}' of '{ids[row]}' is also at {claims.Where(firsts[(ids.Codes[row], number)])}."
                );
            }
        }

        // Among a few claims one is bound to stand out, so there it must outweigh all the others.
        var (total, squares) = (singles.Sum(row => incurred[row]), singles.Sum(row => Square(incurred[row])));
        foreach (
            var row in singles.Where(row =>
                singles.Count >= 100
                    ? Square(incurred[row]) > squares / 2
                    : singles.Count >= 5 && incurred[row] > 0.8 * total && total > 0
            )
        )
        {
            checks.Add(
                FindingSeverity.Warning,
                "DominantClaim",
                claims,
                row,
                Roles.Incurred,
                $"A claim of '{ids[row]}' ({incurred[row]:N0}) is {100 * incurred[row] / total:F0}% of all losses, and most of their variance. Check it, or cap it before a fit."
            );
        }

        if (exposure is not null)
        {
            CheckExposure(checks, claims, exposure);
        }
    }

    private static void CheckExposure(DataChecks checks, Table claims, Table exposure)
    {
        var (ids, insured) = (claims.Labels(Roles.Risk)!, exposure.Labels(Roles.Risk)!);
        var risks = insured.Labels.Translate(ids.Labels, add: false);
        var years = new HashSet<(int, int)>(
            Enumerable
                .Range(0, exposure.Count)
                .Select(row => (insured.Codes[row], HistoryChecks.PeriodOf(exposure, row)))
        );
        for (var row = 0; row < claims.Count; row++)
        {
            var (risk, year) = (risks[ids.Codes[row]], HistoryChecks.PeriodOf(claims, row));
            if (
                risk == LabelSet.Blank
                || (year != Days.None && !years.Contains((risk, year)) && !years.Contains((risk, Days.None)))
            )
            {
                checks.Add(
                    FindingSeverity.Error,
                    ErrorCode.ClaimWithoutExposure,
                    claims,
                    row,
                    Roles.Risk,
                    $"'{ids[row]}' has a claim and no payroll{(risk == LabelSet.Blank ? "" : Invariant($" in {year}"))}."
                );
            }
        }
    }
}
