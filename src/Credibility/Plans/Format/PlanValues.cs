using System.Collections;

namespace Credibility;

/// <summary>
/// The keys of a plan file, or of one of its parts, in order. A value is a decimal, a string, a list of values or more
/// keys. Ratings do not read these: they use the <see cref="PlanRules"/> compiled from them.
/// </summary>
internal sealed class PlanValues(IReadOnlyList<KeyValuePair<string, object>> entries)
    : IEnumerable<KeyValuePair<string, object>>
{
    public object? this[string key] =>
        entries.FirstOrDefault(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;

    public decimal? Number(string key) => this[key] as decimal?;

    /// <summary>A number that the schema requires.</summary>
    public decimal RequiredNumber(string key) => (decimal)this[key]!;

    public string? Text(string key) => (string?)this[key];

    public DateTime? Date(string key) => Text(key) is { } text ? PlanShapes.ParseDate(text) : null;

    public PlanValues? Part(string key) => this[key] as PlanValues;

    public T[] List<T>(string key) => [.. ((IReadOnlyList<object>?)this[key] ?? []).Cast<T>()];

    public PlanValues Without(params string[] keys) =>
        new([.. entries.Where(entry => !keys.Contains(entry.Key, StringComparer.OrdinalIgnoreCase))]);

    /// <summary>These values with some replaced. Parts merge key by key, and null removes a key.</summary>
    public Dictionary<string, object?> Merge(object changes)
    {
        var merged = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in entries)
        {
            merged[key] = value;
        }

        foreach (var (key, value) in Entries(changes) ?? [])
        {
            if (this[key] is PlanValues part && value is IDictionary or PlanValues)
            {
                merged[key] = part.Merge(value);
            }
            else
            {
                merged[key] = value;
            }
        }

        return merged;
    }

    /// <summary>The keys and values of any kind of dictionary; null for anything else.</summary>
    public static IEnumerable<(string Key, object? Value)>? Entries(object? value) =>
        value switch
        {
            PlanValues values => values.Select(entry => (entry.Key, (object?)entry.Value)),
            IDictionary table => table.Keys.Cast<object>().Select(key => (Invariant($"{key}"), (object?)table[key])),
            _ => null,
        };

    public IEnumerator<KeyValuePair<string, object>> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
