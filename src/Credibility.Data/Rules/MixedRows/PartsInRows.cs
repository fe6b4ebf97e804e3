namespace Credibility.Data;

/// <summary>
/// Names a column of Indemnity, Medical and Expense. Leaving the expense rows out would not do, since each claim would
/// still be split over several rows.
/// </summary>
internal static class PartsInRows
{
    public static Rule Rule { get; } = CodeColumn.Rule(NamesParts, Check);

    public static bool NamesParts(CodeColumn column) =>
        column.Codes.All(code => code.Amount.IsUnderstood)
        && column.Codes.Any(code => code.Amount.Purpose is Purpose.Expense or Purpose.Recovery);

    private static void Check(CodeColumn column)
    {
        if (column.Codes.Length > 1 || column.HasBlanks)
        {
            column.Table.Report(
                new(Fault.PartsInRows, column.Values.ToList())
                {
                    Rows = column.RowsWith(code => !code.Amount.IsLoss),
                    Column = column.Field.Header,
                    Remedies = [column.KeepAll],
                }
            );
        }
    }
}
