namespace Credibility.Data;

/// <summary>In payroll that has no Id, names a column that may hold the employer.</summary>
internal static class PossibleEmployers
{
    public static void Watch(Binding binding)
    {
        foreach (var column in binding[Roles.Risk] is null ? binding.Spare : [])
        {
            if (binding.Header.Values(column).Any())
            {
                binding.Watch(column, CellType.Label);
            }
        }
    }

    public static void Report(Table exposure, Table? claims)
    {
        if (
            !exposure.HasLabels(Roles.Risk)
            && exposure.Fields.FirstOrDefault(field => MayNameEmployers(field, exposure, claims)) is { } field
        )
        {
            exposure.Report(
                new(Fault.PossibleEmployers, exposure.LabelsOf(field).Labels.Count)
                {
                    Column = field.Header,
                    Dollars = new RowAmounts(exposure).Total,
                    Remedies = [Remedy.Name(Roles.Risk, field.Header), Remedy.RiskName()],
                }
            );
        }
    }

    /// <summary>A description says nothing that its class or policy does not. An employer's name does.</summary>
    private static bool MayNameEmployers(Field field, Table exposure, Table? claims)
    {
        if (
            field is not { Standing: Standing.Spare, Role.Type: CellType.Label }
            || exposure.LabelsOf(field).Labels.Count < 2
        )
        {
            return false;
        }

        var header = exposure.Binding.Header;
        var isNumber = field.Column < header.Names.Length && header.MayBeNumbers(field.Column);
        var isKey = field.Meaning.Has(Word.Identifier) || field.Header.Contains('#');
        if ((isNumber && !isKey) || field.Meaning.Has(Word.WithinEmployer))
        {
            return false;
        }

        bool FollowsFrom(params Role[] roles) =>
            RowKeys.Of(exposure, [.. roles, field.Role]).Count == RowKeys.Of(exposure, roles).Count;

        var isInClaims = claims?.Binding.Header.IndexesOf(field.Header).Count > 0;
        var isDescription = !isInClaims && FollowsFrom(Roles.Class, Roles.State);
        return !isDescription && !FollowsFrom(Roles.PolicyDate, Roles.Year);
    }
}
