namespace Credibility.Data;

/// <summary>Chooses among columns of dollars by their first rows. A rule checks the choice on all of them.</summary>
internal sealed class SampleAmounts(Binding table)
{
    private readonly Dictionary<int, Amount> _read = [];

    private int Count => table.Header.Sample.Count;

    /// <summary>The columns that differ, without any of zeros where another has dollars.</summary>
    public List<int> Distinct(List<int> columns)
    {
        if (columns.Count < 2 || Count == 0)
        {
            return columns;
        }

        var filled = columns.FindAll(column => AmountOf(column).HasDollars) is [_, ..] some ? some : columns;
        bool AreEqual(int one, int other) =>
            IdentitySearch.Misses(AmountOf(one), [new(AmountOf(other), 1)], Count, 0) is [];

        return filled.FindAll(column => filled.Find(other => AreEqual(column, other)) == column);
    }

    /// <summary>The largest of the columns, where each other one and some further dollars add up to it.</summary>
    public int? Fullest(List<int> columns)
    {
        var largest = columns.OrderByDescending(column => AmountOf(column).Total).First();
        var sums = SumsOf(largest, ClaimTotal.Signs);
        bool IsInside(int column) =>
            column == largest || sums.Exists(sum => sum.Terms.Contains(new(AmountOf(column), 1)));

        return columns.TrueForAll(IsInside) ? largest : null;
    }

    /// <summary>Whether a "reserve" has what is paid in it, and so is what other systems call incurred.</summary>
    public bool HoldsPayments(int reserve) =>
        SumsOf(reserve, _ => [1])
            .Exists(sum => sum.Terms.Count > 1 && sum.Columns.Any(term => term.Meaning.Stage == Stage.Paid));

    /// <summary>In a system for several lines, Indemnity may be all the loss, with the medical in it.</summary>
    public bool HoldsMedical(int column) =>
        SumsOf(column, _ => [1]).Exists(sum => sum.Terms.Count > 1 && sum.Holds(Purpose.Medical) > 0);

    /// <summary>Whether several other columns add up to it.</summary>
    public bool IsSum(int column) => SumsOf(column, IdentitySearch.UsualSigns).Exists(sum => sum.Terms.Count > 1);

    public double TotalOf(int column) => AmountOf(column).Total;

    private List<Identity> SumsOf(int column, Func<Amount, int[]> signs)
    {
        var pool = table.Header.Columns(other => MoneyColumns.MayHoldClaimMoney(table, other)).Select(AmountOf);
        return IdentitySearch.Find(AmountOf(column), pool, signs, Count);
    }

    private Amount AmountOf(int column)
    {
        if (!_read.TryGetValue(column, out var amount))
        {
            var name = table.AmountName(column);
            double[] values = [.. table.Header.Cells(column).Select(cell => CellText.RoughNumber(cell) ?? double.NaN)];
            _read[column] = amount = new(name, values, Count, name.Amount.IsUnderstood ? name.Amount.Purpose : null);
        }

        return amount;
    }
}
