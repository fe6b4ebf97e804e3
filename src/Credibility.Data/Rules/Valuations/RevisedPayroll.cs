namespace Credibility.Data;

/// <summary>
/// A policy's payroll may stand once for each report of it. A date beside payroll may also end a pay period, whose rows
/// are rightly added up, so only a column that the user names replaces any.
/// </summary>
internal static class RevisedPayroll
{
    public static Rule Rule { get; } = new(Step.Table, Apply) { Watch = Watch };

    private static void Watch(Binding binding) =>
        binding
            .Spare.FindAll(column => binding.Header.Meanings[column].Fits(Roles.Valuation))
            .ForEach(column => binding.Watch(column, CellType.Label));

    private static void Apply(Table payroll)
    {
        RowKeys Cells() => RowKeys.Of(payroll, Roles.Risk, Roles.PolicyDate, Roles.Year, Roles.State, Roles.Class);

        if (payroll.Has(Roles.Valuation))
        {
            Valuations.Of(payroll, Cells)?.SetAsideEarlier("policy's class");
            return;
        }

        var dated = CodeColumn.AllOpen(payroll).FindAll(column => column.Name.Fits(Roles.Valuation));
        foreach (var column in dated.Where(each => each is { Field.Standing: Standing.Spare, Codes.Length: > 1 }))
        {
            var cells = Cells();
            var codes = column.Labels.Codes;
            if (payroll.RowsWhere(row => codes[row] != codes[cells.FirstRowLike(row)]) is [_, ..] rows)
            {
                Remedy[] remedies = [Remedy.Column(Roles.Valuation, column.Field.Header), column.KeepAll];
                payroll.Report(
                    new(Fault.PayrollAgain)
                    {
                        Rows = rows,
                        Column = column.Field.Header,
                        Remedies = remedies,
                    }
                );
            }
        }
    }
}
