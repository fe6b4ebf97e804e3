using System.Collections.ObjectModel;

namespace Credibility;

/// <summary>A read-only list, which a CSV cell shows in full.</summary>
public sealed class ValueList<T> : ReadOnlyCollection<T>
{
    internal ValueList(IEnumerable<T> items)
        : base([.. items]) { }

    public override string ToString() => string.Join("; ", this.Select(item => Invariant($"{item}")));
}
