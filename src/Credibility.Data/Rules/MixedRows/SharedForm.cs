namespace Credibility.Data;

/// <summary>
/// On a form with payroll beside claims, one list is longer. Its last rows are blank in the other's columns.
/// </summary>
internal static class SharedForm
{
    public static Rule OfPayroll { get; } =
        new(Step.Layout, table => LeaveOutBlanks(table, [Roles.Class, Roles.Payroll, Roles.Hours, Roles.Expected]));

    public static Rule OfClaims { get; } =
        new(Step.Layout, table =>
            LeaveOutBlanks(table, [Roles.Claim, Roles.AccidentDate, Roles.Incurred, .. Roles.ClaimParts])
        );

    public static bool Is(Header header) =>
        header.Has(Roles.Class)
        && header.Has(Roles.Payroll)
        && header.Has(Roles.Claim)
        && header.Meanings.Any(name => name.Amount.IsLoss);

    private static void LeaveOutBlanks(Table table, Role[] own)
    {
        if (!Is(table.Binding.Header))
        {
            return;
        }

        var fields = table.Fields.Where(field => field.Role.IsAny(own)).ToList();
        bool IsBlank(Field field, int row) =>
            field.IsNumber ? table.Number(field.Role, row) is null : table.LabelsOf(field).Code(row) is null;

        var rows = table.RowsWhere(row => !table.Ledger.IsOut(row) && fields.TrueForAll(field => IsBlank(field, row)));
        if (rows.Count > 0)
        {
            table.Report(new(Fault.RowsOfOtherList) { Rows = rows });
            rows.ForEach(table.Ledger.MarkOut);
        }
    }
}
