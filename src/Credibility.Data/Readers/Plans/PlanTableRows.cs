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

    /// <param name="bind">Adds the roles of the values themselves.</param>
    public static PlanTableRows Read(
        TableReader reader,
        IEnumerable<Input> inputs,
        RatingPlan plan,
        Action<Binding> bind
    )
    {
        var unread = new List<Diagnostic>();
        reader.Options.Names.Shared = true;
        var table = reader
            .Read(inputs, binding =>
            {
                binding.Add(Roles.State);
                binding.Add(BookRoles.EffectiveDate, Need.IfUsed);
                bind(binding);
                unread.AddRange(UnreadNumbers(binding));
            })
            .NotEmpty();
        unread.Distinct().ToList().ForEach(reader.Work.Report);

        var states = table.Labels(Roles.State);
        DoubtBlankStates(reader, table);
        var dates = BookDates.EffectiveDates(table) ?? throw OpenDates(table);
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

    /// <summary>A role that a plan's key plays, under its own name and the bureaus' names for it.</summary>
    public static Role NumberRole(string key, params string[] otherHeaders) =>
        new(key, CellType.Number, [Role.Key(key), .. otherHeaders]);

    public decimal? Number(Role role, int row) => Money.Of(new NumberColumn(Table.Numbers(role))[row]);

    public CredibilityException Invalid(int row, FormattableString fault) =>
        ErrorCode.PlanInvalid.Error($"{Table.Where(row)}: {Invariant(fault)}");

    private static bool IsFor(string jurisdiction, string? state) =>
        state is null || string.Equals(StateCodes.Of(state) ?? state, jurisdiction, StringComparison.OrdinalIgnoreCase);

    /// <summary>A State left blank under a merged cell would let that state's earlier row win.</summary>
    private static void DoubtBlankStates(TableReader reader, Table table)
    {
        var states = table.Labels(Roles.State);
        foreach (var ofFile in Enumerable.Range(0, table.Count).GroupBy(row => table.Locate(row).Source))
        {
            var blanks = ofFile.Where(row => states?[row] is null).ToList();
            if (blanks.Count > 0 && blanks.Count < ofFile.Count())
            {
                const string Effect = "so it is for every state, and a state's own row wins over it";
                const string Advice = "If it is for one state, fill that in.";
                reader.Doubt(
                    table,
                    Check.PlanValue,
                    blanks[0],
                    Roles.State,
                    $"This row has no State, {Effect}. {Advice}"
                );
            }
        }
    }

    /// <summary>A misspelled header must not leave the plan with its default value in silence.</summary>
    private static IEnumerable<Diagnostic> UnreadNumbers(Binding binding)
    {
        var header = binding.Header;
        foreach (var column in binding.Spare)
        {
            var cells = header.Cells(column).Select(CellText.Of).Where(text => !CellText.IsPlaceholder(text)).ToList();
            if (cells.Count > 0 && cells.TrueForAll(text => NumberParser.Read(text) != default))
            {
                const string Advice = "If it is one, give it the key's name as its header; if not, remove it.";
                var place = new Location(header.Source, Column: header.Names[column]);
                yield return Diagnostic.Doubt(
                    Check.DoubtfulColumn,
                    $"This is no value of a plan, and is not read. {Advice}",
                    place
                );
            }
        }
    }

    private static CredibilityException OpenDates(Table table) =>
        ErrorCode.AmbiguousDateOrder.Error(
            $"{table.Dates(BookRoles.EffectiveDate)?.Doubt} {CalendarColumns.OrderRemedy}",
            table.Sources[0].Name
        );
}
