namespace Credibility.Data;

internal enum Need
{
    Optional,
    Required,

    /// <summary>Required, unless the whole column is blank.</summary>
    IfUsed,
}

/// <summary>A column that is to be read, and what its cells must be.</summary>
/// <param name="Header">The name that users know it by.</param>
internal sealed record Field(Role Role, int Column, string Header, Need Need)
{
    /// <summary>A blank is fine where one of these roles has a value.</summary>
    public Role[] Unless { get; init; } = [];

    /// <summary>A blank is fine where this role is blank or zero.</summary>
    public Role? Beside { get; init; }

    public bool IsNumber => Role.Type == CellType.Number;

    /// <summary>Whether it says whose row this is, or when.</summary>
    public bool IsKey => Need != Need.Optional && !IsNumber && Unless.Length == 0;
}

/// <summary>Gives roles to the columns of one header.</summary>
internal sealed class Binding
{
    private readonly ColumnNames _names;
    private readonly bool[] _taken;

    public Binding(Header header, ColumnNames names)
    {
        (Header, _names) = (header, names);
        _taken = (bool[]?)header.Derived?.Clone() ?? new bool[header.Names.Length];
        foreach (var name in names.Headers)
        {
            if (header.IndexOf(name) is >= 0 and var column)
            {
                _taken[column] = true;
            }
        }
    }

    public Header Header { get; }

    public List<Field> Fields { get; } = [];

    /// <summary>Whether the table is made of records, whose roles were settled when they were imported.</summary>
    public bool IsSettled => Header.Origins is not null;

    /// <summary>The columns that play no role so far.</summary>
    public List<int> Spare => Header.Columns(column => !_taken[column]);

    /// <summary>The columns that would have played a role, had the user not turned it off or named others in its place.</summary>
    public HashSet<int> TurnedOff { get; } = [];

    public Field? this[Role role] => Fields.Find(field => field.Role.Name == role.Name);

    public bool IsNamed(Role role) =>
        _names.Find(role) is var (_, header) && (!_names.Shared || Header.IndexOf(header) >= 0);

    /// <summary>Whether some column could play the role.</summary>
    public bool Offers(Role role) => IsNamed(role) || Candidates(role).Count > 0;

    /// <summary>Whether a column that could play the role has values in its first rows.</summary>
    public bool OffersValues(Role role) =>
        IsNamed(role) || Candidates(role).Exists(column => !Header.LooksEmpty(column));

    /// <summary>Whether the role could be read without a choice between columns.</summary>
    public bool OffersOne(Role role) => IsNamed(role) || HasOwnName(role) || Candidates(role).Count == 1;

    public bool HasOwnName(Role role) => Candidates(role).Exists(column => Header.Keys[column] == Role.Key(role.Name));

    public Field Require(Role role, Role? beside = null) => Add(role, Need.Required, beside) ?? throw Missing(role);

    /// <summary>Reads the role where the table has it.</summary>
    public Field? Add(Role role, Need need = Need.Optional, Role? beside = null, Role[]? unless = null)
    {
        if (Find(role) is not (>= 0 and var column))
        {
            return null;
        }

        _taken[column] = true;
        Fields.Add(new(role, column, Origin(role, column), need) { Beside = beside, Unless = unless ?? [] });
        return Fields[Fields.Count - 1];
    }

    /// <summary>The spare columns that could play the role.</summary>
    public List<int> Candidates(Role role)
    {
        var columns = Header.Columns(column => !_taken[column] && role.Rank(Header.Keys[column]) >= 0);
        if (_names.IsOff(role))
        {
            TurnedOff.UnionWith(columns);
            columns.Clear();
        }

        return columns;
    }

    public CredibilityException Missing(Role role, string? orElse = null)
    {
        var hint = Header.Names.Length == 1 ? " It has a single column: if it should have more, give -Delimiter." : "";
        return ErrorCode.ColumnNotFound.Error(
            $"{Header.Source} has no column for {role.Name}{(orElse is null ? "" : " or " + orElse)}. Its columns are {Header.Listing}. Name one with {Parameter(role)}.{hint}",
            Header.Source
        );
    }

    public static string Parameter(Role role) =>
        role.Name is "Id" or "Period" or "Weight" or "Loss" or "Ratio" or "Prediction"
            ? "-" + role.Name
            : $"-Column @{{ {role.Name} = 'header' }}";

    private int Find(Role role)
    {
        if (_names.Find(role) is var (name, header))
        {
            if (Header.IndexOf(header) is >= 0 and var named)
            {
                _names.MarkUsed(name);
                return named;
            }

            if (!_names.Shared || role.Headers.Length == 0)
            {
                throw ErrorCode.ColumnNotFound.Error(
                    $"{Header.Source} has no column '{header}'. Its columns are {Header.Listing}.",
                    Header.Source
                );
            }
        }

        // The role's own name wins, unless that column is the empty one of an exported record.
        var candidates = Candidates(role);
        var own = candidates.FindAll(column => Header.Keys[column] == Role.Key(role.Name));
        if (own.Count > 0)
        {
            candidates =
                own.Count == candidates.Count || !Header.LooksEmpty(own[0])
                    ? own
                    : candidates.FindAll(column => !own.Contains(column));
        }

        // A record has InjuryType, and also the Injury Type that it came from.
        if (
            candidates.Count > 1
            && candidates.FindAll(column => Header.Names[column] == role.Name) is [var exact]
            && (
                IsSettled
                || candidates.TrueForAll(column =>
                    Header.Agree(exact, column) || Fields.Exists(field => Header.Agree(field.Column, column))
                )
            )
        )
        {
            candidates.FindAll(column => Header.Agree(exact, column)).ForEach(column => _taken[column] = true);
            return exact;
        }

        if (role.Ranked && candidates.Count > 1)
        {
            var best = candidates.Min(column => role.Rank(Header.Keys[column]));
            candidates = candidates.FindAll(column => role.Rank(Header.Keys[column]) == best);
        }

        return candidates.Count < 2
            ? candidates.Count == 0
                ? -1
                : candidates[0]
            : throw ErrorCode.AmbiguousColumn.Error(
                $"{Header.Source}: the columns {Listed(candidates.Select(column => Header.Names[column]))} could each be the {role.Name}. Name one with {Parameter(role)}.",
                Header.Source
            );
    }

    /// <summary>A saved record has its weight twice, as Weight and as, say, Payroll. The second says what the weight is.</summary>
    private string Origin(Role role, int column)
    {
        if (Header.Origins?[column] is { } origin)
        {
            return origin;
        }

        var twins =
            role.Name is "Id" or "Weight" && Header.Names[column] == role.Name && Header.Sample.Count > 0
                ? Candidates(role)
                    .FindAll(other =>
                        Header.Cells(other).Select(CellText.Of).SequenceEqual(Header.Cells(column).Select(CellText.Of))
                    )
                : [];
        return Header.Names[twins.Count > 0 ? twins[0] : column];
    }
}
