namespace Credibility.Data;

/// <summary>The columns of a loss run that hold dollars, or may.</summary>
internal static class DollarColumns
{
    /// <summary>False where the header names an earlier valuation than another header does.</summary>
    public static bool IsCurrent(Header header, int column)
    {
        var amount = header.Meanings[column].Amount;
        bool IsLater(HeaderMeaning other) => other.Amount.ValuedAt > amount.ValuedAt && other.Amount.IsUnderstood;

        var anyIsDated =
            amount.ValuedAt is not null
            && header.Meanings.Any(other => other.Amount is { IsUnderstood: true, ValuedAt: not null });
        return !amount.IsHistory && (amount.ValuedAt is null || (anyIsDated && !header.Meanings.Any(IsLater)));
    }

    /// <summary>Their fields, for which it asks where they play no role.</summary>
    public static List<Field> Watch(Binding binding)
    {
        var header = binding.Header;
        var bound = binding
            .Fields.Where(field => !field.IsWatched || field.AddsTo is not null)
            .ToLookup(field => field.Column);
        var fields = new List<Field>();
        for (var column = 0; column < header.Names.Length; column++)
        {
            // Of a column that is added to others, the field that holds it alone comes last.
            if (bound[column].LastOrDefault(field => field.IsNumber && !field.Role.Is(Roles.ClaimCount)) is { } field)
            {
                fields.Add(field);
            }
            else if (
                !bound.Contains(column)
                && !header.Reserved.Contains(column)
                && MoneyColumns.MayHoldClaimMoney(binding, column)
            )
            {
                fields.Add(binding.Watch(column, CellType.Number));
            }
        }

        return fields;
    }

    /// <summary>Those of the latest valuation.</summary>
    public static List<Amount> Current(Table claims, List<Field> fields)
    {
        var current = fields.FindAll(field => IsCurrent(claims.Binding.Header, field.Column));
        var earlier = fields.Except(current).Select(field => field.Header).ToList();
        earlier.ForEach(header => claims.Parts[0].Remarks[header] = "an earlier valuation");
        if (earlier.Count > 0 && !claims.Binding.IsNamed(Roles.Incurred))
        {
            claims.Report(new(Fault.EarlierColumns, earlier) { Column = claims.HeaderOf(Roles.Incurred) });
        }

        var binding = claims.Binding;
        var otherIsExpense = OtherIsExpense(binding, current);
        Amount AmountOf(Field field)
        {
            var asExpense = otherIsExpense && field.Standing == Standing.Spare ? field.Meaning.Likely.AsExpense : null;
            var name = asExpense ?? binding.AmountName(field.Column);
            return Amount.Of(claims, field, PurposeOf(field, name.Amount), name);
        }

        return current.ConvertAll(AmountOf);
    }

    /// <summary>Beside indemnity and medical, a system with no bucket for expense keeps that under Other.</summary>
    private static bool OtherIsExpense(Binding binding, List<Field> fields)
    {
        var names = fields
            .ConvertAll(field => binding.AmountName(field.Column))
            .FindAll(name => name.Amount.IsUnderstood);
        bool Has(Purpose purpose) => names.Exists(name => name.Amount.Purpose == purpose);

        var hasExpense = names.Exists(name => name.Amount is { Purpose: Purpose.Expense, IsOneKindOfExpense: false });
        return Has(Purpose.Indemnity) && Has(Purpose.Medical) && !hasExpense;
    }

    /// <summary>As its role says, or else as its header does.</summary>
    private static Purpose? PurposeOf(Field field, AmountMeaning header)
    {
        Purpose? byHeader = header.IsUnderstood ? header.Purpose : null;
        return (field.AddsTo ?? field.Role) switch
        {
            var role when role.Is(Roles.Recovery) => Purpose.Recovery,
            var role when role.Is(Roles.Deductible) => Purpose.Retention,
            var role when role.IsAny(Roles.Expense, Roles.IncludedExpense) => Purpose.Expense,
            var role when role.IsAny(Roles.Indemnity, Roles.IndemnityPaid, Roles.IndemnityReserve) => Purpose.Indemnity,
            var role when role.IsAny(Roles.Benefits) => Purpose.Medical,
            var role when role.IsAny(Roles.Incurred, Roles.Paid, Roles.Reserve) => byHeader ?? Purpose.Whole,
            _ => byHeader,
        };
    }
}
