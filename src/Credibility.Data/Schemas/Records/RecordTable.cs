using System.Reflection;

namespace Credibility.Data;

/// <summary>
/// An imported table, and the properties that its records have: the roles of their kind, then the table's own columns.
/// </summary>
internal sealed class RecordTable
{
    private static readonly string[] ReservedNames =
        "PSObject PSBase PSAdapted PSExtended PSTypeNames ToString GetType Equals GetHashCode".Split(' ');

    // These say how the table was read. As properties they would be applied again to a file that Export-Csv wrote.
    private static readonly Role[] NotShown =
    [
        Roles.Recovery,
        Roles.IncludedExpense,
        Roles.AccidentYear,
        .. Adjustments,
    ];
    private readonly Dictionary<string, RecordColumn> _byName = new(StringComparer.OrdinalIgnoreCase);
    private Type? _type;

    private RecordTable(Table table)
    {
        var binding = table.Binding;
        Table = table;
        Kind = binding.Kind ?? RecordKind.Experience;
        var roles = table.Fields.Where(IsShown).ToList();
        foreach (var property in BaseType.GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            var field = roles.Find(each => each.Role.Name == property.Name);
            var blank = new RecordColumn(property.Name, property.PropertyType, _ => null) { Derived = true };
            Add(field is null ? blank : RecordColumn.OfField(table, field, property.Name));
        }

        ShowWhatFollows();
        foreach (var field in roles.Where(field => !_byName.ContainsKey(field.Role.Name)))
        {
            Add(RecordColumn.OfField(table, field, field.Role.Name));
        }

        for (var column = 0; column < binding.Header.Names.Length; column++)
        {
            AddOwn(binding, column, roles.Find(field => field.Column == column));
        }

        var adjustments = Adjustments.Select(table.FieldOf).OfType<Field>();
        Hidden = [.. adjustments.Select(field => RecordColumn.OfField(table, field, field.Role.Name))];
    }

    public Table Table { get; }

    public RecordKind Kind { get; }

    /// <summary>The records' properties.</summary>
    public List<RecordColumn> Columns { get; } = [];

    /// <summary>What a rating needs to reconcile the records with their file, and users do not see.</summary>
    public List<RecordColumn> Hidden { get; }

    private static Role[] Adjustments => [Roles.ExpenseRemoved, Roles.RecoveryRemoved];

    private Type BaseType =>
        Kind switch
        {
            RecordKind.Exposure => typeof(ExposureRecord),
            RecordKind.Claim => typeof(ClaimRecord),
            RecordKind.Rate => typeof(RateRecord),
            _ => typeof(ExperienceRecord),
        };

    /// <param name="kind">By default the layout's, or else the first that fits the headers.</param>
    public static RecordTable Read(TableReader reader, Input input, RecordKind? kind)
    {
        var table = reader.Import(input, kind, columns =>
            SchemaOf(kind ?? columns.Layout?.Kind ?? Kinds.Detect(columns), columns)
        );
        var records = new RecordTable(table);
        reader.Publish(table);
        return records;
    }

    public RecordColumn Column(string name) => _byName[name];

    /// <summary>A record holds its dates, so their order must be settled.</summary>
    public void RequireSettledDates()
    {
        foreach (var field in Table.Fields.Where(field => field is { PlaysRole: true, IsIncidental: false }))
        {
            if (Table[field.Role] is DateColumn { Doubt: { } doubt })
            {
                throw ErrorCode.AmbiguousDateOrder.Error(
                    $"{doubt} {CalendarColumns.OrderRemedy}",
                    Table.Parts[0].Source.Name
                );
            }
        }
    }

    public DataRecord Record(int row)
    {
        _type ??= RecordTypes.For(BaseType, Columns);
        var record = (DataRecord)Activator.CreateInstance(_type)!;
        record.Table = this;
        record.Row = row;
        return record;
    }

    /// <summary>Reads as text each column that a role does not hold as it was written.</summary>
    public static void WatchOwnColumns(Binding binding)
    {
        var held = binding.Fields.Where(field =>
            IsShown(field) && field.Role.Type is CellType.Label or CellType.Number or CellType.Date
        );
        var added = binding.Fields.Where(field => field.AddsTo is not null).Select(field => field.Column);
        var heldColumns = new HashSet<int>(held.Select(field => field.Column).Except(added));
        foreach (
            var column in binding.Header.Columns(column =>
                !heldColumns.Contains(column) && !binding.Header.Reserved.Contains(column)
            )
        )
        {
            binding.Show(column, CellType.Text);
        }
    }

