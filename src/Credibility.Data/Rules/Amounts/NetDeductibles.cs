namespace Credibility.Data;

/// <summary>The plan says whether deductibles come off, so a total that is net of them gets them back.</summary>
internal static class NetDeductibles
{
    /// <summary>Each claim's total before its deductible.</summary>
    public static double[] AddedBack(ClaimTotal total)
    {
        if (total.Others.Find(other => other.Plays(Roles.Deductible) && other.HasDollars) is not { } deductible)
        {
            return total.Amount.Values;
        }

        if (total.IsNetOf(deductible))
        {
            total.Report(deductible, new(Fault.DeductibleAddedBack, total.Amount.Header, deductible.Label));
            return Exact.Sum([total.Amount.Values, deductible.Values], total.Claims.Count);
        }

        if (total.SaysNet && !total.IsSplit && !total.IsNamed)
        {
            Remedy.Keywords addBack = new()
            {
                [Roles.Incurred.Name] = total.Headers.Append(deductible.Header).ToArray(),
                [Roles.Deductible.Name] = new[] { deductible.Header },
            };
            total.Report(
                deductible,
                new(Fault.DeductibleUnproven, total.Amount.Header, deductible.Label),
                new("Column", addBack),
                Remedy.Column(Roles.Incurred, total.Headers)
            );
        }

        return total.Amount.Values;
    }
}
