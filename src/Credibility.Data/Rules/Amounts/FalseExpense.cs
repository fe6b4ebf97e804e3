namespace Credibility.Data;

/// <summary>Finds a column whose header says expense, and whose dollars say that it holds the loss.</summary>
internal static class FalseExpense
{
    /// <summary>One or two claims may well cost more to defend than they pay.</summary>
    private const int FewestClaims = 3;

    /// <summary>The columns without any "expense" that is a sum of the benefits, which would spoil every sum.</summary>
    public static List<Amount> Screen(Table claims, List<Amount> columns)
    {
        // A saved layout names an Expense that was only guessed.
        bool IsGuessed(Amount column) =>
            !column.Plays(Roles.IncludedExpense) && !(column.Role is { } role && claims.Binding.IsChosen(role));

        var kept = new List<Amount>(columns);
        foreach (
            var column in columns.Where(column =>
                column is { Purpose: Purpose.Expense, HasDollars: true } && IsGuessed(column)
            )
        )
        {
            if (SumOfBenefits(column, columns, claims.Count) is { } sum)
            {
                kept.Remove(column);
                Report(claims, column, new(Fault.ExpenseIsBenefits, column.Label, sum));
            }
            else if (LossesNoLargerThan(column, columns, claims.Count) is { } losses)
            {
                Report(claims, column, new(Fault.ExpenseIsLarge, column.Label, losses.ConvertAll(loss => loss.Label)));
            }
        }

        return kept;
    }

    private static Identity? SumOfBenefits(Amount column, List<Amount> columns, int count)
    {
        static bool HoldsBenefits(Identity sum) => sum.Holds(Purpose.Indemnity) > 0 && sum.Holds(Purpose.Medical) > 0;

        var others = columns.FindAll(other => other != column && other.Purpose is not null);
        return count > 1
            ? IdentitySearch.Find(column, others, IdentitySearch.UsualSigns, count).Find(HoldsBenefits)
            : null;
    }

    /// <summary>The columns of each claim's loss, where the expense is as large on every row.</summary>
    private static List<Amount>? LossesNoLargerThan(Amount column, List<Amount> columns, int count)
    {
        var total = columns.Find(other => other.Field?.Role.Is(Roles.Incurred) == true);
        var losses = total is null
            ? columns.FindAll(other =>
                other is { Meaning.IsUltimate: true, Purpose: Purpose.Indemnity or Purpose.Medical }
            )
            : [total];
        var claims = 0;
        for (var row = 0; row < count; row++)
        {
            var loss = losses.Sum(each => each[row]);
            if (column[row] < loss - IdentitySearch.Rounding)
            {
                return null;
            }

            claims += loss > 0 ? 1 : 0;
        }

        return claims >= FewestClaims ? losses : null;
    }

    private static void Report(Table claims, Amount column, Finding finding)
    {
        if (column.IsOpen)
        {
            Remedy[] remedies =
            [
                Remedy.Column(Roles.Incurred, column.Header),
                Remedy.Unused(RecordKind.Claim, column.Header),
            ];
            claims.Report(finding with { Dollars = column.Total, Remedies = remedies });
        }
    }
}
