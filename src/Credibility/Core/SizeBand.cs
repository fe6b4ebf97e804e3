namespace Credibility;

/// <summary>Sizes from Least up to, and not including, Most. Null is open.</summary>
internal readonly record struct SizeBand(double? Least, double? Most)
{
    /// <summary>The bands below, between and above the edges, so that every size is in one.</summary>
    public static SizeBand[] Between(IEnumerable<double>? edges)
    {
        var sorted = (edges ?? []).Distinct().OrderBy(edge => edge).Cast<double?>();
        double?[] bounds = [null, .. sorted, null];
        return [.. bounds.Zip(bounds.Skip(1), (least, most) => new SizeBand(least, most))];
    }

    public bool Holds(double size) => (Least is null || size >= Least) && (Most is null || size < Most);

    public override string ToString() =>
        (Least, Most) switch
        {
            (null, null) => "all sizes",
            (null, _) => Invariant($"under {Most:#,0.##}"),
            (_, null) => Invariant($"{Least:#,0.##} and over"),
            _ => Invariant($"{Least:#,0.##} to {Most:#,0.##}"),
        };
}
