namespace Credibility.Data;

/// <summary>A class's rows are added up, so a payroll that is repeated for each injury type counts twice.</summary>
internal static class RepeatedPayroll
{
    public static Rule Of(Role classRole) => new(Step.Table, table => Apply(table, classRole));

    private static void Apply(Table table, Role classRole)
    {
        var payrolls = table.NumberColumn(Roles.Payroll);
        var cells = RowKeys.Of(table, classRole, Roles.Period);
        var seen = new HashSet<(int, double?)>();
        if (
            table.RowsWhere(row => payrolls[row] > 0 && !seen.Add((cells.Groups[row], payrolls[row])))
            is [var first, ..] repeats
        )
        {
            table.Report(
                new(Fault.RepeatedPayroll, table.RequiredLabel(classRole, first), table.RequiredPeriod(first))
                {
                    Rows = repeats,
                    Column = table.HeaderOf(Roles.Payroll),
                    Dollars = repeats.Sum(row => payrolls[row]),
                }
            );
        }
    }
}
