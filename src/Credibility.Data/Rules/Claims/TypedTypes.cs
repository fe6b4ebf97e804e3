namespace Credibility.Data;

/// <summary>In a table that a user typed, an unknown type is an error, since it would count in full.</summary>
internal static class TypedTypes
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table table)
    {
        if (table.FieldOf(Roles.InjuryType) is not { } field)
        {
            return;
        }

        // The manual tells its typist to use the bureau's codes, which is as good as naming the column.
        table.Set(field with { IsNamed = true }, table.ColumnOf(field));

        // An exhibit shows the carrier's own types, and beside them whether each counted as medical-only.
        if (
            !table.Has(Roles.MedicalOnly)
            && TypeColumn.Of(table, Roles.InjuryType) is { } types
            && table.RowsWhere(row => types.Labels[row] is not null && types.MeaningAt(row) is null) is [var first, ..]
        )
        {
            const string Advice = "Write Medical Only, Lost Time or Death, or a bureau's injury code.";
            throw ErrorCode.InvalidRow.Error(
                $"{table.Where(first)}: the type '{types.Labels[first]}' is not known. {Advice}"
            );
        }
    }
}
