namespace Credibility.Data;

/// <summary>
/// Day numbers. Where the order of day and month is open, Days has the month first and Other the day.
/// </summary>
/// <param name="Doubt">The first date that the open order affects.</param>
internal sealed record DateColumn(int[] Days, int[]? Other = null, string? Doubt = null);

/// <summary>A table in columns, by role. An array may be longer than the table.</summary>
/// <param name="columns">For each field: numbers, whole numbers, labels or dates.</param>
internal sealed class Table(int count, IEnumerable<Field> fields, IEnumerable<object> columns, List<TablePart> parts)
{
    private readonly List<Field> _fields = [.. fields];
    private readonly List<object> _columns = [.. columns];
    private Dictionary<string, int>? _indexes;

    public int Count { get; private set; } = count;

    public IReadOnlyList<Field> Fields => _fields;

    public IReadOnlyList<TablePart> Parts => parts;

    /// <summary>The number format, where the table showed one.</summary>
    public NumberFormat? Format { get; set; }

    /// <summary>The order of day and month, where the table showed one.</summary>
    public DateOrder? Order { get; set; }

    /// <summary>The watched columns of numbers that have text in them too.</summary>
    public HashSet<Role> PartlyText { get; init; } = [];

    /// <summary>How the first source's columns were given their roles.</summary>
    public Binding Binding => parts[0].Binding;

    public ReadOptions Options => Binding.Options;

    public RowLedger Ledger => field ??= new(this);

    /// <summary>What has been found, and not yet passed on to the user.</summary>
    public List<Finding> Findings { get; } = [];

    /// <summary>Findings that matter only under a plan that reduces medical-only claims.</summary>
    public List<Finding> MedicalOnlyFindings { get; init; } = [];

    public IReadOnlyList<InputSource> Sources => [.. parts.Select(part => part.Input)];

    /// <summary>The rows that were set aside, by reason.</summary>
    public IEnumerable<RowsSetAside> SetAside =>
        parts
            .SelectMany(part => part.SetAside)
            .GroupBy(rows => rows.Reason)
            .Select(all => new RowsSetAside(all.Key, all.Sum(rows => rows.RowCount), all.Sum(rows => rows.Amount)));

    public object? this[Role role] => IndexOf(role) is { } index ? _columns[index] : null;

    /// <summary>The rows of all the tables, in order. A role that a table lacks is blank in its rows.</summary>
    public static Table Join(IReadOnlyList<Table> tables) =>
        tables.Count == 1 ? tables[0] : new TableJoin(tables).Run();

    /// <summary>A role's numbers, with null for a blank cell or a role that the table lacks.</summary>
    public NumberColumn NumberColumn(Role role) => new(Numbers(role));

    /// <summary>A role's periods, flags (1 and 0) or day numbers, with null for a blank.</summary>
    public IntegerColumn IntegerColumn(Role role) => new(this[role] is DateColumn dates ? dates.Days : Integers(role));

    /// <summary>
    /// The array under <see cref="NumberColumn"/>, for loops that must be quick and code that fills it.
    /// </summary>
    public double[]? Numbers(Role role) => (double[]?)this[role];

    /// <summary>The array under <see cref="IntegerColumn"/>.</summary>
    public int[]? Integers(Role role) => (int[]?)this[role];

    public LabelColumn? Labels(Role role) => (LabelColumn?)this[role];

    public DateColumn? Dates(Role role) => (DateColumn?)this[role];

    public Field? FieldOf(Role role) => IndexOf(role) is { } index ? _fields[index] : null;

    public Field RequiredField(Role role) =>
        FieldOf(role) ?? throw new InvalidOperationException($"The table has no {role.Name}.");

    public string? HeaderOf(Role role) => FieldOf(role)?.Header;

    /// <summary>The numbers of a field that the table is known to have.</summary>
    public double[] NumbersOf(Field field) => (double[])ColumnOf(field);

    /// <summary>The labels of a field that the table is known to have.</summary>
    public LabelColumn LabelsOf(Field field) => (LabelColumn)ColumnOf(field);

    public object ColumnOf(Field field) =>
        this[field.Role] ?? throw new InvalidOperationException($"The table has no {field.Role.Name}.");

    /// <summary>Replaces the column of the field's role, or adds it.</summary>
    public void Set(Field field, object column)
    {
        if (IndexOf(field.Role) is { } index)
        {
            _fields[index] = field;
            _columns[index] = column;
            return;
        }

        _fields.Add(field);
        _columns.Add(column);
        _indexes = null;
    }

