namespace Credibility.Data;

/// <summary>Refuses a complement that is out of range, and doubts one that serves several components.</summary>
internal static class ComplementValues
{
    public static readonly Role Present = Role.Usual("Present", CellType.Number);
    public static readonly Role National = Role.Usual("National", CellType.Number);
    public static readonly Role NationalZ = Role.Usual("NationalZ", CellType.Number);

    public static Rule Of(Role classRole, IReadOnlyList<string> components) =>
        new(Step.Table, table => Apply(table, classRole, components));

    private static void Apply(Table table, Role classRole, IReadOnlyList<string> components)
    {
        for (var row = 0; row < table.Count; row++)
        {
            Validate(table, row, table.RequiredLabel(classRole, row));
        }

        if (components.Count > 1 && table.RowsWhere(row => table.Label(Roles.Component, row) is null).Count > 0)
        {
            table.Report(new(Fault.NoComponent, components));
        }
    }

    private static void Validate(Table table, int row, string code)
    {
        var subject = $"{table.Where(row)}: class '{code}'";
        var national = table.Number(National, row);
        var z = table.Number(NationalZ, row);
        if (table.Number(Present, row) < 0 || national < 0)
        {
            throw ErrorCode.ValueOutOfRange.Error($"{subject} has a negative pure premium. Correct it.", code);
        }

        if (z is < 0 or > 1)
        {
            throw ErrorCode.ValueOutOfRange.Error(
                $"{subject} has a NationalZ of {z}. A credibility is from 0 to 1: write 0.25 for 25%.",
                code
            );
        }

        if ((national, z) is (null, > 0) or (not null, null))
        {
            throw ErrorCode.MissingValue.Error(
                $"{subject} has only one of National and NationalZ. Give both, or leave both blank.",
                code
            );
        }
    }
}
