namespace Credibility.Data;

/// <summary>The columns of rating factors and numeric covariates that the user has named for a panel.</summary>
internal sealed class VariableColumns
{
    private readonly ColumnNames _names;
    private readonly PanelSpec _spec;
    private readonly Role[] _factors;
    private readonly Role[] _covariates;

    public VariableColumns(ColumnNames names, PanelSpec spec)
    {
        var headers = spec.Factors.Concat(spec.Covariates);
        var repeated = headers
            .GroupBy(header => header, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(each => each.Count() > 1);
        if (repeated is not null)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"-Factor and -Covariate name '{repeated.Key}' twice. Give it once."
            );
        }

        _names = names;
        _spec = spec;
        _factors = Name(names, "Rating factor", spec.Factors, CellType.Label);
        _covariates = Name(names, "Rating covariate", spec.Covariates, CellType.Number);
    }

    public TableSchema In(TableSchema schema) =>
        _factors.Length + _covariates.Length == 0
            ? schema
            : schema.After(new Slot([], SharePeriod)).Then(Slot.Required([.. _factors, .. _covariates]));

    /// <summary>Null where no column was named.</summary>
    public RatingVariables? Of(Table table)
    {
        if (_factors.Length + _covariates.Length == 0)
        {
            return null;
        }

        return new(
            [.. _factors.Select((role, i) => table.HeaderOf(role) ?? _spec.Factors[i])],
            [.. _factors.Select(table.Labels).OfType<LabelColumn>()],
            [.. _covariates.Select((role, i) => table.HeaderOf(role) ?? _spec.Covariates[i])],
            [.. _covariates.Select(table.Numbers).OfType<double[]>()]
        );
    }

    /// <summary>A named column plays no other role, but the year may be a variable and the period too.</summary>
    private void SharePeriod(Binding binding)
    {
        var header = _spec
            .Factors.Concat(_spec.Covariates)
            .FirstOrDefault(each => new HeaderMeaning(each).Fits(Roles.Period));
        if (header is not null && !binding.Offers(Roles.Period) && !binding.IsOff(Roles.Period))
        {
            _names.Add(Roles.Period.Name, header);
        }
    }

    private static Role[] Name(ColumnNames names, string kind, IReadOnlyList<string> headers, CellType type)
    {
        var roles = new Role[headers.Count];
        for (var i = 0; i < roles.Length; i++)
        {
            roles[i] = new(Invariant($"{kind} {i + 1}"), type) { OnlyDescribes = true };
            names.Add(roles[i].Name, headers[i]);
        }

        return roles;
    }
}
