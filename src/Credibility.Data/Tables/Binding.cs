namespace Credibility.Data;

/// <summary>How far a command needs a role of its table's schema.</summary>
internal enum Demand
{
    /// <summary>As the schema says.</summary>
    AsStated,

    /// <summary>The table need not have the column.</summary>
    MayBeAbsent,

    /// <summary>Any of its cells may be blank.</summary>
    MayBeBlank,

    /// <summary>Only the rules use it, so neither a bad cell nor a choice of columns is an error.</summary>
    Incidental,
}

/// <summary>
/// The layout by which one source is read. It starts with what the parameters and the user's layout say, and the usual
/// headers fill in the roles that those leave open.
/// </summary>
internal sealed class Binding
{
    private readonly bool[] _taken;
    private readonly bool[] _inLayout;
    private readonly bool[] _isListed;
    private readonly Dictionary<(int Column, CellType Type), Field> _watched = [];

    public Binding(Header header, ReadOptions options)
    {
        Limits.CheckColumnsInUse(header);
        Header = header;
        Options = options;
        _taken = new bool[header.Names.Length];
        _inLayout = new bool[header.Names.Length];
        _isListed = new bool[header.Names.Length];
        foreach (var column in header.Reserved.Concat(ColumnsOf(Names.Headers)).Concat(PremiumsOfMods()))
        {
            _taken[column] = true;
        }

        if (Layout is { } layout)
        {
            ColumnsOf(layout.Headers).ForEach(column => _inLayout[column] = true);
            ColumnsOf(layout.Unused).ForEach(column => _isListed[column] = layout.ListsEveryColumn);
            TurnedOff.UnionWith(ColumnsOf(layout.Unused));
        }
    }

    public Header Header { get; }

    public ReadOptions Options { get; }

    public Layout? Layout => Options.Layout;

    /// <summary>Whether unusual headers and values may be interpreted. A saved layout has settled all that.</summary>
    public bool Guesses => Layout is not { ListsEveryColumn: true };

    /// <summary>The kind of table, where it is one of the four that have layouts.</summary>
    public RecordKind? Kind { get; init; }

    /// <summary>The roles that a layout of that kind may name.</summary>
    public IReadOnlyList<Role> KindsRoles { get; init; } = [];

    public Func<Role, Demand> DemandFor { get; init; } = _ => Demand.AsStated;

    public List<Field> Fields { get; } = [];

    /// <summary>The columns that play no role so far, and that the user has said nothing about.</summary>
    public List<int> Spare => Header.Columns(column => StandingOf(column) == Standing.Spare);

    /// <summary>The columns that the user has put out of use, by turning their role off or in a layout.</summary>
    public HashSet<int> TurnedOff { get; } = [];

    private ColumnNames Names => Options.Names;

    public Field? this[Role role] => Fields.Find(field => field.Role.Is(role));

    public Standing StandingOf(int column) =>
        column switch
        {
            _ when _taken[column] => Standing.Decided,
            _ when _isListed[column] => Standing.Listed,
            _ when _inLayout[column] || TurnedOff.Contains(column) => Standing.Decided,
            _ => Standing.Spare,
        };

    /// <summary>A column's header, as the claim dollars that it stands for.</summary>
    public HeaderMeaning AmountName(int column) =>
        Guesses ? Header.Meanings[column].Likely.Name : Header.Meanings[column];

    public bool IsNamed(Role role) => CommandNames(role) is not null || LayoutNames(role) is not null;

    public bool IsNamedByCommand(Role role) => CommandNames(role) is not null;

    /// <summary>Whether the user chose the role's column. A saved layout names every role, chosen or not.</summary>
    public bool IsChosen(Role role) =>
        IsNamedByCommand(role) || (IsNamed(role) && Layout is { ListsEveryColumn: false });

    /// <summary>Whether the user has said that no column plays the role.</summary>
    public bool IsOff(Role role) => Names.IsOff(role) || Layout?.Columns.GetValueOrDefault(role.Name) is [];

    /// <summary>Whether some column could play the role.</summary>
    public bool Offers(Role role) => IsNamed(role) || Candidates(role).Count > 0;

    /// <summary>Whether a column that could play the role has values in its first rows.</summary>
    public bool OffersValues(Role role) =>
        IsNamed(role) || Candidates(role).Exists(column => !Header.LooksEmpty(column));

    /// <summary>Whether the role could be read without a choice between columns.</summary>
    public bool OffersOne(Role role) => IsNamed(role) || HasOwnName(role) || Candidates(role).Count == 1;

    public bool HasOwnName(Role role) => Candidates(role).Exists(column => Header.Meanings[column].IsOwnName(role));

