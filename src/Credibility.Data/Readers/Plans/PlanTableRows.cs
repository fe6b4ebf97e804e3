namespace Credibility.Data;

/// <summary>The state and date that a row of a plan's values or bands is for. Either may be left open.</summary>
internal readonly record struct Edition(string? State, DateTime? EffectiveDate)
{
    public override string ToString() => Invariant($"{State} {EffectiveDate:yyyy-MM-dd}").Trim();

    public Dictionary<string, object?> ToKeys() => new() { ["State"] = State, ["EffectiveDate"] = EffectiveDate };
}

/// <summary>
/// What the tables of -Table and -StateValue have in common: rows of numbers, by state and effective date.
/// </summary>
internal sealed class PlanTableRows
{
    private PlanTableRows(Table table, List<IGrouping<Edition, int>> editions)
    {
        Table = table;
        Editions = editions;
    }

    public Table Table { get; }

    /// <summary>The rows of each state and date. A single state's plan takes only its own state's.</summary>
    public List<IGrouping<Edition, int>> Editions { get; }

    public static PlanTableRows Read(TableReader reader, IEnumerable<Input> inputs, RatingPlan plan, TableSchema schema)
    {
        var table = reader.AmongOthers().Read(inputs, schema).NotEmpty();
        var states = table.Labels(Roles.State);
        var dates = BookDates.HasOpenDates(table) ? throw OpenDates(table) : table.IntegerColumn(Roles.EffectiveDate);
        var editions = Enumerable
            .Range(0, table.Count)
            .GroupBy(row => new Edition(states?[row], Days.ToDate(dates[row])));
        var own = editions
            .Where(rows => plan.Jurisdiction is null || IsFor(plan.Jurisdiction, rows.Key.State))
            .ToList();
        if (own.Count == 0)
        {
            var name = table.Sources[0].Name;
            throw ErrorCode.StateNotInPlan.Error(
                $"{name} has no row for {plan.Jurisdiction}, the state of the plan {plan.Name}.",
                name
            );
        }

        return new(table, own);
    }

    public decimal? Number(Role role, int row) => Money.Of(Table.Number(role, row));

    public CredibilityException Invalid(int row, FormattableString fault) =>
        ErrorCode.PlanInvalid.Error($"{Table.Where(row)}: {Invariant(fault)}");

    private static bool IsFor(string jurisdiction, string? state) =>
        state is null || string.Equals(StateCodes.Of(state) ?? state, jurisdiction, StringComparison.OrdinalIgnoreCase);

    private static CredibilityException OpenDates(Table table) =>
        ErrorCode.AmbiguousDateOrder.Error(
            $"{table.Dates(Roles.EffectiveDate)?.Doubt} {CalendarColumns.OrderRemedy}",
            table.Sources[0].Name
        );
}
