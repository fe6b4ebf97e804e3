namespace Credibility;

/// <summary>The expected loss rate of one class, for one state and date, with its D-ratios by split point.</summary>
internal sealed class ClassRates(ClassRateRow first)
{
    private DRatioPoint[] _bySplitPoint = [];

    public ClassRateRow Row { get; } = first;

    /// <summary>Expected losses per unit of the payroll column.</summary>
    public decimal PerUnitOfPayroll { get; } = first.PerCapita ? first.Elr : first.Elr / 100;

    /// <summary>Whether the class has one D-ratio, or none, whatever the split point.</summary>
    public bool IsFlat => Row.SplitPoint is null;

    /// <summary>
    /// Adds a row of the same class, state and date. Returns false where it contradicts an earlier one.
    /// </summary>
    public bool TryAdd(ClassRateRow row)
    {
        if (row.Elr != Row.Elr || row.PerCapita != Row.PerCapita || (row.SplitPoint is null) != IsFlat)
        {
            return false;
        }

        if (row.SplitPoint is not { } splitPoint)
        {
            return row.DRatio == Row.DRatio;
        }

        if (_bySplitPoint.Any(point => point.SplitPoint == splitPoint))
        {
            return _bySplitPoint.Any(point => point.SplitPoint == splitPoint && point.DRatio == row.DRatio);
        }

        if (row.DRatio is { } ratio)
        {
            _bySplitPoint = [.. _bySplitPoint.Append(new(splitPoint, ratio)).OrderBy(point => point.SplitPoint)];
        }

        return true;
    }

    /// <param name="interpolate">For a split point that takes any value. One from a table must be in the rates.</param>
    public decimal? DRatio(decimal? splitPoint, bool interpolate)
    {
        if (_bySplitPoint.Length == 0)
        {
            return Row.DRatio;
        }

        var canLookUp = interpolate || _bySplitPoint.Any(point => point.SplitPoint == splitPoint);
        if (splitPoint is { } wanted && canLookUp && DRatioRule.Interpolate(_bySplitPoint, wanted) is { } ratio)
        {
            return ratio;
        }

        throw ErrorCode.RateNotFound.Error(
            $"Class '{Row.Class}' has no D-ratio at the split point {splitPoint:N0}. Add it to the rates."
        );
    }
}
