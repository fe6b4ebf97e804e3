namespace Credibility.Data;

/// <summary>The dollars that a row stands for in a message: a claim's total in the file, a loss, or payroll.</summary>
internal sealed class RowAmounts
{
    private static readonly Role[] Main = [Roles.Incurred, Roles.Loss, Roles.Payroll, Roles.Expected, Roles.Weight];
    private readonly int _count;
    private readonly NumberColumn _main;
    private readonly NumberColumn[] _parts;
    private readonly NumberColumn[] _removed;

    public RowAmounts(Table table)
    {
        _count = table.Count;
        _parts = [.. Roles.ClaimParts.Select(table.NumberColumn).Where(part => part.Exists)];
        _main =
            _parts.Length > 0
                ? table.NumberColumn(Roles.Incurred)
                : Main.Select(table.NumberColumn).FirstOrDefault(column => column.Exists);
        _removed = [table.NumberColumn(Roles.ExpenseRemoved), table.NumberColumn(Roles.RecoveryRemoved)];
    }

    public double this[int row] => (_main[row] ?? Sum(_parts, row)) + Sum(_removed, row);

    public double Sum(IEnumerable<int> rows) => rows.Sum(row => this[row]);

    public double Total => Sum(Enumerable.Range(0, _count));

    /// <summary>The rows by their value in a column, with the most dollars first.</summary>
    public List<Share> By(LabelColumn column, IEnumerable<int> rows) =>
        [
            .. rows.GroupBy(row => column[row])
                .Select(same => new Share(same.Key, same.Count(), Sum(same)))
                .OrderByDescending(share => share.Dollars),
        ];

    private static double Sum(NumberColumn[] columns, int row)
    {
        double sum = 0;
        foreach (var column in columns)
        {
            sum += column[row] ?? 0;
        }

        return sum;
    }
}
