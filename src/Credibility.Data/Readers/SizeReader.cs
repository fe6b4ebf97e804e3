namespace Credibility.Data;

/// <summary>Claims, or a table of Size and Survival, as distributions.</summary>
internal static class SizeReader
{
    /// <summary>A distribution needs each claim's dollars and type, and only the rules need the rest.</summary>
    private static TableSchema Claims =>
        ClaimTable
            .Schema.With(
                Demand.Incidental,
                Roles.Risk,
                Roles.Year,
                Roles.PolicyDate,
                Roles.AccidentDate,
                Roles.AccidentYear,
                Roles.Claim,
                Roles.Accident
            )
            .With(
                Demand.Incidental,
                Roles.Disease,
                Roles.Longshore,
                Roles.Catastrophe,
                Roles.State,
                Roles.Expense,
                Roles.Deductible
            );

    /// <param name="plan">The plan under which the claims will count, where there is one.</param>
    public static (List<SizeSample> Samples, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs,
        string? within = null,
        RatingPlan? plan = null
    )
    {
        // The groups may be those of a column that plays a role as well, such as the year or the employer.
        Slot[] groups = within is null
            ? []
            : [new([], table => table.Assign(Roles.Within, [table.Header.Require(within)], Need.Required))];
        var claims = Claims.With(Demand.AsStated, NeededBy(plan)).Then(groups).Then(RepeatedClaims.Rule);
        var sizes = SizeTable.Schema.Then(groups);
        var rating = reader.With(reader.Options with { Rating = new(plan is null ? null : new(plan)) });
        var table = rating
            .Read(inputs, RecordKind.Claim, columns => columns.Offers(Roles.Survival) ? sizes : claims)
            .NotEmpty();
        if (plan?.AllRules.Any(rules => rules.Claims.ReducesMedicalOnly) == true)
        {
            reader.PublishMedicalOnly(table);
        }

        var labels = table.Labels(Roles.Within);
        var keys = RowKeys.Of(table, Roles.Within);
        var rowGroups = new RowGroups(keys.Groups, keys.Count, table.Count);
        var rowsOfGroups = Enumerable.Range(0, keys.Count).Select(group => rowGroups[group].ToArray());
        if (table.Numbers(Roles.Size) is not { } size || table.Numbers(Roles.Survival) is not { } survival)
        {
            var claimAt = ClaimsOf(table, byState: plan?.HasStates == true);
            return (
                [.. rowsOfGroups.Select(rows => new SizeSample(labels?[rows[0]], Array.ConvertAll(rows, claimAt)))],
                table.Sources
            );
        }

        if (table.Has(Roles.Incurred))
        {
            throw ErrorCode.InvalidInput.Error($"A size table and a list of claims cannot be read together.");
        }

        TabulatedSizes Tabulate(int[] rows) => new(Rows.Take(size, rows), Rows.Take(survival, rows));
        return ([.. rowsOfGroups.Select(rows => new SizeSample(labels?[rows[0]], Tabulate(rows)))], table.Sources);
    }

    private static Role[] NeededBy(RatingPlan? plan)
    {
        Role[] state = plan?.HasStates == true ? [Roles.State] : [];
        return plan?.AllRules.Any(rules => rules.Claims.Common.IsNetOfDeductibles) == true
            ? [.. state, Roles.Deductible]
            : state;
    }

    private static Converter<int, SizedClaim> ClaimsOf(Table table, bool byState)
    {
        var amounts = table.Numbers(Roles.Incurred) ?? [];
        var counts = table.NumberColumn(Roles.ClaimCount);
        var deductibles = table.NumberColumn(Roles.Deductible);
        var traits = ClaimTraitColumn.Of(table);
        var states = byState ? table.Labels(Roles.State) : null;
        var stateNames = states?.PerLabel(state => state) ?? [];
        return row =>
            new(
                amounts[row],
                Math.Max(counts[row] ?? 1, 1),
                traits?[row] ?? default,
                states?.Code(row) is { } state ? stateNames[state] : null
            )
            {
                Deductible = deductibles[row] ?? 0,
            };
    }
}