    /// <summary>The kind's own schema. What only a calculation needs is left for that calculation to require.</summary>
    private static TableSchema SchemaOf(RecordKind kind, Binding columns)
    {
        var schema = kind switch
        {
            RecordKind.Exposure => ExposureTable.Schema.With(Demand.MayBeAbsent, Roles.Class),
            RecordKind.Claim => ClaimTable
                .Schema.With(Demand.Incidental, Roles.Valuation, Roles.Longshore, Roles.Deductible)
                .Then(ClaimAmountColumns.LoneStage),
            RecordKind.Rate => RateTable
                .Schema.With(Demand.MayBeAbsent, Roles.Class)
                .With(Demand.MayBeBlank, Roles.Elr, Roles.DRatio)
                .With(Demand.Incidental, Roles.EffectiveDate, Roles.Year),
            _ => ExperienceTable.Alone.With(Demand.Incidental, Roles.Valuation),
        };

        // A Valuation that a layout names is a property of the records, which scripts filter on.
        schema = columns.IsNamed(Roles.Valuation) ? schema.With(Demand.AsStated, Roles.Valuation) : schema;
        return schema with { UnknownColumns = WatchOwnColumns };
    }

    private static bool IsShown(Field field) =>
        field is { PlaysRole: true, IsIncidental: false } && !field.Role.IsAny(NotShown);

    private void Add(RecordColumn column)
    {
        Columns.Add(column);
        _byName[column.Name] = column;
    }

    private void Replace(string name, Func<RecordColumn, RecordColumn> change)
    {
        var changed = change(_byName[name]);
        Columns[Columns.IndexOf(_byName[name])] = changed;
        _byName[name] = changed;
    }

    /// <summary>Fills a role's blanks from the other roles.</summary>
    private void ShowWhatFollows()
    {
        if (Kind == RecordKind.Experience)
        {
            var weight = Table.NumberColumn(Roles.Weight);
            var loss = Table.NumberColumn(Roles.Loss);
            var ratio = Table.NumberColumn(Roles.Ratio);
            Replace("Loss", own => own with { Value = row => loss[row] ?? (weight[row] * ratio[row]) });
            Replace("Ratio", own =>
                own with
                {
                    Value = row => ratio[row] ?? (weight[row] == 0 ? null : loss[row] / weight[row]),
                }
            );
        }
        else if (Kind != RecordKind.Rate)
        {
            var accidentYears = Table.IntegerColumn(Roles.AccidentYear);
            var policyDates = Table.IntegerColumn(Roles.PolicyDate);
            var accidentDates = Table.IntegerColumn(Roles.AccidentDate);
            int? YearOf(int? day) => day is { } known ? Days.ToDate(known).Year : null;
            object? Year(int row) => YearOf(policyDates[row]) ?? accidentYears[row] ?? YearOf(accidentDates[row]);
            Replace("Period", own => own with { ShownIfBlank = Year });
        }
    }

    /// <param name="role">The role that the column plays, if any.</param>
    private void AddOwn(Binding binding, int column, Field? role)
    {
        var header = binding.Header.Names[column];
        var text = binding.Watched(column, CellType.Text) is { } watched ? Table.LabelsOf(watched) : null;
        var asRead = role is null ? null : Table.FieldOf(Table.AsRead(role.Role));
        var isShownAsItsRole =
            role is { IsComputed: false } && role.Role.Name.Equals(header, StringComparison.OrdinalIgnoreCase);
        var isEmptyAndNameless = text?.Labels.Count == 0 && (header.Length == 0 || _byName.ContainsKey(header));

        // Files that an earlier release exported have a DateExample, which only shows their order of day and month.
        if (isShownAsItsRole || isEmptyAndNameless || header == "DateExample")
        {
            return;
        }

        var name = Unique(header.Length == 0 ? Invariant($"Column{column + 1}") : header);
        var source = asRead ?? role ?? Table.Fields.FirstOrDefault(field => field.Column == column && field.IsNumber);
        // A column that only the rules have read remembers its role, and its scale, for the command that needs it.
        var incidental = Table.Fields.FirstOrDefault(field => field.Column == column && field.IsIncidental);
        if (incidental is { IsNumber: true } && !Table.PartlyText.Contains(incidental.Role))
        {
            (text, source) = (null, incidental);
        }

        RecordColumn own;
        if (text is not null)
        {
            own = Typed(name, text, warns: role is null);
        }
        else if (source is not null)
        {
            own = RecordColumn.OfField(Table, source, name);
        }
        else
        {
            return;
        }

        // A code that the layout has given a meaning must not be read again as it was written.
        var isReplaced = asRead is { IsNumber: false };
        Add(own with { Origin = incidental, Derived = isReplaced || binding.TurnedOff.Contains(column) });
    }

    private RecordColumn Typed(string name, LabelColumn text, bool warns)
    {
        var typing = new ColumnTyping(name, text, Table);
        var column = typing.Infer();
        if (typing.IsAmbiguous && warns)
        {
            Table.Report(new(Fault.KeptAsText) { Column = name });
        }

        return column;
    }

    /// <summary>A column whose header is taken, as Loss is after -Loss ClaimCount, becomes SourceLoss.</summary>
    private string Unique(string header)
    {
        bool IsTaken(string name) =>
            _byName.ContainsKey(name) || ReservedNames.Contains(name, StringComparer.OrdinalIgnoreCase);
        var name = header;
        for (var tries = 1; IsTaken(name); tries++)
        {
            name = tries == 1 ? $"Source{header}" : Invariant($"Source{header}{tries}");
        }

        return name;
    }
}
