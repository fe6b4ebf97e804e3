namespace Credibility.Data;

/// <summary>Compares a column's values with those that a layout lists.</summary>
internal static class LayoutValues
{
    /// <summary>A code matches without its leading zeros, and a date in any spelling.</summary>
    public static string Canonical(string value) =>
        DateParser.Read(value, bareNumbers: false) is { IsDate: true, IsAmbiguous: false } date
            ? Invariant($"day {date.MonthFirst ?? date.DayFirst}")
            : ClassCode.Canonical(value);

    public static Field Watch(Binding binding, string header) =>
        binding.Watch(binding.Header.Require(header), CellType.Label);

    /// <summary>The remaining rows that have none of the values. The empty value is a blank.</summary>
    public static List<int> RowsWithout(IEnumerable<string> values, LabelColumn column, Table table)
    {
        var wanted = new HashSet<string>(values.Select(Canonical));
        var isWanted = column.PerLabel(label => wanted.Contains(Canonical(label)));
        var takesBlanks = wanted.Contains("");
        return table.RowsWhere(row =>
            !table.Ledger.IsOut(row) && !(column.Code(row) is { } code ? isWanted[code] : takesBlanks)
        );
    }

    public static void RefuseOthers(IEnumerable<string> values, LabelColumn column, Table table, string header)
    {
        if (RowsWithout(values, column, table) is [var first, ..] rows && table.Options.Layout is { } layout)
        {
            var codes = Listed(rows.Select(row => column[row] ?? "").Distinct(), 10);
            var (source, line) = table.Locate(first);
            var extent = FindingText.Extent(rows.Count, new RowAmounts(table).Sum(rows));
            throw layout.Mismatch(
                source.Name,
                Invariant($"'{header}' has the new code {codes} in {extent}, first at {source.Unit} {line}")
            );
        }
    }
}
