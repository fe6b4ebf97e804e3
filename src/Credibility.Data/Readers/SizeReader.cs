namespace Credibility.Data;

/// <summary>Claims, or a table of Size and Survival, as distributions.</summary>
internal static class SizeReader
{
    /// <param name="byState">Whether each claim's state is wanted, as it is under a plan of several states.</param>
    public static (List<SizeSample> Samples, IReadOnlyList<InputSource> Sources) Read(
        TableReader reader,
        IEnumerable<Input> inputs,
        string? within = null,
        bool byState = false
    )
    {
        reader.Options.Names.Add(PanelReader.Within.Name, within);
        var table = reader.Read(inputs, binding => Bind(binding, byState), RecordKind.Claim).NotEmpty();
        TableKinds.SettleClaims(reader, table);
        var groups = table.Labels(PanelReader.Within);
        var rowsOfGroups = Enumerable
            .Range(0, table.Count)
            .GroupBy(row => groups?.Code(row))
            .Select(rows => rows.ToArray());
        if (table.Numbers(Roles.Size) is not { } sizes || table.Numbers(Roles.Survival) is not { } survival)
        {
            var claims = ClaimsOf(reader, table);
            return (
                [.. rowsOfGroups.Select(rows => new SizeSample(groups?[rows[0]], Rows.Take(claims, rows)))],
                table.Sources
            );
        }

        if (table[Roles.Incurred] is not null || table.Fields.Any(field => ClaimAmounts.IsPart(field.Role)))
        {
            throw ErrorCode.InvalidInput.Error($"A size table and a list of claims cannot be read together.");
        }

        TabulatedSizes Tabulate(int[] rows) => new(Rows.Take(sizes, rows), Rows.Take(survival, rows));
        return ([.. rowsOfGroups.Select(rows => new SizeSample(groups?[rows[0]], Tabulate(rows)))], table.Sources);
    }

    private static void Bind(Binding table, bool byState)
    {
        table.Add(PanelReader.Within, Need.Required);
        if (table.Offers(Roles.Survival))
        {
            table.Require(Roles.Size);
            table.Require(Roles.Survival);
            return;
        }

        ClaimAmounts.Bind(table);
        foreach (var role in new[] { Roles.ClaimCount, Roles.InjuryType, Roles.ClaimType, Roles.MedicalOnly })
        {
            table.Add(role);
        }

        TableKinds.WatchRows(table, RecordKind.Claim);
        if (table[Roles.Valuation] is not null)
        {
            // These tell one claim at several valuations from several claims.
            foreach (var role in new[] { Roles.Risk, Roles.Claim, Roles.AccidentDate }.Where(table.Offers))
            {
                table.Add(role);
            }
        }

        if (byState)
        {
            table.Add(Roles.State);
        }
    }

    private static SizedClaim[] ClaimsOf(TableReader reader, Table table)
    {
        var amounts = ClaimAmounts.Of(table);
        var counts = new NumberColumn(table.Numbers(Roles.ClaimCount));
        var traits = ClaimTraitColumn.Of(table, InjuryTypes.Of(reader, table));
        var isGroupedByState =
            table.HeaderOf(PanelReader.Within) is { } header && Roles.State.Matches(Role.Key(header));
        var states = table.Labels(isGroupedByState ? PanelReader.Within : Roles.State);
        var stateNames = states?.PerLabel(state => state) ?? [];

        SizedClaim ClaimAt(int row) =>
            new(
                amounts[row],
                Math.Max(counts[row] ?? 1, 1),
                traits?[row] ?? default,
                states?.Code(row) is { } state ? stateNames[state] : null
            );

        return [.. Enumerable.Range(0, table.Count).Select(ClaimAt)];
    }
}
