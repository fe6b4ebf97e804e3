namespace Credibility.Data;

/// <summary>
/// A claim that was only reported may have every amount blank. One blank among dollars is still a bad cell.
/// </summary>
internal static class RecordOnlyRows
{
    private const int FewestAmounts = 3;

    public static Rule Rule { get; } = new(Step.BadCells, Apply);

    private static void Apply(Table claims)
    {
        var binding = claims.Binding;
        var amounts = claims
            .Fields.Where(field => field.IsNumber && binding.AmountName(field.Column).Amount.IsLoss)
            .ToList();
        if (!binding.Guesses || amounts.Select(field => field.Column).Distinct().Count() < FewestAmounts)
        {
            return;
        }

        bool IsBlankLoss(RowProblem problem) =>
            problem is { Code: ErrorCode.MissingValue, Row: { } row }
            && amounts.Exists(field => field.Header == problem.Column)
            && amounts.TrueForAll(field =>
                claims.Number(field.Role, row) is null && !claims.PartlyText.Contains(field.Role)
            )
            && !claims.Ledger.IsOut(row);

        var blanks = claims.Ledger.Problems.FindAll(IsBlankLoss);
        if (blanks.Count == 0 || 2 * blanks.Count > claims.Count)
        {
            return;
        }

        List<int> rows = [.. blanks.Select(problem => problem.Row).OfType<int>()];
        var required = claims.NumbersOf(amounts.First(field => field.Header == blanks[0].Column));
        claims.Ledger.Problems.RemoveAll(new HashSet<RowProblem>(blanks).Contains);
        rows.ForEach(row => required[row] = 0);
        claims.Parts[0].TookBlanksAsZero = true;
        claims.Report(new(Fault.RecordOnlyRows) { Rows = rows });
    }
}
