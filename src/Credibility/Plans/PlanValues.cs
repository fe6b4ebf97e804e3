using System.Collections;

namespace Credibility;

/// <summary>The keys of a plan, or of one of its parts, in order. A value is a decimal, a string, a list of values or more keys.</summary>
internal sealed class PlanValues(IReadOnlyList<KeyValuePair<string, object>> entries)
    : IEnumerable<KeyValuePair<string, object>>
{
    public object? this[string key] =>
        entries.FirstOrDefault(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;

    public decimal? Number(string key) => (decimal?)this[key];

    public PlanValues? Part(string key) => (PlanValues?)this[key];

    public T[] List<T>(string key) => [.. ((IReadOnlyList<object>?)this[key] ?? []).Cast<T>()];

    /// <summary>These values with some replaced. Parts merge key by key, and null removes a key.</summary>
    public Dictionary<string, object?> Merge(object changes)
    {
        var merged = entries.ToDictionary(
            entry => entry.Key,
            object? (entry) => entry.Value,
            StringComparer.OrdinalIgnoreCase
        );
        foreach (var (key, value) in Entries(changes)!)
        {
            merged[key] = this[key] is PlanValues part && Entries(value) is not null ? part.Merge(value!) : value;
        }

        return merged;
    }

    /// <summary>The keys and values of any kind of dictionary; null for anything else.</summary>
    public static IEnumerable<(string Key, object? Value)>? Entries(object? value) =>
        value switch
        {
            PlanValues values => values.Select(entry => (entry.Key, (object?)entry.Value)),
            IDictionary dictionary => dictionary
                .Keys.Cast<object>()
                .Select((string, object?) (key) => (Invariant($"{key}"), dictionary[key])),
            _ => null,
        };

    public IEnumerator<KeyValuePair<string, object>> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
