namespace Credibility;

/// <summary>The change that a limit on several claims together made.</summary>
public sealed class LimitLine
{
    internal LimitLine(string id, string limit, SplitLoss change)
    {
        Id = id;
        Limit = limit;
        Change = change;
    }

    public string Id { get; }

    public string Limit { get; }

    public decimal Primary => Change.Primary;

    public decimal Excess => Change.Excess;

    internal SplitLoss Change { get; }

    /// <summary>The claims that share the limit, by accident. The line of unreported losses has none.</summary>
    internal IReadOnlyList<IReadOnlyList<ClaimImpact>> Accidents { get; init; } = [];

    internal bool IsOnDisease { get; init; }

    /// <summary>The losses to which the limit applies.</summary>
    internal SplitLoss Before { get; init; }

    /// <summary>What an accident's disease claims add to it, which then counts toward the year's limit.</summary>
    internal SplitLoss? DiseasePart { get; init; }

    internal IEnumerable<ClaimImpact> Claims => Accidents.SelectMany(claims => claims);

    public override string ToString() => Invariant($"{Limit} {Primary + Excess}");
}
