namespace Credibility.Data;

/// <summary>Day numbers. Where the order of day and month is open, Days has the month first and Other the day.</summary>
/// <param name="Doubt">The first date that the open order affects.</param>
internal sealed record DateColumn(int[] Days, int[]? Other = null, string? Doubt = null);

/// <summary>The rows of a table that came from one source.</summary>
/// <param name="Line">The line of each row of the part.</param>
internal sealed record TablePart(int FirstRow, TableSource Source, InputSource Input, Func<int, long> Line);

/// <summary>A table in columns, by role. An array may be longer than the table.</summary>
/// <param name="columns">For each field: numbers, whole numbers, labels or dates.</param>
internal sealed class Table(int count, IReadOnlyList<Field> fields, object[] columns, IReadOnlyList<TablePart> parts)
{
    public int Count { get; } = count;

    public IReadOnlyList<Field> Fields { get; } = fields;

    public IReadOnlyList<TablePart> Parts { get; } = parts;

    /// <summary>The number format, where the table showed one.</summary>
    public NumberFormat? Format { get; init; }

    public DateOrder? Order { get; init; }

    public IReadOnlyList<InputSource> Sources => [.. Parts.Select(part => part.Input)];

    public object? this[Role role] => IndexOf(role) is >= 0 and var at ? columns[at] : null;

    /// <summary>The rows of all the tables, in order. A role that a table lacks is blank in its rows.</summary>
    public static Table Join(IReadOnlyList<Table> tables)
    {
        if (tables.Count == 1)
        {
            return tables[0];
        }

        var total = tables.Sum(table => table.Count);
        var fields = tables
            .SelectMany(table => table.Fields)
            .GroupBy(field => field.Role.Name)
            .Select(group => group.First())
            .ToArray();

        T[] Stack<T>(Func<Table, T[]?> values, T blank)
        {
            var (all, at) = (Filled(total, blank), 0);
            foreach (var table in tables)
            {
                values(table)?.AsSpan(0, table.Count).CopyTo(all.AsSpan(at));
                at += table.Count;
            }

            return all;
        }

        object Column(Field field)
        {
            var role = field.Role;
            var labels = new LabelSet(role.Type != CellType.Text);
            var classes =
                role.Type == CellType.Label && ClassCode.IsClassColumn(field.Header)
                    ? new Dictionary<string, int>()
                    : null;
            int[]? Recode(Table table) =>
                table.Labels(role) is { } own
                && (classes is null ? labels.Translate(own.Labels, add: true) : ClassCode.Merge(own, labels, classes))
                    is var codes
                    ? [.. own.Codes.Take(table.Count).Select(code => code == LabelSet.Blank ? code : codes[code])]
                    : null;
            return role.Type switch
            {
                CellType.Number => Stack(table => table.Numbers(role), double.NaN),
                CellType.Label or CellType.Text => new LabelColumn(labels, Stack(Recode, LabelSet.Blank)),
                CellType.Date => new DateColumn(
                    Stack(table => table.Dates(role)?.Days, Days.None),
                    tables.Any(table => table.Dates(role)?.Other is not null)
                        ? Stack(table => table.Dates(role)?.Other ?? table.Dates(role)?.Days, Days.None)
                        : null,
                    tables.Select(table => table.Dates(role)?.Doubt).FirstOrDefault(doubt => doubt is not null)
                ),
                _ => Stack(table => table.Integers(role), Days.None),
            };
        }

        var parts = tables.SelectMany(
            (table, i) =>
                table.Parts.Select(part =>
                    part with
                    {
                        FirstRow = part.FirstRow + tables.Take(i).Sum(before => before.Count),
                    }
                )
        );
        return new(total, fields, [.. fields.Select(Column)], [.. parts])
        {
            Order = tables.Select(table => table.Order).OfType<DateOrder>().Distinct().ToList() is [var order]
                ? order
                : null,
        };
    }

    /// <summary>NaN for a blank.</summary>
    public double[]? Numbers(Role role) => (double[]?)this[role];

    public LabelColumn? Labels(Role role) => (LabelColumn?)this[role];

    /// <summary>Periods, or flags as 1 and 0; Days.None for a blank.</summary>
    public int[]? Integers(Role role) => (int[]?)this[role];

    public DateColumn? Dates(Role role) => (DateColumn?)this[role];

    public string? HeaderOf(Role role) => IndexOf(role) is >= 0 and var at ? Fields[at].Header : null;

    public (TableSource Source, long Line) Locate(int row)
    {
        var part = Parts.Last(each => each.FirstRow <= row);
        return (part.Source, part.Line(row - part.FirstRow));
    }

    public string Where(int row) =>
        Locate(row) is var (source, line) ? Invariant($"{source.Name}, {source.Unit} {line}") : "";

    public Table NotEmpty() =>
        Count > 0
            ? this
            : throw ErrorCode.NoData.Error($"{Parts[0].Source.Name} has a header and no rows.", Parts[0].Source.Name);

    private int IndexOf(Role role)
    {
        for (var i = 0; i < Fields.Count; i++)
        {
            if (Fields[i].Role.Name == role.Name)
            {
                return i;
            }
        }

        return -1;
    }
}
