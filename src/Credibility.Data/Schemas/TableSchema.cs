namespace Credibility.Data;

/// <summary>
/// One kind of table, and the only way to read one. A command may need a role less, or bring roles of its own, and it
/// can never drop or reorder a rule.
/// </summary>
internal sealed record TableSchema
{
    /// <summary>What is done to any table, before the rules of its kind at each step.</summary>
    private static readonly Rule[] CommonRules =
    [
        NoteRows.Rule,
        TotalRows.Rule,
        ExpectedTotalRow.Rule,
        FillDown.Rule,
        Scales.Rule,
        IncludedRows.Rule,
        Units.Rule,
        RivalAmounts.Rule,
        RivalDates.Rule,
    ];

    /// <param name="slots">In the order in which they may take columns.</param>
    /// <param name="rules">In the order in which they run, within each step.</param>
    public TableSchema(Slot[] slots, params Rule[] rules)
    {
        Slots = slots;
        Rules = [.. CommonRules, .. rules];
        Roles = [.. slots.SelectMany(slot => slot.Roles)];
    }

    /// <summary>For the four kinds that have records and layouts.</summary>
    public RecordKind? Kind { get; init; }

    /// <summary>What a column that plays no role gets. By default it is passed over.</summary>
    public Action<Binding> UnknownColumns { get; init; } = _ => { };

    /// <summary>For a table that may be spread over unlike sheets: whether a sheet is one of them.</summary>
    public Func<Binding, bool>? SpansSheets { get; init; }

    /// <summary>The kind's own roles, without those that a command brings.</summary>
    public Role[] Roles { get; }

    public Rule[] Rules { get; private init; }

    private Slot[] Slots { get; init; }

    private Func<Role, Demand> DemandFor { get; init; } = _ => Demand.AsStated;

    public TableSchema With(Demand demand, params Role[] roles) =>
        this with
        {
            DemandFor = role => role.IsAny(roles) ? demand : DemandFor(role),
        };

    public TableSchema After(params Slot[] slots) => this with { Slots = [.. slots, .. Slots] };

    public TableSchema Then(params Slot[] slots) => this with { Slots = [.. Slots, .. slots] };

    public TableSchema Then(Rule rule) => this with { Rules = [.. Rules, rule] };

    /// <summary>Also reads the columns that a command only shows, once the rules have asked for theirs.</summary>
    public TableSchema Showing(Action<Binding> watch) => Then(new Rule(Step.Source, _ => { }) { Watch = watch });

    /// <summary>For a command that has a role under a name of its own, as a hierarchy has levels for the Id.</summary>
    public TableSchema Replacing(Role role, params Slot[] slots) =>
        this with
        {
            Slots = [.. Slots.SelectMany(slot => slot.Roles.Contains(role) ? slots : [slot])],
        };

    /// <summary>Gives the header's columns their roles.</summary>
    public Binding Bind(Header header, ReadOptions options)
    {
        var binding = new Binding(header, options)
        {
            Kind = Kind,
            KindsRoles = Roles,
            DemandFor = DemandFor,
        };

        // A reader that is closed has no header to check, and is as empty as a file with no rows.
        if (header.Names.Length > 0 || header.Sample.Count > 0)
        {
            LayoutColumns.Check(header, options);
            Array.ForEach(Slots, slot => slot.Bind(binding));
            UnknownColumns(binding);
        }

        return binding;
    }
}
