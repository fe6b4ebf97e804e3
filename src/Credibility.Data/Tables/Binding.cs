namespace Credibility.Data;

/// <summary>Gives roles to the columns of one header: by the user's names, a layout, or the usual headers.</summary>
internal sealed class Binding
{
    private readonly ColumnNames _names;
    private readonly bool[] _taken;
    private readonly bool[] _inLayout;
    private readonly Dictionary<(int Column, CellType Type), Field> _watched = [];

    public Binding(Header header, ColumnNames names, Layout? layout = null)
    {
        Header = header;
        Layout = layout;
        _names = names;
        _taken = (bool[]?)header.Derived?.Clone() ?? new bool[header.Names.Length];
        _inLayout = new bool[header.Names.Length];
        ColumnsOf(names.Headers).ForEach(column => _taken[column] = true);
        ModReader.PremiumColumns(header).ToList().ForEach(column => _taken[column] = true);
        if (layout is not null)
        {
            ColumnsOf(layout.Headers).ForEach(column => _inLayout[column] = true);
            TurnedOff.UnionWith(ColumnsOf(layout.Unused));
        }
    }

    public Header Header { get; }

    public Layout? Layout { get; }

    public List<Field> Fields { get; } = [];

    /// <summary>The kind of table, where it is bound as one of the four.</summary>
    public RecordKind? Kind { get; set; }

    /// <summary>The steps that need to know which columns are left over. They run once every role is bound.</summary>
    public List<Action> BeforeRead { get; } = [];

    /// <summary>The checks and corrections that need the whole table. They run in order, once it is read.</summary>
    public List<Action<TableReader, Table>> AfterRead { get; } = [];

    /// <summary>
    /// The only classes that the calculation needs, where a blank cell in any other row does no harm.
    /// </summary>
    public Func<string, bool>? NeedsClass { get; set; }

    /// <summary>Whether the table is made of records, whose roles were settled when they were imported.</summary>
    public bool IsSettled => Header.Origins is not null;

    /// <summary>The columns that play no role so far, and that the user has said nothing about.</summary>
    public List<int> Spare => Header.Columns(IsSpare);

    /// <summary>The columns that the user has put out of use, by turning their role off or in a layout.</summary>
    public HashSet<int> TurnedOff { get; } = [];

    public Field? this[Role role] => Fields.Find(field => field.Role.Is(role));

    /// <summary>How a user names the column of a role.</summary>
    public static string Parameter(Role role, string? header = null)
    {
        if (role.Name is "Id" or "Period" or "Weight" or "Loss" or "Ratio" or "Prediction")
        {
            return header is null ? "-" + role.Name : $"-{role.Name} {Advice.Quoted(header)}";
        }

        return Advice.Column(role, header ?? "header");
    }

    public bool IsSpare(int column) => !_taken[column] && !_inLayout[column] && !TurnedOff.Contains(column);

    /// <summary>
    /// Whether a saved layout has the column under Unused. It lists every column, so that says nothing of its values.
    /// </summary>
    public bool IsOnlyListed(int column) =>
        Layout is { IsExact: true } && !_taken[column] && ColumnsOf(Layout.Unused).Contains(column);

    public bool IsNamed(Role role) => CommandNames(role) is not null || LayoutNames(role) is not null;

    public bool IsNamedByCommand(Role role) => CommandNames(role) is not null;

    /// <summary>Whether the user has said that no column plays the role.</summary>
    public bool IsOff(Role role) =>
        _names.IsOff(role) || (Layout is not null && Layout.Columns.GetValueOrDefault(role.Name) is []);

    /// <summary>Whether some column could play the role.</summary>
    public bool Offers(Role role) => IsNamed(role) || Candidates(role).Count > 0;

    /// <summary>Whether a column that could play the role has values in its first rows.</summary>
    public bool OffersValues(Role role) =>
        IsNamed(role) || Candidates(role).Exists(column => !Header.LooksEmpty(column));

