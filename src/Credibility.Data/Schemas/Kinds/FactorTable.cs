namespace Credibility.Data;

/// <summary>Loss factors: a period, perhaps a component, and any number of columns of factors.</summary>
internal static class FactorTable
{
    public static TableSchema Schema(FactorHeaders headers) =>
        new([Slot.Required(Roles.Period), Slot.IfUsed(Roles.Component)], ProductFactors.Of(headers))
        {
            UnknownColumns = BindFactors,
        };

    private static void BindFactors(Binding table)
    {
        var header = table.Header;
        if (table.Candidates(Roles.Class).Count > 0)
        {
            throw ErrorCode.ColumnNotFound.Error(
                $"{header.Source} has a column of classes, and factors go by period and component. Remove the column.",
                header.Source
            );
        }

        var factors = table.Spare.FindAll(column => FactorHeaders.IsFactor(header, column));
        if (factors.Count == 0)
        {
            throw table.Lacks("no column of factors");
        }

        foreach (var column in factors)
        {
            var name = header.Names[column];
            if (
                name.Length == 0
                || table.Fields.Exists(other => other.Header.Equals(name, StringComparison.OrdinalIgnoreCase))
            )
            {
                throw ErrorCode.DuplicateFactor.Error(
                    $"{header.Source}: column {column + 1} has no header of its own. Give each factor another name.",
                    header.Source
                );
            }

            table.Assign(FactorHeaders.RoleOf(name), [column], Need.Required);
        }
    }
}
