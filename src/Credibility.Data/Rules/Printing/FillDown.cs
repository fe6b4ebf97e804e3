namespace Credibility.Data;

/// <summary>
/// Reads a table that prints each label once, above the rows that it holds for, as a pivot table does.
/// </summary>
internal static class FillDown
{
    public static Rule Rule { get; } = new(Step.Printing, Apply);

    private static void Apply(Table table)
    {
        if (!table.Fields.Any(field => IsOuterLabel(field) && table.LabelsOf(field).HasBlank(table.Count)))
        {
            return;
        }

        var rows = Enumerable.Range(0, table.Count).Where(row => !table.Ledger.IsOut(row)).ToArray();
        var startsGroup = new bool[table.Count];
        var filled = new List<string>();
        foreach (
            var field in table.Fields.Where(field => field.PlaysRole && !field.IsNumber).OrderBy(field => field.Column)
        )
        {
            // A blank state or class is a fact of its own, unless the labels to its left are printed once too.
            var mayBePrintedOnce = IsOuterLabel(field) || (filled.Count > 0 && field.Role.Is(Roles.State));
            if (mayBePrintedOnce && IsPrintedOnce(table, table.LabelsOf(field), rows, startsGroup))
            {
                Fill(table.LabelsOf(field), rows, startsGroup);
                filled.Add(field.Header);
            }
        }

        if (filled.Count > 0)
        {
            table.Report(new(Fault.LabelsFilledDown, filled));
        }
    }

    /// <summary>A claim's own date and number never hold for the claims below it.</summary>
    private static bool IsOuterLabel(Field field) =>
        !field.IsNumber
        && field.PlaysRole
        && (field.IsKey || field.Role.Is(Roles.Id))
        && !field.Role.Is(Roles.AccidentDate);

    /// <summary>
    /// Whether the blanks are the table's style and not a few missing cells: no label stands twice running, and at
    /// least half of the labels have blanks below them.
    /// </summary>
    /// <param name="startsGroup">The rows on which a column further left prints its label.</param>
    private static bool IsPrintedOnce(Table table, LabelColumn column, int[] rows, bool[] startsGroup)
    {
        if (rows.Length == 0 || column.Code(rows[0]) is null)
        {
            return false;
        }

        var labels = 1;
        var labelsAboveBlanks = 0;
        var blanks = 0;
        var lastLabel = column.Codes[rows[0]];
        for (var i = 1; i < rows.Length; i++)
        {
            var row = rows[i];
            if (table.Locate(row).Line == table.Locate(rows[i - 1]).Line)
            {
                // One line of a wide table is several rows.
                continue;
            }

            if (column.Code(row) is not { } label)
            {
                if (startsGroup[row])
                {
                    return false;
                }

                blanks++;
                labelsAboveBlanks += column.Code(rows[i - 1]) is null ? 0 : 1;
                continue;
            }

            if (label == lastLabel && !startsGroup[row])
            {
                return false;
            }

            labels++;
            lastLabel = label;
        }

        return blanks >= 2 && 2 * labelsAboveBlanks >= labels;
    }

    private static void Fill(LabelColumn column, int[] rows, bool[] startsGroup)
    {
        var above = LabelSet.Blank;
        foreach (var row in rows)
        {
            startsGroup[row] |= column.Code(row) is not null;
            above = column.Code(row) ?? above;
            column.Codes[row] = above;
        }
    }
}
