namespace Credibility.Data;

/// <summary>The total of each claim in a loss run, and what the other columns prove about it.</summary>
internal sealed class ClaimTotal
{
    private readonly int _count;

    /// <param name="parts">The columns that it is the sum of, where the file has no total of its own.</param>
    public ClaimTotal(Amount amount, List<Amount> parts, List<Amount> columns, int count)
    {
        _count = count;
        Amount = amount;
        Parts = parts;
        Others = columns.FindAll(column => column != amount);
        Identities = IdentitySearch.Find(amount, Others, Signs, count);
        if (Identities.Count == 0 && Others.Exists(other => other.Kind == AmountKind.Expense))
        {
            // A few mistyped rows must not hide that all the others hold expense.
            var near = IdentitySearch.Find(amount, Others, Signs, count, allowedMisses: count / 5);
            var holdingExpense = near.Where(identity =>
                identity.Terms.Count > 1 && identity.Holds(AmountKind.Expense) > 0
            );
            var closest = holdingExpense.OrderBy(identity => identity.Misses.Count).FirstOrDefault();
            var isClosestOfAll =
                closest is not null
                && near.TrueForAll(other =>
                    other.Misses.Count > closest.Misses.Count || holdingExpense.Contains(other)
                );
            Identities = closest is not null && isClosestOfAll ? [closest] : [];
        }
    }

    public Amount Amount { get; }

    public List<Amount> Parts { get; }

    /// <summary>Every other column of dollars, with the parts among them.</summary>
    public List<Amount> Others { get; }

    public List<Identity> Identities { get; }

    /// <summary>The sum that shows the most expense inside the total; null where none shows any.</summary>
    public Identity? WithExpense =>
        Identities
            .Where(identity => identity.Holds(AmountKind.Expense) > IdentitySearch.Rounding)
            .OrderByDescending(identity => Math.Round(identity.Holds(AmountKind.Expense)))
            .ThenBy(identity => identity.Terms.Count)
            .FirstOrDefault();

    /// <summary>
    /// Whether the total is shown to be made of benefits alone, or to be another total less the expense.
    /// </summary>
    public bool IsProvenWithoutExpense =>
        WithExpense is null
        && (
            Amount.Meaning.HoldsExpense == false
            || Identities.Exists(identity =>
                identity.Holds(AmountKind.Expense) < 0 || identity.Terms.All(IsBenefitOrDeduction)
            )
        );

    /// <summary>Whether the total is shown to be before recoveries.</summary>
    public bool IsProvenGross =>
        !Others.Exists(other => other.Kind == AmountKind.Recovery && IsNetOf(other))
        && (Amount.Meaning.IsGross || Identities.Exists(identity => identity.Terms.Count > 1));

    /// <summary>
    /// Whether the total's parts are all there, so that a column outside them is not inside the total.
    /// </summary>
    public bool IsSplit => Identities.Exists(identity => identity.Terms.Count > 1);

    /// <summary>
    /// A loss is only added. Expense, a recovery or an unknown amount may be in a total or taken from one.
    /// </summary>
    public static int[] Signs(Amount amount) =>
        amount.Kind is AmountKind.Whole or AmountKind.Indemnity or AmountKind.Medical ? [1] : [1, -1];

    public bool IsNetOf(Amount column) =>
        Identities.Exists(identity =>
            identity.Terms.Contains(new(column, -1)) && (column.Kind is not { } kind || identity.Holds(kind) < 0)
        );

    /// <summary>The simplest sum that has the column in it; null where none has.</summary>
    public Identity? SumWith(Amount column) =>
        Identities
            .Where(identity => identity.Terms.Any(term => term.Amount == column))
            .OrderBy(identity => identity.Terms.Count)
            .FirstOrDefault();

    /// <summary>
    /// Whether a column is above the total on some row, even with everything added back that may be netted.
    /// </summary>
    public bool IsExceededBy(Amount column)
    {
        var deductions = Others.FindAll(other => other.Kind is AmountKind.Recovery or AmountKind.Retention);
        for (var row = 0; row < _count; row++)
        {
            var excess = column[row] - Amount[row] - IdentitySearch.Rounding;
            if (excess > 0 && excess > deductions.Sum(deduction => deduction[row]))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsBenefitOrDeduction(Term term) =>
        term.Amount.Kind is AmountKind.Indemnity or AmountKind.Medical or AmountKind.Recovery or AmountKind.Retention;
}
