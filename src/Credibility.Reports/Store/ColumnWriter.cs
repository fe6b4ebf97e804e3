namespace Credibility.Reports;

/// <summary>
/// Writes some rows of a table's columns. Codes and dates go as steps from the row above, which are small.
/// </summary>
internal sealed class ColumnWriter(RunWriter file, int[] rows)
{
    public void Numbers(NumberColumn column)
    {
        foreach (var row in file.Flag(column.Exists) ? rows : [])
        {
            file.Amount(column[row]);
        }
    }

    public void Integers(IntegerColumn column) => Integers(column.Exists ? row => column[row] : null);

    public void Integers(Func<int, int?>? valueOf)
    {
        long above = 0;
        foreach (var row in file.Flag(valueOf is not null) ? rows : [])
        {
            long value = valueOf?.Invoke(row) ?? IntegerColumn.StoredBlank;
            file.Whole(value - above);
            above = value;
        }
    }

    /// <summary>Only the labels of these rows are kept, in the order in which they come.</summary>
    public void Labels(LabelColumn? column)
    {
        if (!file.Flag(column is not null) || column is null)
        {
            return;
        }

        var kept = new List<int>();
        var placeOf = new int[column.Labels.Count];
        foreach (var row in rows)
        {
            if (column.Code(row) is { } code && placeOf[code] == 0)
            {
                kept.Add(code);
                placeOf[code] = kept.Count;
            }
        }

        var scratch = new byte[8];
        file.Flag(column.Labels.IgnoreCase);
        file.List(kept, code => file.Bytes(column.Labels.Bytes(code, scratch)));
        Integers(row => column.Code(row) is { } code ? placeOf[code] - 1 : LabelSet.Blank);
    }
}
