namespace Credibility.Data;

/// <summary>In a typed worksheet, a line with dollars only under an unknown header would be passed over.</summary>
internal static class LostLines
{
    public static Rule Rule { get; } = new(Step.Source, Apply) { Watch = binding => Unread(binding) };

    private static List<Field> Unread(Binding binding) =>
        binding
            .Spare.FindAll(column => MoneyColumns.MayHoldClaimMoney(binding, column))
            .ConvertAll(column => binding.Watch(column, CellType.Number));

    private static void Apply(Table lines)
    {
        var read = Array.ConvertAll(
            [Roles.Payroll, Roles.Hours, Roles.Incurred, Roles.Mod, Roles.Weighting, Roles.Ballast],
            lines.NumberColumn
        );

        bool IsLost(int row) => Array.TrueForAll(read, column => column[row] is null);
        foreach (var field in Unread(lines.Binding))
        {
            var dollars = lines.NumberColumn(field.Role);

            // With no column of losses at all, a claim may also share its line with a class.
            var mayBeLosses =
                !lines.Has(Roles.Incurred)
                && lines.Has(Roles.Class)
                && field.Meaning.Amount.NamesMoney
                && field.Meaning.Amount.Purpose != Purpose.Expense;
            if (lines.RowsWhere(row => dollars[row] > 0 && (mayBeLosses || IsLost(row))) is [_, ..] rows)
            {
                lines.Report(
                    new(Fault.LinesLost)
                    {
                        Rows = rows,
                        Column = field.Header,
                        Dollars = rows.Sum(row => dollars[row]),
                        Remedies = [Remedy.Column(Roles.Incurred, field.Header)],
                    }
                );
            }
        }
    }
}
