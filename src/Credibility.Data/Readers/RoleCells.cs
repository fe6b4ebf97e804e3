namespace Credibility.Data;

/// <summary>A small table's cells, one at a time. A blank cell, or one of a column that it lacks, is null.</summary>
internal sealed class RoleCells(Table table)
{
    public string? Label(Role role, int row) => table.Labels(role)?[row];

    public double? Number(Role role, int row) => table.Numbers(role) is { } numbers ? Defined(numbers[row]) : null;

    public string RequiredLabel(Role role, int row) => Label(role, row) ?? throw Blank(role, row);

    public double RequiredNumber(Role role, int row) => Number(role, row) ?? throw Blank(role, row);

    public int RequiredPeriod(Role role, int row) =>
        new IntegerColumn(table.Integers(role))[row] ?? throw Blank(role, row);

    private CredibilityException Blank(Role role, int row) =>
        ErrorCode.MissingValue.Error($"{table.Where(row)} has no {role.Name}. Fill it in.");
}
