namespace Credibility.Data;

/// <summary>A total whose header is not understood needs known columns that add up to it.</summary>
internal static class GuessedTotal
{
    public static void Report(ClaimTotal total)
    {
        if (total.IsNamed || total.Claims.FieldOf(Roles.Incurred) is not { Column: >= 0, Meaning: var header })
        {
            return;
        }

        var isPlain = header.Fits(Roles.Incurred) || header.Likely.IsPlain;
        var isProven = total.Identities.Exists(sum =>
            sum.Terms.Count > 1 && sum.Columns.All(term => term.Purpose is not null)
        );
        if (!isPlain && !isProven && !header.Amount.IsUnderstood)
        {
            total.Report(
                total.Amount,
                new(Fault.GuessedTotal, total.Amount.Label),
                Remedy.Column(Roles.Incurred, total.Headers)
            );
        }
    }
}
