namespace Credibility;

/// <summary>The share of limited losses that is primary.</summary>
public sealed class DRatioRow : ITraceable
{
    internal DRatioRow() { }

    public string? Group { get; internal init; }

    /// <summary>Null under a plan that splits by formula.</summary>
    public decimal? SplitPoint { get; internal init; }

    public double DRatio { get; internal init; }

    public decimal? AccidentLimit { get; internal init; }

    /// <summary>The mean claim, after the accident limit.</summary>
    public double LimitedMean { get; internal init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];
}

public enum SizeFit
{
    Empirical,
    LogNormal,
}

internal static class DRatios
{
    /// <summary>A plan's rules, or none, at each split point that is given.</summary>
    public static ClaimRules[] Rules(RatingPlan? plan, decimal? expected, double[]? splitPoints, decimal? accidentLimit)
    {
        if (plan is null && splitPoints is null)
        {
            throw ErrorCode.InvalidParameter.Error($"Give -SplitPoint or -Plan.");
        }

        var own = plan?.RulesFor(null);
        var varies =
            own is not null
            && (
                own.Table.Has("SplitPoint")
                || own.Table.Has("AccidentLimit")
                || own.Form == PlanForm.Liability
                || (own.Form == PlanForm.Bailey && plan!.SplitPoint is null)
            );
        if (varies && expected is null && (splitPoints is null || own!.Form != PlanForm.Bailey))
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The split or limit of {plan} varies with the size of the risk. Give -Expected."
            );
        }

        var rules = own?.ClaimRules(expected ?? 1) ?? new();
        rules = rules with { AccidentLimit = accidentLimit ?? rules.AccidentLimit };
        return splitPoints is null
            ? [rules]
            : [.. splitPoints.Select(split => rules with { SplitPoint = (decimal)split, MultiSplit = null })];
    }

    public static double Of(ClaimSizes sizes, ClaimRules rules) => Primary(sizes, rules) / Limited(sizes, rules);

    /// <param name="parts">Distributions with the claims that each stands for, such as the medical-only ones at their reduced share.</param>
    public static DRatioRow Row(
        IReadOnlyList<(ClaimSizes Sizes, double Claims, double Share)> parts,
        ClaimRules rules,
        string? group,
        IReadOnlyList<InputSource> sources
    )
    {
        var limited = parts.Sum(part => part.Claims * part.Share * Limited(part.Sizes, rules));
        return new()
        {
            Group = group,
            SplitPoint = rules.SplitPoint,
            AccidentLimit = rules.AccidentLimit,
            DRatio = Ratio(parts.Sum(part => part.Claims * part.Share * Primary(part.Sizes, rules)), limited)
                ?? throw ErrorCode.NoData.Error($"There is no claim above zero."),
            LimitedMean = limited / parts.Sum(part => part.Claims),
            Sources = sources,
        };
    }

    /// <summary>Along the straight line between the two nearest split points; null outside them.</summary>
    public static decimal? Interpolate((decimal SplitPoint, decimal DRatio)[] points, decimal splitPoint)
    {
        var above = Array.FindIndex(points, point => point.SplitPoint >= splitPoint);
        if (above < 0 || points[above].SplitPoint == splitPoint || above == 0)
        {
            return above >= 0 && points[above].SplitPoint == splitPoint ? points[above].DRatio : null;
        }

        var (low, high) = (points[above - 1], points[above]);
        return low.DRatio
            + ((high.DRatio - low.DRatio) * (splitPoint - low.SplitPoint) / (high.SplitPoint - low.SplitPoint));
    }

    private static double Limited(ClaimSizes sizes, ClaimRules rules) =>
        sizes.Limited((double?)rules.AccidentLimit ?? double.PositiveInfinity);

    private static double Primary(ClaimSizes sizes, ClaimRules rules)
    {
        if (rules.MultiSplit is not null || rules.Liability is not null)
        {
            return sizes.Average(size => (double)rules.Split(Money.Of(Math.Min(size, Money.Most))).Primary);
        }

        var top = Math.Min(
            (double?)rules.SplitPoint ?? double.PositiveInfinity,
            (double?)rules.AccidentLimit ?? double.PositiveInfinity
        );
        return sizes.Limited(top) - sizes.Limited(Math.Min((double)rules.Exclusion, top));
    }
}
