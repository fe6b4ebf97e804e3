namespace Credibility.Data;

/// <summary>Names a second column of losses or pay, unless a sum explains it.</summary>
internal static class RivalAmounts
{
    public static Rule Rule { get; } = RivalColumns.Rule([Roles.Loss, Roles.Payroll], IsRival, Compare);

    private static bool IsRival(Binding binding, Field field, int column)
    {
        var name = binding.Header.Meanings[column];
        if (field.Role.Is(Roles.Loss))
        {
            return name.Fits(Roles.Loss);
        }

        var couldBePay =
            name.Fits(Roles.Payroll)
            || (
                binding.Kind == RecordKind.Exposure
                && !name.Has(Word.Price)
                && !(SharedForm.Is(binding.Header) && name.Amount.NamesMoney)
            );
        return couldBePay && !name.Is(Word.NotPayroll) && MoneyColumns.MayHoldMoney(binding.Header, column);
    }

    private static void Compare(Table table, Field field, List<Field> rivals)
    {
        var used = Amount.Of(table, field);
        var others = rivals.ConvertAll(rival => Amount.Of(table, rival));
        others.RemoveAll(other => other.Largest == 0 || !IsComparableAmount(other, used, field.Role, table.Count));

        var sums = IdentitySearch.Find(used, others, _ => [1, -1], table.Count).Where(sum => Explains(sum, used));
        var explained = sums.SelectMany(sum => sum.Terms).Select(term => term.Amount);
        others = [.. others.Except(explained).Where(other => !AreEqual(other, used, table.Count))];
        if (others.Count == 0)
        {
            return;
        }

        var closest = others.OrderBy(other => Math.Abs(other.Total - used.Total)).First();
        var mayBeMorePay =
            field.Role.Is(Roles.Payroll) && !closest.Name.Fits(Roles.Payroll) && closest.Total < used.Total / 2;
        var change = mayBeMorePay
            ? Remedy.Column(field.Role, field.Header, closest.Header)
            : Remedy.Name(field.Role, closest.Header);
        var fault = mayBeMorePay ? Fault.MorePayroll : Fault.RivalAmount;
        table.Report(
            new(fault, used.Label, others.ConvertAll(other => other.Label), closest.Header)
            {
                Column = field.Header,
                Dollars = closest.Total,
                Remedies = [change, Remedy.Name(field.Role, field.Header)],
            }
        );
    }

    /// <summary>Payroll that is its parts, or gross pay less what is excluded, accounts for those columns.</summary>
    private static bool Explains(Identity sum, Amount used)
    {
        static bool IsExclusion(Term term) =>
            term.Amount.Name.Has(Word.ExcludedPay) || (term.Sign < 0 && term.Amount.Name.Has(Word.DeductedPay));

        if (sum.Terms.Count == 1)
        {
            return true;
        }

        var isGross = used.Name.Has(Word.Gross) || used.Name.Has(Word.Total);
        return sum.Terms.Any(term => term.Sign < 0)
            ? !isGross && sum.Terms.Any(IsExclusion)
            : !sum.Terms.Any(IsExclusion);
    }

    /// <summary>Whether a column says that it is pay or loss, or is large enough beside the chosen one to be.</summary>
    private static bool IsComparableAmount(Amount other, Amount used, Role role, int count) =>
        other.Name.Fits(role)
        || other.Name.Has(Word.OtherPay)
        || (Math.Abs(other.Total) > 0.01 * used.Total && MoneyColumns.LooksLikeMoney(other.Values, count));

    private static bool AreEqual(Amount other, Amount used, int count) =>
        Enumerable.Range(0, count).All(row => Defined(other.Values[row]) is null || other[row] == used[row]);
}
