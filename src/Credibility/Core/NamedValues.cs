using System.Collections.ObjectModel;

namespace Credibility;

/// <summary>Numbers by name, which a CSV cell shows in full.</summary>
public sealed class NamedValues : ReadOnlyDictionary<string, double>
{
    internal NamedValues(IEnumerable<(string Name, double Value)> values)
        : base(values.ToDictionary(pair => pair.Name, pair => pair.Value, StringComparer.OrdinalIgnoreCase)) { }

    public override string ToString() =>
        string.Join("; ", this.Select(pair => Invariant($"{pair.Key}={pair.Value:R}")));
}
