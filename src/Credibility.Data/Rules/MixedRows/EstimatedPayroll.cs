namespace Credibility.Data;

/// <summary>Names estimated payroll that stands beside other payroll of its policy and class.</summary>
internal static class EstimatedPayroll
{
    public static Rule Rule { get; } = CodeColumn.Rule(column => column.Codes.Any(IsEstimate), Check);

    private static bool IsEstimate(HeaderMeaning code) => code.Is(Word.Estimate);

    private static void Check(CodeColumn column)
    {
        var estimates = new HashSet<int>(column.RowsWith(IsEstimate));
        var keys = RowKeys.Of(column.Table, Roles.Risk, Roles.PolicyDate, Roles.Year, Roles.State, Roles.Class);
        if (
            Enumerable
                .Range(0, column.Table.Count)
                .Any(row => estimates.Contains(row) != estimates.Contains(keys.FirstRowLike(row)))
        )
        {
            column.ReportOthers(code => !IsEstimate(code), Fault.EstimatedPayroll);
        }
    }
}
