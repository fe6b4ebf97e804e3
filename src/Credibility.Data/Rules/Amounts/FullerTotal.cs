namespace Credibility.Data;

/// <summary>Finds a column that is the chosen total and more of the loss, or the net of its parts.</summary>
internal static class FullerTotal
{
    /// <summary>The total itself, where there is no such column.</summary>
    public static ClaimTotal Or(ClaimTotal total, List<Amount> columns)
    {
        var claims = total.Claims;
        if (claims.Binding.IsOff(Roles.Incurred) || Roles.ClaimParts.Append(Roles.Incurred).Any(claims.Binding.IsNamed))
        {
            return total;
        }

        bool WantsNet(Amount candidate) =>
            candidate.Meaning.Basis == Basis.Net
            && !claims.Binding.IsOff(Roles.Recovery)
            && !claims.Binding.IsNamed(Roles.Recovery);

        bool AddsLoss(Term term, Amount candidate) =>
            term.Amount.Purpose is Purpose.Indemnity or Purpose.Medical
            || term.Amount is { Purpose: Purpose.Whole, Meaning.Stage: Stage.Reserve }
            || (
                (total.Parts.Count > 0 || WantsNet(candidate))
                && term is { Amount.Purpose: Purpose.Recovery, Sign: < 0 }
            );

        var chosen = new Amount(new(total.Amount.Header), total.Amount.Values, claims.Count, Purpose.Whole);
        Amount[] pool = [chosen, .. total.Others.Except(total.Parts).Where(other => other.Purpose is not null)];
        foreach (var candidate in total.Others)
        {
            if (
                candidate is not { Purpose: Purpose.Whole, Meaning.IsUltimate: true, IsSpare: true, Field: { } field }
                || claims.PartlyText.Contains(field.Role)
            )
            {
                continue;
            }

            var sums = IdentitySearch.Find(candidate, pool, ClaimTotal.Signs, claims.Count);
            if (
                sums.Find(each =>
                    each.Terms.Contains(new(chosen, 1))
                    && each.Terms.Any(term => term.Amount != chosen && AddsLoss(term, candidate))
                ) is
                { } sum
            )
            {
                Replace(claims, field, candidate);
                total.Report(candidate, new(Fault.FullerTotal, candidate.Label, sum));
                return new(claims, candidate, [], total.Parts.Count > 0 ? columns : [chosen, .. total.Others]);
            }
        }

        return total;
    }

    private static void Replace(Table claims, Field field, Amount fuller)
    {
        if (claims.FieldOf(Roles.Incurred) is { } replaced)
        {
            claims.Set(replaced with { Role = Table.AsRead(Roles.Loss), IsWatched = true }, claims.NumbersOf(replaced));
        }

        claims.Set(
            new(Roles.Incurred, field.Column, field.Meaning, Need.Required),
            Exact.Sum([fuller.Values, new double[claims.Count]], claims.Count)
        );
    }
}
