namespace Credibility.Data;

/// <summary>A table's cells, one at a time. A blank cell, or one of a column that the table lacks, is null.</summary>
internal static class RoleCells
{
    public static List<T> Each<T>(this Table table, Func<int, T> ofRow) =>
        [.. Enumerable.Range(0, table.Count).Select(ofRow)];

    public static string? Label(this Table table, Role role, int row) => table.Labels(role)?[row];

    public static double? Number(this Table table, Role role, int row) => table.NumberColumn(role)[row];

    /// <summary>The row's Period, or else the year of its policy's date.</summary>
    public static int? PolicyYear(this Table table, int row) =>
        table.IntegerColumn(Roles.Period)[row] ?? Days.ToDate(table.IntegerColumn(Roles.PolicyDate)[row])?.Year;

    public static string RequiredLabel(this Table table, Role role, int row) =>
        table.Label(role, row) ?? throw Blank(table, role, row);

    public static double RequiredNumber(this Table table, Role role, int row) =>
        table.Number(role, row) ?? throw Blank(table, role, row);

    public static int RequiredPeriod(this Table table, int row) =>
        table.IntegerColumn(Roles.Period)[row] ?? throw Blank(table, Roles.Period, row);

    private static CredibilityException Blank(Table table, Role role, int row) =>
        ErrorCode.MissingValue.Error($"{table.Where(row)} has no {role.Name}. Fill it in.");
}
