namespace Credibility.Data;

/// <summary>The headers that the user gave a role. Several are added up.</summary>
/// <param name="Role">The name that the user gave them under: the role's own, or a general one such as Loss.</param>
internal sealed record NamedColumns(string Role, IReadOnlyList<string> Headers);

/// <summary>The headers that the user has named in a command's parameters, by role.</summary>
internal sealed class ColumnNames
{
    private readonly Dictionary<string, NamedColumns> _named = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _used = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _off = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _asked = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Headers => _named.Values.SelectMany(named => named.Headers);

    public void Add(string role, string? header)
    {
        if (header is not null)
        {
            AddSum(role, [header]);
        }
    }

    public void AddSum(string role, IReadOnlyList<string> headers)
    {
        if (headers.Distinct(StringComparer.OrdinalIgnoreCase).Count() < headers.Count)
        {
            throw ErrorCode.InvalidParameter.Error($"The role {role} is given one header twice: {Listed(headers)}.");
        }

        if (!_named.TryAdd(role, new(role, headers)) && !_named[role].Headers.SequenceEqual(headers))
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The role {role} is named twice, as {Listed(_named[role].Headers)} and as {Listed(headers)}."
            );
        }
    }

    /// <summary>Says that no column plays a role, whatever the headers are.</summary>
    public void TurnOff(string role) => _off.Add(role);

    public bool IsOff(Role role)
    {
        _asked.Add(role.Name);
        return _off.Contains(role.Name);
    }

    public bool Has(string role) => _named.ContainsKey(role);

    public NamedColumns? Find(Role role)
    {
        _asked.Add(role.Name);
        return _named.GetValueOrDefault(role.Name) ?? _named.GetValueOrDefault(role.General ?? role.Name);
    }

    public IReadOnlyList<string> HeadersOf(string role) => _named.GetValueOrDefault(role)?.Headers ?? [];

    public void MarkUsed(string role) => _used.Add(role);

    /// <summary>A name that no table took would otherwise be ignored in silence.</summary>
    public void CheckAllUsed()
    {
        foreach (var (role, headers) in _named.Values.Where(named => !_used.Contains(named.Role)))
        {
            if (!_asked.Contains(role))
            {
                throw NoSuchRole($"'{role}' for the column {Listed(headers)}");
            }

            throw ErrorCode.ColumnNotFound.Error(
                $"No table has the column {Listed(headers)} that was named for {role}."
            );
        }

        if (_off.FirstOrDefault(role => !_asked.Contains(role)) is { } unknown)
        {
            throw NoSuchRole($"'{unknown}'");
        }
    }

    private CredibilityException NoSuchRole(string what)
    {
        // A role with a space in its name stands for a parameter, and cannot be given to -Column.
        var roles = _asked.Where(role => !role.Contains(' ')).OrderBy(role => role, StringComparer.Ordinal);
        return ErrorCode.InvalidParameter.Error(
            $"There is no role {what} here. The roles are {string.Join(", ", roles)}."
        );
    }
}