    /// <summary>Whether it is an error for the table to lack a role that its schema requires.</summary>
    public bool MustHave(Role role) => DemandFor(role) is Demand.AsStated or Demand.MayBeBlank;

    public void Require(Role role, Need need = Need.Required, Role? beside = null, Role[]? unless = null)
    {
        if (Add(role, need, beside, unless) is null && MustHave(role))
        {
            throw Missing(role);
        }
    }

    /// <summary>Reads the role where the table has it.</summary>
    public Field? Add(Role role, Need need = Need.Optional, Role? beside = null, Role[]? unless = null)
    {
        if (this[role] is { } bound)
        {
            return bound;
        }

        var columns = NamedColumns(role) ?? GuessedColumn(role);
        return columns.Count == 0 ? null : Assign(role, columns, need, beside, unless);
    }

    /// <summary>Reads a role that no usual header has, from a column that resembles one and has such values.</summary>
    public void AddByLikeness(Role role, Func<string, bool> isValue, Need need = Need.Optional)
    {
        bool IsLike(int column) =>
            Header.Meanings[column].Resembles(role.Headers)
            && Header.Values(column).Any()
            && Header.Values(column).All(isValue);

        if (Guesses && this[role] is null && Candidates(role, IsLike) is [var first, ..])
        {
            Assign(role, [first], need);
        }
    }

    /// <summary>Reads the role from these columns. Several are added up.</summary>
    public Field Assign(Role role, List<int> columns, Need need, Role? beside = null, Role[]? unless = null)
    {
        columns.ForEach(column => _taken[column] = true);
        var origin = Header.OriginOf(columns[0]);
        var field = new Field(role, columns[0], origin?.Meaning ?? MeaningOf(role, columns[0]), Relaxed(role, need))
        {
            Beside = beside,
            Unless = unless ?? [],
            IsNamed = IsNamed(role) || origin?.IsNamed == true,
            IsIncidental = DemandFor(role) == Demand.Incidental && !IsNamedByCommand(role),
        };
        Fields.Add(field);
        if (columns.Count > 1)
        {
            Fields.AddRange(columns.Select((column, index) => Addend(field, column, index)));
        }

        return field;
    }

    /// <summary>Reads a column only to check it, whether or not it plays a role.</summary>
    public Field Watch(int column, CellType type) => Watch(column, type, StandingOf(column));

    /// <summary>Reads a column only to show it, so no rule looks at it on that account.</summary>
    public Field Show(int column, CellType type) => Watch(column, type, Standing.Decided);

    public Field? Watched(int column, CellType type) => _watched.GetValueOrDefault((column, type));

    /// <summary>The columns that could play the role and are free to.</summary>
    public List<int> Candidates(Role role) =>
        Candidates(role, column => Header.Meanings[column].Fits(role) || Header.OriginOf(column)?.Role == role);

    /// <summary>The same, where more than the usual headers say which columns fit the role.</summary>
    public List<int> Candidates(Role role, Func<int, bool> fits)
    {
        var layoutDecides = Layout?.Covers(role) == true;
        var free = Header.Columns(column => !_taken[column] && fits(column));
        var columns = layoutDecides ? free.FindAll(column => !_inLayout[column]) : free;
        if (columns.Count == 0 && layoutDecides)
        {
            columns = free.FindAll(IsOnlyFiltered);
        }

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
        advice ??= $"Name one with {Remedy.HowToName(role)}.";
        if (Header.Names.Length == 1)
        {
            advice +=
                " It has a single column: if it should have more, give -Delimiter, or a layout's Positions for fixed-width text.";
        }

        return Lacks($"no column for {wanted}", advice);
    }

    /// <param name="what">Such as "no column of factors".</param>
    public CredibilityException Lacks(string what, string advice = "") =>
        new(
            ErrorCode.ColumnNotFound,
            $"{Header.Source} has {what}. Its columns are {Header.Listing}. {advice}".Trim(),
            Header.Source
        );

    public CredibilityException Ambiguous(Role role, List<int> columns)
    {
        var headers = Listed(columns.Select(column => Header.Names[column]));
        var fault = $"{Header.Source}: the columns {headers} could each be the {role.Name}.";
        var orAll = role.Is(Roles.Payroll) ? " If each is a part of it, name them all, and they are added up." : "";
        return ErrorCode.AmbiguousColumn.Error(
            $"{fault} Name one with {Remedy.HowToName(role)}.{orAll}",
            Header.Source
        );
    }

    private Field Watch(int column, CellType type, Standing standing)
    {
        if (!_watched.TryGetValue((column, type), out var watched))
        {
            // The name is the header's, so that the column is one across files that have it in different places.
            var role = new Role($"{type} under {Header.UniqueName(column).ToUpperInvariant()}", type);
            watched = new(role, column, Header.Meanings[column], Need.Optional)
            {
                IsWatched = true,
                Standing = standing,
            };
            _watched[(column, type)] = watched;
            Fields.Add(watched);
        }

        return watched;
    }

