namespace Credibility.Data;

/// <summary>
/// Works out each claim's loss to rate from the arithmetic of a whole loss run: its total, less the expense that the
/// total holds and any subrogation, and with any deductible put back. Each step has a file beside this one.
/// </summary>
internal static class ClaimLosses
{
    public static Rule Rule { get; } = new(Step.Source, Apply) { Watch = Watch };

    /// <summary>Whether the column holds a record's loss, and the command does not ask to work that out anew.</summary>
    public static bool IsWorkedOut(Binding binding, int column) =>
        binding.Header.OriginOf(column) is not null
        && !Array.Exists([Roles.Incurred, Roles.Recovery, Roles.IncludedExpense, .. Roles.ClaimParts], binding.IsNamed);

    private static bool Applies(Binding binding) =>
        binding[Roles.Incurred] is { } total
            ? !IsWorkedOut(binding, total.Column)
            : Roles.ClaimParts.Any(part => binding[part] is not null);

    private static void Watch(Binding binding)
    {
        if (Applies(binding))
        {
            DollarColumns.Watch(binding);
        }
    }

    private static void Apply(Table claims)
    {
        var fields = Applies(claims.Binding) ? DollarColumns.Watch(claims.Binding) : [];
        if (
            fields is []
            || (
                fields is [{ Meaning: { Amount.HoldsExpense: not true, Likely.HasUnknownWords: false } } only]
                && only.Role.Is(Roles.Incurred)
            )
        )
        {
            return;
        }

        var columns = FalseExpense.Screen(claims, DollarColumns.Current(claims, fields));
        var total = FullerTotal.Or(ClaimTotal.Of(claims, columns), columns);
        var expense = IncludedExpense.ToTakeOut(total);
        var recoveries = Recoveries.ToDeduct(total);
        Store(total, expense, recoveries.ConvertAll(recovery => new Term(recovery, 1)));

        var unused = total
            .Others.Except(total.Parts)
            .Except(recoveries)
            .Except(expense.Select(term => term.Amount))
            .ToList();
        var disagreeing = DisagreeingParts.Report(total);
        if (expense.Count == 0)
        {
            IncludedExpense.ReportUnproven(total, unused);
        }

        GuessedTotal.Report(total);
        Recoveries.ReportUndeducted(total, unused);
        UnusedDollars.Report(total, unused.Except(disagreeing));
    }

    private static void Store(ClaimTotal total, List<Term> expense, List<Term> recoveries)
    {
        var claims = total.Claims;
        var loss = NetDeductibles.AddedBack(total);
        if (expense.Count > 0)
        {
            var removed = TakeOut(claims, ref loss, expense, Roles.IncludedExpense);
            claims.SetComputed(Roles.ExpenseRemoved, removed);
            if (!claims.Has(Roles.Expense))
            {
                claims.SetComputed(Roles.Expense, removed);
            }
        }

        if (recoveries.Count > 0)
        {
            claims.SetComputed(Roles.RecoveryRemoved, TakeOut(claims, ref loss, recoveries, Roles.Recovery));
        }

        if (!claims.Has(Roles.Incurred))
        {
            claims.Set(new(Roles.Incurred, -1, new(total.Amount.Header), Need.Required) { IsComputed = true }, loss);
        }
        else if (loss != total.Amount.Values)
        {
            claims.SetComputed(Roles.Incurred, loss);
        }

        foreach (var other in total.Others.Except(total.Parts).Where(other => total.SumWith(other) is not null))
        {
            claims.Parts[0].Remarks.TryAdd(other.Header, total.IsNetOf(other) ? "already deducted" : "in the total");
        }
    }

    /// <summary>Takes the terms out of each loss, and returns what was taken. No claim goes below zero by it.</summary>
    /// <param name="role">A layout keeps the terms under it, so a later file need not prove them.</param>
    private static double[] TakeOut(Table claims, ref double[] loss, List<Term> terms, Role role)
    {
        claims.Parts[0].RolesFound[role.Name] = Amount.Headers(
            terms.Where(term => term.Sign > 0).Select(term => term.Amount)
        );
        terms.ForEach(term => claims.Parts[0].Remarks[term.Amount.Header] = "taken out of the total");

        var taken = new double[claims.Count];
        var left = new double[claims.Count];
        for (var row = 0; row < taken.Length; row++)
        {
            double amount = 0;
            foreach (var term in terms)
            {
                amount = Exact.Add(amount, term.Sign * term.Amount[row]);
            }

            taken[row] = Math.Min(amount, Math.Max(OrZero(loss[row]), 0));
            left[row] = Exact.Add(OrZero(loss[row]), -taken[row]);
        }

        loss = left;
        return taken;
    }
}