    /// <summary>Keeps a role's column only as a watched one, under the role that <see cref="AsRead"/> gives.</summary>
    public void Retire(Role role)
    {
        if (IndexOf(role) is { } index)
        {
            _fields[index] = _fields[index] with { Role = AsRead(role), Need = Need.Optional, IsWatched = true };
            _indexes = null;
        }
    }

    /// <summary>Gives a role values that were worked out. The file's own stay, as a watched column.</summary>
    public void SetComputed(Role role, object column)
    {
        var field = FieldOf(role);
        if (field is { IsComputed: false })
        {
            Set(field with { Role = AsRead(role), Need = Need.Optional, IsWatched = true }, ColumnOf(field));
        }

        field ??= new(role, -1, new(role.Name), Need.Optional);
        Set(field with { IsComputed = true }, column);
    }

    /// <summary>The role under which <see cref="SetComputed"/> keeps the file's own values.</summary>
    public static Role AsRead(Role role) => new(role.Name + " as read", role.Type);

    /// <summary>Keeps only these rows, which are in order.</summary>
    public void Keep(int[] rows)
    {
        for (var i = 0; i < _columns.Count; i++)
        {
            _columns[i] = Take(_columns[i], rows);
        }

        for (var i = 0; i < parts.Count; i++)
        {
            var part = parts[i];
            var found = Array.BinarySearch(rows, part.FirstRow);
            var first = found < 0 ? ~found : found;
            parts[i] = part with { FirstRow = first, Line = row => part.Line(rows[first + row] - part.FirstRow) };
        }

        Count = rows.Length;
    }

    public bool Has(Role role) => IndexOf(role) is not null;

    public bool HasLabels(Role role) => Labels(role)?.Labels.Count > 0;

    /// <summary>Whether the user has said, of some source, that no column plays the role.</summary>
    public bool IsOff(Role role) => parts.Exists(part => part.Binding.IsOff(role));

    public List<int> RowsWhere(Func<int, bool> test) => [.. Enumerable.Range(0, Count).Where(test)];

    public void Report(Finding finding) => Findings.Add(Placed(finding));

    /// <summary>The finding with its place and its dollars, which must be taken before any row is dropped.</summary>
    public Finding Placed(Finding finding)
    {
        var (source, line) = finding.Rows is [var first, ..] ? Locate(first) : (parts[0].Source, (long?)null);
        return finding with
        {
            Location = finding.Location ?? source.At(line, finding.Column),
            Dollars = finding.Dollars ?? new RowAmounts(this).Sum(finding.Rows),
            DrawnFrom = [.. finding.DrawnFrom, .. parts.Select(part => part.Source.Key)],
        };
    }

    public TablePart PartOf(int row) => parts[Math.Max(parts.FindLastIndex(part => part.FirstRow <= row), 0)];

    public IEnumerable<int> RowsOf(TablePart part)
    {
        var end = parts.SkipWhile(each => !ReferenceEquals(each, part)).ElementAtOrDefault(1)?.FirstRow ?? Count;
        return Enumerable.Range(part.FirstRow, end - part.FirstRow);
    }

    public (TableSource Source, long Line) Locate(int row)
    {
        var part = PartOf(row);
        return (part.Source, part.Line(row - part.FirstRow));
    }

    public string Where(int row)
    {
        var (source, line) = Locate(row);
        return source.At(line).ToString();
    }

    public Table NotEmpty()
    {
        if (Count > 0)
        {
            return this;
        }

        var name = parts[0].Source.Name;
        var fault = SetAside.Any() ? "has no rows that can be used" : "has a header and no rows";
        throw ErrorCode.NoData.Error($"{name} {fault}.", name);
    }

    private static object Take(object column, int[] rows) =>
        column switch
        {
            LabelColumn labels => LabelColumns.WithoutUnusedLabels(labels.Take(rows), rows.Length),
            DateColumn dates => dates with
            {
                Days = Rows.Take(dates.Days, rows),
                Other = dates.Other is null ? null : Rows.Take(dates.Other, rows),
            },
            int[] integers => Rows.Take(integers, rows),
            _ => Rows.Take((double[])column, rows),
        };

    private int? IndexOf(Role role)
    {
        if (_indexes is null)
        {
            var indexes = new Dictionary<string, int>();
            for (var i = 0; i < _fields.Count; i++)
            {
                indexes.TryAdd(_fields[i].Role.Name, i);
            }

            _indexes = indexes;
        }

        return _indexes.TryGetValue(role.Name, out var index) ? index : null;
    }
}
