namespace Credibility.Data;

/// <summary>
/// Adds the rows of employees and pay periods up into one for each policy and class, as a worksheet has it.
/// </summary>
internal static class PayrollDetail
{
    private static readonly Role[] Line =
    [
        Roles.Risk,
        Roles.PolicyDate,
        Roles.Year,
        Roles.ExpirationDate,
        Roles.State,
        Roles.Class,
    ];

    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table payroll)
    {
        if (!payroll.Has(Roles.PayDate) && !payroll.HasLabels(Roles.Employee))
        {
            return;
        }

        LeaveOutSubtotals(payroll);
        ReportRepeats(payroll);
        var lines = RowKeys.Of(payroll, Line);
        var amounts = payroll
            .Fields.Where(field => field is { AddsUp: true, PlaysRole: true })
            .Select(payroll.NumbersOf)
            .ToList();
        var details = payroll.RowsWhere(row => lines.FirstRowLike(row) != row);
        foreach (var row in details)
        {
            var first = lines.FirstRowLike(row);
            foreach (var column in amounts.Where(column => Defined(column[row]) is not null))
            {
                column[first] = Exact.Add(OrZero(column[first]), column[row]);
            }

            payroll.Ledger.MarkOut(row);
        }

        if (details.Count > 0)
        {
            payroll.Report(new(Fault.PayrollAddedUp, payroll.Count, lines.Count));
        }
    }

    /// <summary>A row for All Employees, or for none, that is the sum of the others in its class.</summary>
    private static void LeaveOutSubtotals(Table payroll)
    {
        if (payroll.Labels(Roles.Employee) is not { } employees)
        {
            return;
        }

        var isEveryone = employees.PerLabel(name => new Phrase(name).Is(Word.Everyone));
        var groups = RowKeys.Of(payroll, [.. Line, Roles.PayDate]);
        var pay = new RowAmounts(payroll);
        bool NamesNoOne(int row) => employees.Code(row) is not { } code || isEveryone[code];

        var ofNamed = new double[groups.Count];
        payroll.RowsWhere(row => !NamesNoOne(row)).ForEach(row => ofNamed[groups.Groups[row]] += pay[row]);
        bool IsSubtotal(int row) =>
            NamesNoOne(row)
            && pay[row] > 0
            && Math.Abs(pay[row] - ofNamed[groups.Groups[row]]) <= IdentitySearch.Rounding;

        if (payroll.RowsWhere(IsSubtotal) is [_, ..] rows)
        {
            payroll.Ledger.SetAside("Subtotals", new(Fault.EmployeeSubtotals) { Rows = rows });
            payroll.Ledger.DropRows();
        }
    }

    /// <summary>The rating would have seen a row that is there twice, and will now see only the sum.</summary>
    private static void ReportRepeats(Table payroll)
    {
        var keys = RowKeys.Of(payroll, [.. Line, Roles.Employee, Roles.PayDate]);
        var pay = new RowAmounts(payroll);
        var counted = new CountedRows(payroll);
        var seen = new HashSet<(int, double)>();
        if (
            payroll.RowsWhere(row => pay[row] > 0 && !seen.Add((keys.Groups[row], pay[row])) && counted.MayCount(row))
            is [_, ..] rows
        )
        {
            payroll.Report(new(Fault.PayRepeated) { Rows = rows });
        }
    }
}
