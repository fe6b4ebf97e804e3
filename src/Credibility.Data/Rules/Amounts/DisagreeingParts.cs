namespace Credibility.Data;

/// <summary>Names the parts of a claim that should add up to its total, and do not.</summary>
internal static class DisagreeingParts
{
    /// <summary>Returns those parts.</summary>
    public static IEnumerable<Amount> Report(ClaimTotal total)
    {
        var sum = total.Identities.Find(identity => identity.Misses.Count > 0) ?? ExpectedSum(total);
        var binding = total.Claims.Binding;
        var isTrusted =
            binding.Layout?.TrustTotal == true
            || binding.IsChosen(Roles.Incurred)
            || (total.Parts.Count > 0 && total.IsNamed);
        if (isTrusted)
        {
            total.Claims.Parts[0].TrustsTotal |= total.Parts.Count == 0 && sum?.Misses.Count > 0;
            return [];
        }

        if (sum is { Misses.Count: > 0 })
        {
            var gap = sum.Misses.Sum(row =>
                Math.Abs(total.Amount[row] - sum.Terms.Sum(term => term.Sign * term.Amount[row]))
            );
            total.Report(
                total.Amount,
                new(Fault.PartsDisagree, sum) { Rows = sum.Misses, Dollars = gap },
                Remedy.Column(Roles.Incurred, Amount.Headers(sum.Columns.Where(column => column.IsLoss))),
                Remedy.Column(Roles.Incurred, total.Amount.Header)
            );
        }

        return sum?.Columns ?? [];
    }

    /// <summary>The total may hold the expense too. The sum that fails on fewer rows is reported.</summary>
    private static Identity? ExpectedSum(ClaimTotal total)
    {
        if (total.IsSplit || total.Parts.Count > 0 || ExpectedParts(total) is not [_, _, ..] parts)
        {
            return null;
        }

        var expenses = total.Others.FindAll(other =>
            other.Purpose == Purpose.Expense && parts.Exists(part => part.Meaning.Stage == other.Meaning.Stage)
        );
        return new[] { SumOf(total, parts), SumOf(total, [.. parts, .. expenses]) }
            .OrderBy(sum => sum.Misses.Count)
            .First();
    }

    private static Identity SumOf(ClaimTotal total, List<Amount> parts)
    {
        var terms = parts.ConvertAll(part => new Term(part, 1));
        var misses = IdentitySearch.Misses(total.Amount, terms, total.Claims.Count);

        // A net total is below its parts by recoveries that the file may not show.
        misses.RemoveAll(row =>
            total.Amount.Meaning.Basis == Basis.Net && total.Amount[row] < parts.Sum(part => part[row])
        );
        return new(terms, misses);
    }

    /// <summary>The columns that by their headers make a whole claim; none where the file lacks some of them.</summary>
    private static List<Amount> ExpectedParts(ClaimTotal total)
    {
        List<Amount> At(Stage stage)
        {
            var columns = total.Others.FindAll(column =>
                column is { IsLoss: true, IsBlank: false } && column.Meaning.Stage == stage
            );
            var benefits = columns.FindAll(column => column.Purpose != Purpose.Whole);
            if (columns.Except(benefits).FirstOrDefault() is { } whole && stage is Stage.Paid or Stage.Reserve)
            {
                return [whole];
            }

            return benefits.Select(column => column.Purpose).Distinct().Count() == 2 ? benefits : [];
        }

        if (At(Stage.Paid) is [_, ..] paid && At(Stage.Reserve) is [_, ..] reserves)
        {
            return [.. paid, .. reserves];
        }

        return At(Stage.Incurred) is [_, ..] incurred ? incurred : At(Stage.Unstated);
    }
}
