using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>The expected loss rate of one class in one state, and its D-ratios by split point.</summary>
internal sealed class ClassRates(ClassRateRow first)
{
    private (decimal SplitPoint, decimal DRatio)[] _bySplitPoint = [];

    public ClassRateRow Row { get; } = first;

    /// <summary>Expected losses per unit of the payroll column.</summary>
    public decimal Rate { get; } = first.PerCapita ? first.Elr : first.Elr / 100;

    public void Add(ClassRateRow row)
    {
        if (row.Elr < 0 || row.DRatio is < 0 or > 1)
        {
            throw ErrorCode.ValueOutOfRange.Error(
                $"Class '{row.Class}' has ELR {row.Elr} and D-ratio {row.DRatio}. An ELR is not negative, and a D-ratio lies between 0 and 1 (write 41% or 0.41).",
                row.Class
            );
        }

        var clash = row.SplitPoint is { } split
            ? _bySplitPoint.Any(point => point.SplitPoint == split && point.DRatio != row.DRatio)
            : row.DRatio != Row.DRatio;
        if (
            clash
            || row.Elr != Row.Elr
            || row.PerCapita != Row.PerCapita
            || (row.SplitPoint is null) != (Row.SplitPoint is null)
        )
        {
            throw ErrorCode.DuplicateRate.Error(
                $"Class '{row.Class}'{(row.State is null ? "" : " in " + row.State)} has two different rates. Keep one row for each class, state and split point.",
                row.Class
            );
        }

        if (row is { SplitPoint: { } at, DRatio: { } ratio })
        {
            _bySplitPoint = [.. _bySplitPoint.Append((at, ratio)).Distinct().OrderBy(point => point.Item1)];
        }
    }

    /// <param name="interpolate">For a split point that takes any value. One from a table must be among the rates.</param>
    public decimal? DRatio(decimal? splitPoint, bool interpolate)
    {
        if (_bySplitPoint.Length == 0)
        {
            return Row.DRatio;
        }

        var ratio =
            splitPoint is { } split && (interpolate || _bySplitPoint.Any(point => point.SplitPoint == split))
                ? DRatios.Interpolate(_bySplitPoint, split)
                : null;
        return ratio
            ?? throw ErrorCode.RateNotFound.Error(
                $"Class '{Row.Class}' has no D-ratio at the split point {splitPoint:N0}. Add it to the rates."
            );
    }
}

/// <summary>Finds the rate of an exposure row by its class and state.</summary>
internal sealed class RateBook
{
    private readonly Exposures _exposures;
    private readonly List<ClassRates>?[] _byClass;
    private readonly string[] _states;

    /// <param name="onFault">Hears of each row that is out of range or at odds with an earlier one. Without it the first is thrown.</param>
    public RateBook(
        IReadOnlyList<ClassRateRow> rows,
        Exposures exposures,
        Action<int, CredibilityException>? onFault = null
    )
    {
        var classes = new Dictionary<string, List<ClassRates>>();
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            classes.TryAdd(ClassCode.Canonical(row.Class), []);
            var states = classes[ClassCode.Canonical(row.Class)];
            if (states.Find(rates => Same(rates.Row.State, row.State)) is not { } found)
            {
                states.Add(found = new(row));
            }

            try
            {
                found.Add(row);
            }
            catch (CredibilityException fault) when (onFault is not null)
            {
                onFault(i, fault);
            }
        }

        _exposures = exposures;
        _byClass = exposures.Class?.PerLabel(code => classes.GetValueOrDefault(ClassCode.Canonical(code))) ?? [];
        _states = exposures.State?.PerLabel(state => state) ?? [];
    }

    /// <summary>The rates of the classes that the exposure has.</summary>
    public IEnumerable<ClassRateRow> InUse => _byClass.SelectMany(states => states ?? []).Select(rates => rates.Row);

    /// <summary>The state's own rate, or else one that names no state. A row with no state takes a class's only rate.</summary>
    [MethodImpl(Hot.Loop)]
    public ClassRates? Find(int row)
    {
        if (_exposures.Class?.Codes[row] is not (>= 0 and var code) || _byClass[code] is not { } candidates)
        {
            return null;
        }

        var state = _exposures.State?.Codes[row] is >= 0 and var own ? _states[own] : null;
        if (state is null && candidates is [var only])
        {
            return only;
        }

        ClassRates? general = null;
        foreach (var rates in candidates)
        {
            if (Same(rates.Row.State, state))
            {
                return rates;
            }

            general = rates.Row.State is null ? rates : general;
        }

        return general;
    }

    private static bool Same(string? a, string? b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);
}
