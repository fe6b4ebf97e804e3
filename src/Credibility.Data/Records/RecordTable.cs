using System.Reflection;

namespace Credibility.Data;

/// <summary>An imported table, and the properties that its records have: the roles of their kind, then the table's own columns.</summary>
internal sealed class RecordTable
{
    /// <summary>
    /// Export-Csv writes dates in the machine's own order. Records with dates carry this one too,
    /// so that the file which it writes shows that order.
    /// </summary>
    public const string DateExample = "DateExample";

    private static readonly string[] Reserved =
    [
        "PSObject",
        "PSBase",
        "PSAdapted",
        "PSExtended",
        "PSTypeNames",
        "ToString",
        "GetType",
        "Equals",
        "GetHashCode",
    ];
    private readonly Dictionary<string, RecordColumn> _byName = new(StringComparer.OrdinalIgnoreCase);
    private Type? _type;

    private RecordTable(Table table, RecordKind kind, Binding binding, TableReader reader)
    {
        (Table, Kind, var header) = (table, kind, binding.Header);
        var roles = table.Fields.Where(field => field.Role.Type != CellType.Text).ToList();
        foreach (var property in BaseType.GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            Add(
                roles.Find(field => field.Role.Name == property.Name) is { } field
                    ? RecordColumn.OfRole(table, field, property.Name)
                    : new(property.Name, property.PropertyType, _ => null) { Derived = true }
            );
        }

        Derive();
        roles
            .FindAll(field => !_byName.ContainsKey(field.Role.Name))
            .ForEach(field => Add(RecordColumn.OfRole(table, field, field.Role.Name)));
        for (var column = 0; column < header.Names.Length; column++)
        {
            AddOwn(
                column,
                header.Names[column],
                roles.FindAll(field => field.Column == column),
                binding.TurnedOff.Contains(column),
                reader
            );
        }

        if (
            Columns.Exists(column =>
                column.Type == typeof(DateTime?)
                && !column.Derived
                && Enumerable.Range(0, table.Count).Any(row => column.Value(row) is not null)
            )
        )
        {
            Add(new(Unique(DateExample), typeof(DateTime?), _ => new DateTime(1999, 12, 31)) { Derived = true });
        }
    }

    public Table Table { get; }

    public RecordKind Kind { get; }

    public List<RecordColumn> Columns { get; } = [];

    private Type BaseType =>
        Kind switch
        {
            RecordKind.Exposure => typeof(ExposureRecord),
            RecordKind.Claim => typeof(ClaimRecord),
            RecordKind.Rate => typeof(RateRecord),
            _ => typeof(ExperienceRecord),
        };

    /// <param name="kind">By default, the first that fits the headers.</param>
    public static RecordTable Read(TableReader reader, Input input, RecordKind? kind)
    {
        Binding? bound = null;
        var found = RecordKind.Experience;
        var table = reader.Read(input, binding =>
        {
            (bound, var header, found) = (binding, binding.Header, kind ?? RecordSchema.Detect(binding));
            RecordSchema.Bind(binding, found, importing: true);
            for (var column = 0; column < header.Names.Length; column++)
            {
                // A period or a flag is read as text too, to be kept as it was written.
                var index = column;
                if (
                    header.Derived?[column] != true
                    && !binding.Fields.Exists(field =>
                        field.Column == index && field.Role.Type is CellType.Label or CellType.Number or CellType.Date
                    )
                )
                {
                    binding.Fields.Add(new(OwnRole(column), column, header.Names[column], Need.Optional));
                }
            }
        });
        return new(table, found, bound!, reader);
    }

    public RecordColumn Column(string name) => _byName[name];

    /// <summary>A record holds its dates, so their order must be settled.</summary>
    public void RequireSettledDates()
    {
        foreach (var field in Table.Fields)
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
        var record = (DataRecord)Activator.CreateInstance(_type ??= RecordTypes.For(BaseType, Columns))!;
        (record.Table, record.Row) = (this, row);
        return record;
    }

    private static Role OwnRole(int column) => new(Invariant($"column {column}"), CellType.Text);

    private void Add(RecordColumn column)
    {
        Columns.Add(column);
        _byName[column.Name] = column;
    }

    /// <summary>Fills a role's blanks from the other roles.</summary>
    private void Derive()
    {
        void Fill(string name, Func<int, object?> otherwise)
        {
            var own = _byName[name];
            Columns[Columns.IndexOf(own)] = _byName[name] = own with
            {
                Value = row => own.Value(row) ?? otherwise(row),
            };
        }

        if (Kind == RecordKind.Experience)
        {
            var (weight, loss, ratio) = (
                Table.Numbers(Roles.Weight),
                Table.Numbers(Roles.Loss),
                Table.Numbers(Roles.Ratio)
            );
            Fill("Loss", row => weight is null || ratio is null ? null : Defined(weight[row] * ratio[row]));
            Fill("Ratio", row => weight is null || loss is null ? null : Ratio(loss[row], weight[row]));
        }
        else if (Kind != RecordKind.Rate)
        {
            int[]?[] dates = [Table.Dates(Roles.PolicyDate)?.Days, Table.Dates(Roles.AccidentDate)?.Days];
            Fill("Period", row =>
                (Days.OrNull(Days.At(dates[0], row)) ?? Days.OrNull(Days.At(dates[1], row))) is { } day
                    ? Days.ToDate(day).Year
                    : null
            );
        }

        if (Kind == RecordKind.Claim)
        {
            var incurred = ClaimAmounts.Of(Table);
            Fill("Incurred", row => Defined(incurred[row]));
        }
    }

    private void AddOwn(int column, string header, List<Field> roles, bool turnedOff, TableReader reader)
    {
        var cells = Table.Labels(OwnRole(column));
        var isBlank = cells?.Labels.Count == 0;
        var isRole = roles.Exists(field => field.Role.Name.Equals(header, StringComparison.OrdinalIgnoreCase));
        if (
            isRole
            || header == DateExample
            || (cells is null && roles.Count == 0)
            || (isBlank && (header.Length == 0 || _byName.ContainsKey(header)))
        )
        {
            return;
        }

        var name = Unique(header.Length == 0 ? Invariant($"Column{column + 1}") : header);
        var own = cells is null
            ? RecordColumn.OfRole(Table, roles[0], name) with
            {
                Origin = null,
            }
            : RecordColumn.Inferred(
                name,
                cells,
                Table,
                roles.Count == 0 ? reader : new(reader.Options, reader.Work.Quiet())
            );
        Add(own with { Derived = turnedOff });
    }

    /// <summary>A column whose header is taken, as Loss is after -Loss ClaimCount, becomes SourceLoss.</summary>
    private string Unique(string header)
    {
        var name = header;
        for (
            var tries = 1;
            _byName.ContainsKey(name) || Reserved.Contains(name, StringComparer.OrdinalIgnoreCase);
            tries++
        )
        {
            name = Invariant($"Source{header}{(tries > 1 ? tries : "")}");
        }

        return name;
    }
}
