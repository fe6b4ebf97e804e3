namespace Credibility.Data;

/// <summary>A workers' compensation mod leaves out expense, which many loss runs have inside their total.</summary>
internal static class IncludedExpense
{
    /// <summary>The expense that a sum proves to be in the total, or that the user has named.</summary>
    public static List<Term> ToTakeOut(ClaimTotal total)
    {
        var name = total.Amount.Header;
        var named = total.Others.FindAll(other => other.Plays(Roles.IncludedExpense));
        var proof = total.Claims.Binding.IsOff(Roles.IncludedExpense) ? null : total.WithExpense;
        var terms = proof?.For(Purpose.Expense).ToList() ?? [];
        if (named.Sum(each => each.Total) > (proof?.Holds(Purpose.Expense) ?? 0) + IdentitySearch.Rounding)
        {
            if (proof is null && total.IsWithoutExpense)
            {
                total.Report(
                    total.Amount,
                    new(Fault.ExpenseDisproven, Amount.Headers(named), name),
                    Remedy.TurnOff(Roles.IncludedExpense)
                );
                return [];
            }

            terms = named.ConvertAll(amount => new Term(amount, 1));
        }

        if (terms.Count == 0 && StatedByHeaders(total) is { } stated)
        {
            terms = [new(stated, 1)];
        }

        if (terms.Count > 0)
        {
            var finding = proof is null ? new Finding(Fault.ExpenseNamed, name) : new(Fault.ExpenseProven, name, proof);
            total.Claims.Report(finding with { Dollars = terms.Sum(term => term.Sign * term.Amount.Total) });
        }

        return terms;
    }

    /// <summary>The one column of incurred expense, beside a total whose header says that it holds expense.</summary>
    private static Amount? StatedByHeaders(ClaimTotal total)
    {
        var expenses = total.Others.FindAll(other =>
            other is { Purpose: Purpose.Expense, Meaning.IsUltimate: true, IsOpen: true }
        );
        var saysSo =
            total.Amount.Meaning.HoldsExpense == true && !total.IsNamed && !total.Claims.IsOff(Roles.IncludedExpense);
        return saysSo && !total.IsWithoutExpense && expenses is [var only] && !total.IsExceededBy(only) ? only : null;
    }

    /// <summary>For a total from which no expense was taken.</summary>
    public static void ReportUnproven(ClaimTotal total, List<Amount> unused)
    {
        if (total.Claims.Binding.IsOff(Roles.IncludedExpense) || total.IsWithoutExpense)
        {
            return;
        }

        var expenses = unused.FindAll(column => column is { Purpose: Purpose.Expense, IsOpen: true });
        var saysItHolds = total.Amount.Meaning.HoldsExpense == true;
        if (expenses.Count == 0 && saysItHolds && !total.IsNamed)
        {
            total.Report(
                total.Amount,
                new(Fault.ExpenseNotShown, total.Amount.Label),
                Remedy.Column(Roles.Incurred, total.Amount.Header)
            );
        }

        // Incurred beside Expense or ALAE is the documented form for a loss and its expense.
        var isUsualPair =
            expenses is [{ Field.PlaysRole: true }] && !total.Amount.Meaning.SaysTotal && total.Parts.Count == 0;
        if (expenses.Count == 0 || (isUsualPair && !saysItHolds) || expenses.Exists(total.IsExceededBy))
        {
            return;
        }

        var counted = expenses.FindAll(column => column.Meaning.IsUltimate) is [_, ..] incurred ? incurred : expenses;
        total.Report(
            counted[0],
            new(Fault.ExpenseUnproven, total.Amount.Header, counted.ConvertAll(column => column.Label)),
            Remedy.Column(Roles.IncludedExpense, Amount.Headers(counted)),
            Remedy.TurnOff(Roles.IncludedExpense)
        );
    }
}