    /// <summary>Whether the role could be read without a choice between columns.</summary>
    public bool OffersOne(Role role) => IsNamed(role) || HasOwnName(role) || Candidates(role).Count == 1;

    public bool HasOwnName(Role role) => Candidates(role).Exists(column => Header.Keys[column] == Role.Key(role.Name));

    public Field Require(Role role, Role? beside = null) => Add(role, Need.Required, beside) ?? throw Missing(role);

    /// <summary>The table must have the column, though its cells may be blank.</summary>
    public Field RequireColumn(Role role) => Add(role) ?? throw Missing(role);

    /// <summary>Reads the role where the table has it.</summary>
    public Field? Add(Role role, Need need = Need.Optional, Role? beside = null, Role[]? unless = null)
    {
        var columns = NamedColumns(role) ?? GuessedColumn(role);
        return columns.Count == 0 ? null : Assign(role, columns, need, beside, unless);
    }

    /// <summary>Reads the role from these columns. Several are added up.</summary>
    public Field Assign(Role role, List<int> columns, Need need, Role? beside = null, Role[]? unless = null)
    {
        columns.ForEach(column => _taken[column] = true);
        var field = new Field(role, columns[0], Origin(role, columns[0]), need)
        {
            Beside = beside,
            Unless = unless ?? [],
        };
        Fields.Add(field);
        if (columns.Count > 1)
        {
            Fields.AddRange(columns.Select((column, index) => Addend(field, column, index)));
        }

        return field;
    }

    /// <summary>Reads a column only to check or show it, whether or not it plays a role.</summary>
    public Field Watch(int column, CellType type)
    {
        if (!_watched.TryGetValue((column, type), out var watched))
        {
            // The name is the header's, so that the column is one across files that have it in different places.
            var role = new Role($"{type} under {Header.UniqueName(column).ToUpperInvariant()}", type);
            watched = new(role, column, Header.Names[column], Need.Optional) { IsWatched = true };
            _watched[(column, type)] = watched;
            Fields.Add(watched);
        }

        return watched;
    }

    public Field? Watched(int column, CellType type) => _watched.GetValueOrDefault((column, type));

    /// <summary>The columns that could play the role and are free to.</summary>
    public List<int> Candidates(Role role) => Candidates(role, column => role.Matches(Header.Keys[column]));

    /// <summary>The same, where more than the usual headers say which columns fit the role.</summary>
    public List<int> Candidates(Role role, Func<int, bool> fits)
    {
        var layoutDecides = Layout?.Covers(role) == true;
        var columns = Header.Columns(column =>
            !_taken[column] && !(layoutDecides && _inLayout[column]) && fits(column)
        );
        if (IsOff(role))
        {
            TurnedOff.UnionWith(columns);
            columns.Clear();
        }

        return columns;
    }

    public CredibilityException Missing(Role role, string? orElse = null, string? advice = null)
    {
        var wanted = orElse is null ? role.Name : $"{role.Name} or {orElse}";
        advice ??= $"Name one with {Parameter(role)}.";
        if (Header.Names.Length == 1)
        {
            advice += " It has a single column: if it should have more, give -Delimiter.";
        }

        return ErrorCode.ColumnNotFound.Error(
            $"{Header.Source} has no column for {wanted}. Its columns are {Header.Listing}. {advice}",
            Header.Source
        );
    }

    public CredibilityException Ambiguous(Role role, List<int> columns)
    {
        var headers = Listed(columns.Select(column => Header.Names[column]));
        return ErrorCode.AmbiguousColumn.Error(
            $"{Header.Source}: the columns {headers} could each be the {role.Name}. Name one with {Parameter(role)}.",
            Header.Source
        );
    }

    private List<int> ColumnsOf(IEnumerable<string> headers) => [.. headers.SelectMany(Header.IndexesOf)];

