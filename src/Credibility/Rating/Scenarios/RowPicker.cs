namespace Credibility;

/// <summary>Copies some rows of a table's columns. A null row is a new one, which is blank.</summary>
internal sealed class RowPicker(IReadOnlyList<int?> rows)
{
    public static NumberColumn Numbers(IEnumerable<double?> values) =>
        new([.. values.Select(value => value ?? double.NaN)]);

    public static IntegerColumn Integers(IEnumerable<int?> values) =>
        new([.. values.Select(value => value ?? IntegerColumn.StoredBlank)]);

    public NumberColumn Of(NumberColumn column) =>
        column.Exists ? Numbers(rows.Select(row => row is { } known ? column[known] : null)) : default;

    public IntegerColumn Of(IntegerColumn column) =>
        column.Exists ? Integers(rows.Select(row => row is { } known ? column[known] : null)) : default;

    /// <summary>The copy has labels of its own, so that its size does not depend on that of the book.</summary>
    public LabelColumn? Of(LabelColumn? column) =>
        column is null ? null : LabelColumn.Of(rows.Select(row => row is { } known ? column[known] : null));

    public RowLocator Of(RowLocator locate) =>
        (row, property) => rows[row] is { } known ? locate(known, property) : null;
}