    private List<int> ColumnsOf(IEnumerable<string> headers) => [.. headers.SelectMany(Header.IndexesOf)];

    /// <summary>The weight of a table of mods is its expected losses, and never one of its premiums.</summary>
    private List<int> PremiumsOfMods() =>
        Header.IndexesOf("RawMod").Count == 0
            ? []
            : Header.Columns(column => Header.Meanings[column].Is(Word.ModPremium));

    /// <summary>Choosing rows by their year or their claim type does not take that column's role away.</summary>
    private bool IsOnlyFiltered(int column) =>
        Layout is { ListsEveryColumn: false } layout
        && layout.Include.TryGetValue(Header.Names[column], out var values)
        && !TurnedOff.Contains(column)
        && !values.Any(value => Coverages.IsWorkersCompensation(new(value)));

    private Need Relaxed(Role role, Need need) =>
        DemandFor(role) switch
        {
            Demand.MayBeBlank => Need.Optional,
            Demand.MayBeAbsent when need == Need.Required => Need.IfUsed,
            _ => need,
        };

    private NamedColumns? CommandNames(Role role)
    {
        var named = Names.Find(role);
        var isInAnotherTable =
            Options.HasOtherTables && named?.Headers.All(header => Header.IndexOf(header) < 0) == true;
        return isInAnotherTable ? null : named;
    }

    private string[]? LayoutNames(Role role) =>
        !Names.IsOff(role) && Layout?.Columns.GetValueOrDefault(role.Name) is [_, ..] headers ? headers : null;

    /// <summary>Null where the user has not named the role's column.</summary>
    private List<int>? NamedColumns(Role role)
    {
        // A role that has no usual headers, such as -Within's, has nothing to fall back on in any table.
        var named =
            role.Headers == WordList.None && Layout?.Covers(role) != true ? Names.Find(role) : CommandNames(role);
        if (named is not null)
        {
            Names.MarkUsed(named.Role);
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

        // A record has InjuryType, and also the Injury Type that it came from.
        var exact = candidates.FindAll(column => Header.Names[column] == role.Name);
        if (
            exact is [var only]
            && (Header.OriginOf(only) is not null || candidates.TrueForAll(column => IsCopy(column, only)))
        )
        {
            candidates.FindAll(column => Header.Agree(only, column)).ForEach(column => _taken[column] = true);
            return exact;
        }

        if (role.Type != CellType.Number)
        {
            var best = candidates.Min(column => Header.Meanings[column].Rank(role));
            candidates = candidates.FindAll(column => Header.Meanings[column].Rank(role) == best);
        }

        // Columns that say the same are no rivals, and neither is one that says nothing.
        var filled = candidates.FindAll(column => !Header.LooksEmpty(column));
        if (
            role.Type != CellType.Number
            && Header.HoldsEveryRow
            && filled.TrueForAll(other => Header.Texts(other).SequenceEqual(Header.Texts(filled[0])))
        )
        {
            return [filled.DefaultIfEmpty(candidates[0]).First()];
        }

        // Entity and Entity # are one employer's name and number.
        var names = candidates.FindAll(column => !Header.Names[column].Contains('#'));
        if (role.Is(Roles.Risk) && Kind == RecordKind.Claim && candidates.Count == 2 && names.Count == 1)
        {
            return names;
        }

        if (candidates.Count > 1)
        {
            return DemandFor(role) == Demand.Incidental ? [] : throw Ambiguous(role, candidates);
        }

        return candidates;
    }

    /// <summary>The role's own name wins, unless that column is the empty one of a saved record.</summary>
    private List<int> PreferOwnName(Role role, List<int> candidates)
    {
        var own = candidates.FindAll(column => Header.Meanings[column].IsOwnName(role));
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
            Header.Meanings[column],
            Need.Optional
        )
        {
            AddsTo = sum.Role,
            IsWatched = index == 0,
            IsNamed = sum.IsNamed,
        };

    /// <summary>A saved record has its weight as Weight and as, say, Payroll. The second says what it is.</summary>
    private HeaderMeaning MeaningOf(Role role, int column)
    {
        var mayHaveTwin =
            role.IsAny(Roles.Id, Roles.Period, Roles.Weight, Roles.InjuryType) && Header.Names[column] == role.Name;
        var twins = mayHaveTwin && Header.Sample.Count > 0 ? Candidates(role) : [];
        twins.RemoveAll(other => !Header.Texts(other).SequenceEqual(Header.Texts(column)));
        return Header.Meanings[twins.Count > 0 ? twins[0] : column];
    }
}
