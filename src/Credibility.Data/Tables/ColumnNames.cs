namespace Credibility.Data;

/// <summary>The headers that the user has named, by role.</summary>
internal sealed class ColumnNames
{
    private readonly Dictionary<string, string> _headers = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _used = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _off = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> _asked = new(StringComparer.Ordinal);

    /// <summary>For a command that reads several tables: a name need only be found in one, and the others use their usual headers.</summary>
    public bool Shared { get; set; }

    public IEnumerable<string> Headers => _headers.Values;

    public void Add(string role, string? header)
    {
        if (header is not null && !_headers.TryAdd(role, header) && _headers[role] != header)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The role {role} is named twice, as '{_headers[role]}' and as '{header}'."
            );
        }
    }

    /// <summary>Says that no column plays a role, whatever the headers are.</summary>
    public void TurnOff(string role) => _off.Add(role);

    public bool IsOff(Role role) => _off.Contains(role.Name);

    public bool Has(string role) => _headers.ContainsKey(role);

    /// <summary>The name under which the user gave this role a header: its own, or the general one that stands for it.</summary>
    public (string Role, string Header)? Find(Role role)
    {
        _asked.Add(role.Name);
        var name = _headers.ContainsKey(role.Name)
            ? role.Name
            : role.Name switch
            {
                "Incurred" => "Loss",
                "Payroll" => "Weight",
                _ => role.Name,
            };
        return _headers.TryGetValue(name, out var header) ? (name, header) : null;
    }

    public void MarkUsed(string role) => _used.Add(role);

    /// <summary>A name that no table took would otherwise be ignored in silence.</summary>
    public void CheckAllUsed()
    {
        foreach (var pair in _headers)
        {
            if (!_used.Contains(pair.Key))
            {
                throw _asked.Contains(pair.Key, StringComparer.OrdinalIgnoreCase)
                    ? ErrorCode.ColumnNotFound.Error(
                        $"No table has the column '{pair.Value}' that was named for {pair.Key}."
                    )
                    : NoSuchRole($"'{pair.Key}' for the column '{pair.Value}'");
            }
        }

        foreach (var role in _off)
        {
            if (!_asked.Contains(role, StringComparer.OrdinalIgnoreCase))
            {
                throw NoSuchRole($"'{role}'");
            }
        }
    }

    private CredibilityException NoSuchRole(string what) =>
        ErrorCode.InvalidParameter.Error(
            $"There is no role {what} here. The roles are {string.Join(", ", _asked.Where(role => !role.Contains(' ')))}."
        );
}
