namespace Credibility.Data;

/// <summary>Every line of a typed worksheet counts, but an exhibit also shows the lines that do not.</summary>
internal static class UncountedLines
{
    public static Rule Rule { get; } = new(Step.Source, Apply) { Watch = binding => Marks(binding) };

    private static List<Field> Marks(Binding binding)
    {
        var names = binding.Header.Meanings;
        var remarks = binding.Spare.FindAll(column => names[column].Is(Word.Remark));
        var counts = binding.Spare.FindAll(column => names[column].Is(Word.CountedClaims));
        return
        [
            .. remarks.Select(column => binding.Watch(column, CellType.Label)),
            .. counts.Select(column => binding.Watch(column, CellType.Number)),
        ];
    }

    private static void Apply(Table lines)
    {
        bool SaysUncounted(Field mark, int row) =>
            mark.IsNumber
                ? lines.Number(mark.Role, row) == 0
                : new Phrase(lines.Label(mark.Role, row) ?? "").Is(Word.Uncounted);

        var marks = Marks(lines.Binding);
        var rows = lines.RowsWhere(row =>
            marks.Exists(mark => SaysUncounted(mark, row)) && lines.Number(Roles.Incurred, row) != 0
        );
        if (rows.Count > 0)
        {
            lines.Ledger.SetAside("Not counted", new(Fault.LinesNotCounted) { Rows = rows });
        }
    }
}
