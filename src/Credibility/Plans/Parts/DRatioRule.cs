namespace Credibility;

internal readonly record struct DRatioPoint(decimal SplitPoint, decimal DRatio);

/// <summary>Where a plan's D-ratios come from when the rates do not settle them.</summary>
internal sealed class DRatioRule(string planName)
{
    public DRatioPoint[] Table { get; init; } = [];

    public ClaimSizes? ClaimSizes { get; init; }

    /// <summary>Multiplies every D-ratio.</summary>
    public decimal? Factor { get; init; }

    /// <summary>Whether the split point may take any value, so that a class's D-ratios are interpolated.</summary>
    public bool Interpolates { get; init; }

    /// <summary>Where the split point moves, a class's single D-ratio can be right at only one size of risk.</summary>
    public bool OverridesSingleRatio { get; init; }

    public bool HasOwnRatios => Table.Length > 0 || ClaimSizes is not null;

    /// <summary>Along the straight line between the two nearest split points; null outside them.</summary>
    public static decimal? Interpolate(DRatioPoint[] points, decimal splitPoint)
    {
        var above = Array.FindIndex(points, point => point.SplitPoint >= splitPoint);
        if (above >= 0 && points[above].SplitPoint == splitPoint)
        {
            return points[above].DRatio;
        }

        if (above <= 0)
        {
            return null;
        }

        var low = points[above - 1];
        var high = points[above];
        var rise = (high.DRatio - low.DRatio) * (splitPoint - low.SplitPoint);
        return low.DRatio + (rise / (high.SplitPoint - low.SplitPoint));
    }

    /// <summary>The plan's own D-ratio under these rules; null where it has none.</summary>
    public decimal? OwnRatio(ClaimRules rules)
    {
        if (rules.SplitPoint is { } splitPoint && Table.Length > 0)
        {
            return Interpolate(Table, splitPoint)
                ?? throw ErrorCode.OutsidePlanTable.Error(
                    $"The split point {splitPoint:N0} is outside the DRatioTable of {planName}. Extend the table."
                );
        }

        return (decimal?)ClaimSizes?.DRatio(rules);
    }
}