    private NamedColumns? CommandNames(Role role)
    {
        var named = _names.Find(role);
        var isInAnotherTable = _names.Shared && named?.Headers.All(header => Header.IndexOf(header) < 0) == true;
        return isInAnotherTable ? null : named;
    }

    private string[]? LayoutNames(Role role) =>
        !_names.IsOff(role) && Layout?.Columns.GetValueOrDefault(role.Name) is [_, ..] headers ? headers : null;

    /// <summary>Null where the user has not named the role's column.</summary>
    private List<int>? NamedColumns(Role role)
    {
        // A role that has no usual headers, such as -Within's, has nothing to fall back on in any table.
        var named = role.Headers.Length == 0 && Layout?.Covers(role) != true ? _names.Find(role) : CommandNames(role);
        if (named is not null)
        {
            _names.MarkUsed(named.Role);
        }

        var headers = named?.Headers ?? LayoutNames(role);
        if (headers?.Count > 1 && role.Type != CellType.Number)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"{role.Name} is given several headers. Only columns of numbers can be added up."
            );
        }

        var columns = headers?.Select(Header.Require).ToList();
        if (columns?.Count > 1 && columns.FindAll(column => !Header.MayBeNumbers(column)) is [var text, ..])
        {
            throw ErrorCode.InvalidParameter.Error(
                $"{role.Name} is given several headers to add up, and '{Header.Names[text]}' does not hold numbers."
            );
        }

        return columns;
    }

    /// <summary>The one column whose header is usual for the role, or none.</summary>
    private List<int> GuessedColumn(Role role)
    {
        var candidates = PreferOwnName(role, Candidates(role));
        if (candidates.Count < 2)
        {
            return candidates;
        }

        // A saved record has InjuryType, and also the Injury Type that it came from.
        var exact = candidates.FindAll(column => Header.Names[column] == role.Name);
        if (exact is [var only] && (IsSettled || candidates.TrueForAll(column => IsCopy(column, only))))
        {
            candidates.FindAll(column => Header.Agree(only, column)).ForEach(column => _taken[column] = true);
            return exact;
        }

        if (role.Ranked)
        {
            var best = candidates.Min(column => role.Rank(Header.Keys[column]));
            candidates = candidates.FindAll(column => role.Rank(Header.Keys[column]) == best);
        }

        if (candidates.Count > 1)
        {
            throw Ambiguous(role, candidates);
        }

        return candidates;
    }

    /// <summary>The role's own name wins, unless that column is the empty one of a saved record.</summary>
    private List<int> PreferOwnName(Role role, List<int> candidates)
    {
        var own = candidates.FindAll(column => Header.Keys[column] == Role.Key(role.Name));
        if (own.Count == 0 || own.Count == candidates.Count)
        {
            return candidates;
        }

        return Header.LooksEmpty(own[0]) ? [.. candidates.Except(own)] : own;
    }

    private bool IsCopy(int column, int original) =>
        Header.Agree(original, column) || Fields.Exists(field => Header.Agree(field.Column, column));

    // The first column is read for the sum too, which reports its bad cells.
    private Field Addend(Field sum, int column, int index) =>
        new(
            new(Invariant($"{sum.Role.Name} part {index + 1}"), CellType.Number),
            column,
            Header.Names[column],
            Need.Optional
        )
        {
            AddsTo = sum.Role,
            IsWatched = index == 0,
        };

    /// <summary>
    /// A saved record has its weight twice, as Weight and as, say, Payroll. The second says what it is.
    /// </summary>
    private string Origin(Role role, int column)
    {
        if (Header.Origins?[column] is { } origin)
        {
            return origin;
        }

        if (role.Name is not ("Id" or "Weight") || Header.Names[column] != role.Name || Header.Sample.Count == 0)
        {
            return Header.Names[column];
        }

        var twins = Candidates(role).FindAll(other => Header.Texts(other).SequenceEqual(Header.Texts(column)));
        return Header.Names[twins.Count > 0 ? twins[0] : column];
    }
}
