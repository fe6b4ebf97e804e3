namespace Credibility.Data;

/// <summary>A mistyped State leaves the state that was meant with its older values.</summary>
internal static class KnownStates
{
    /// <summary>For a plan's values and bands.</summary>
    public static Rule Rule { get; } = new(Step.Table, table => Apply(table, mayHaveOwnCodes: false));

    /// <summary>For rates, whose states may all be a system's own codes, as in its payroll.</summary>
    public static Rule OrOwnCodes { get; } = new(Step.Table, table => Apply(table, mayHaveOwnCodes: true));

    private static void Apply(Table table, bool mayHaveOwnCodes)
    {
        if (table.Labels(Roles.State) is not { } states || table.Binding.IsChosen(Roles.State))
        {
            return;
        }

        var isKnown = states.PerLabel(state => StateCodes.Of(state) is not null);
        var rows = table.RowsWhere(row => states.Code(row) is { } code && !isKnown[code]);
        if (rows.Count > 0 && (isKnown.Contains(true) || !mayHaveOwnCodes))
        {
            var header = table.RequiredField(Roles.State).Header;
            var unknown = rows.Select(row => states[row] ?? "").Distinct().ToList();
            table.Report(
                new(Fault.UnknownStates, unknown)
                {
                    Rows = rows,
                    Column = header,
                    Remedies = [Remedy.Column(Roles.State, header)],
                }
            );
        }
    }
}
