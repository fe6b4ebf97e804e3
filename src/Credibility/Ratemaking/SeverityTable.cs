namespace Credibility;

/// <summary>A distribution under one key, an injury type, or under two: a type and a group, in either order.</summary>
internal sealed record SeverityEntry(string Key, string? InnerKey, ClaimSizes Sizes);

/// <summary>The claim sizes of each injury type. A group's own distribution wins over one for all groups.</summary>
internal sealed class SeverityTable
{
    private const string BaseType = "Base";
    private static readonly StringComparer Comparer = StringComparer.OrdinalIgnoreCase;

    private readonly string[] _types;
    private readonly Dictionary<string, ClaimSizes> _shared = new(Comparer);
    private readonly Dictionary<string, Dictionary<string, ClaimSizes>> _byType = new(Comparer);

    /// <param name="entries">The base type stands under the name of the fit's weight, or under Base.</param>
    public SeverityTable(IReadOnlyList<SeverityEntry> entries, PanelLayout layout)
    {
        var keys = new HashSet<string?>(
            entries.SelectMany(entry => new[] { entry.Key, entry.InnerKey }),
            StringComparer.OrdinalIgnoreCase
        );
        var usesBase = keys.Contains(BaseType) && !keys.Contains(layout.Weight);
        _types = [usesBase ? BaseType : layout.Weight ?? BaseType, .. layout.Measures];
        foreach (var type in _types)
        {
            _byType[type] = new(Comparer);
        }

        foreach (var entry in entries)
        {
            Add(entry);
        }
    }

    /// <summary>The distribution of the base type, and then of each measure.</summary>
    public ClaimSizes[] Of(string? group) => Array.ConvertAll(_types, type => Find(type, group));

    private void Add(SeverityEntry entry)
    {
        var (key, innerKey, sizes) = entry;
        if (innerKey is null && _byType.ContainsKey(key))
        {
            _shared[key] = sizes;
        }
        else if (innerKey is not null && _byType.ContainsKey(key))
        {
            AddForGroup(key, innerKey, sizes);
        }
        else if (innerKey is not null && _byType.ContainsKey(innerKey))
        {
            AddForGroup(innerKey, key, sizes);
        }
        else
        {
            var name = innerKey is null ? key : $"{key} {innerKey}";
            throw ErrorCode.InvalidParameter.Error(
                $"-Severity has '{name}', and the injury types are {Listed(_types, 20)}."
            );
        }
    }

    private void AddForGroup(string type, string group, ClaimSizes sizes)
    {
        if (!_byType[type].TryAdd(group, sizes))
        {
            throw ErrorCode.InvalidParameter.Error($"-Severity gives '{type}' twice for the group '{group}'.");
        }
    }

    private ClaimSizes Find(string type, string? group)
    {
        if (group is null && _byType[type].Count > 0)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"-Severity gives '{type}' by group, and the estimates have no groups. Fit them with -Within."
            );
        }

        if (group is not null && _byType[type].TryGetValue(group, out var own))
        {
            return own;
        }

        if (_shared.TryGetValue(type, out var shared))
        {
            return shared;
        }

        var missing = group is null ? $"'{type}'" : $"'{type}' in the group '{group}'";
        throw ErrorCode.InvalidParameter.Error(
            $"-Severity needs a distribution for each of {Listed(_types, 20)}, and has none for {missing}."
        );
    }
}
