namespace Credibility.Data;

/// <summary>Refuses the blank cells that a row needs, or reads them as zero where the user says so.</summary>
internal sealed class BlankCells(Table table)
{
    /// <param name="numbersHaveBlanks">For each field, whether the scan met a blank among its numbers.</param>
    public void Check(bool[] numbersHaveBlanks)
    {
        for (var index = 0; index < numbersHaveBlanks.Length; index++)
        {
            var field = table.Fields[index];
            if (field.Need == Need.Optional || field.ToleratesBadCells)
            {
                continue;
            }

            if (field.IsNumber ? numbersHaveBlanks[index] : table.LabelsOf(field).HasBlank(table.Count))
            {
                Check(field);
            }
        }
    }

    private static bool IsBlank(object column, int row) =>
        column is LabelColumn labels ? labels.Code(row) is null : Defined(((double[])column)[row]) is null;

    private void Check(Field field)
    {
        var column = table.ColumnOf(field);
        var rows = Enumerable.Range(0, table.Count).Where(row => !table.Ledger.IsOut(row));
        if (field.Need == Need.IfUsed && rows.All(row => IsBlank(column, row)))
        {
            return;
        }

        var substitutes = field.Unless.Select(role => table[role]).OfType<object>().ToArray();
        var beside = field.Beside is null ? default : table.NumberColumn(field.Beside);
        foreach (var row in rows.Where(row => IsBlank(column, row)))
        {
            var hasSubstitute = Array.Exists(substitutes, other => !IsBlank(other, row));
            var standsBesideNothing = beside.Exists && (beside[row] ?? 0) == 0;
            if (!hasSubstitute && !standsBesideNothing)
            {
                RefuseOrFill(field, row);
            }
        }
    }

    private void RefuseOrFill(Field field, int row)
    {
        if (field.Beside is null && !field.Role.AddsUp)
        {
            table.Ledger.Refuse(ErrorCode.MissingValue, row, field, "the cell is blank.");
        }
        else if (table.Options.BlankAsZero)
        {
            table.NumbersOf(field)[row] = 0;
        }
        else
        {
            table.Ledger.Refuse(
                ErrorCode.MissingValue,
                row,
                field,
                "the cell is blank. Use -BlankAsZero if a blank means zero."
            );
        }
    }
}
