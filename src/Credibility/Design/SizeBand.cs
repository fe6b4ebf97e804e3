namespace Credibility;

/// <summary>Sizes from Least up to, and not including, Most. Null is open.</summary>
internal readonly record struct SizeBand(double? Least, double? Most)
{
    /// <summary>The bands below, between and above the edges, so that every size is in one.</summary>
    public static SizeBand[] Between(IEnumerable<double>? edges)
    {
        double?[] sorted =
        [
            null,
            .. (edges ?? []).Distinct().OrderBy(edge => edge).Select(edge => (double?)edge),
            null,
        ];
        return [.. sorted.Zip(sorted.Skip(1), (least, most) => new SizeBand(least, most))];
    }

    public bool Holds(double size) => !(size < Least) && !(size >= Most);

    public override string ToString() =>
        Least is null
            ? Most is null
                ? "all sizes"
                : Invariant($"under {Most:#,0.##}")
            : Most is null
                ? Invariant($"{Least:#,0.##} and over")
                : Invariant($"{Least:#,0.##} to {Most:#,0.##}");
}
