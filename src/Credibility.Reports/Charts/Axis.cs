using System.Globalization;

namespace Credibility.Reports;

/// <summary>An axis, fitted to its values.</summary>
/// <param name="Place">Where a value lies along the axis, from 0 to 1.</param>
internal sealed record Scale(Func<double, double> Place, List<(double At, string Label)> Ticks);

/// <summary>An axis: linear, logarithmic, or of categories at 0, 1, 2 and so on.</summary>
internal sealed record Axis(string Title)
{
    /// <summary>Keeps a value that is on a tick, but for rounding error, from adding another tick.</summary>
    private const double Tolerance = 1e-9;

    private static readonly double[] RoundFactors = [1, 2, 5, 10];

    public bool IsLog { get; init; }

    public string[]? Categories { get; init; }

    /// <summary>The axis reaches down at least to this.</summary>
    public double? Least { get; init; }

    /// <summary>The axis reaches up at least to this.</summary>
    public double? Reach { get; init; }

    /// <summary>Values above this are drawn at it.</summary>
    public double? Most { get; init; }

    /// <summary>Whether the ticks are whole numbers.</summary>
    public bool Whole { get; init; }

    public static Axis Log(string title) => new(title) { IsLog = true };

    public static Axis Share(string title) => new(title) { Least = 0, Most = 1 };

    public static Axis Of(string title, string[] categories) => new(title) { Categories = categories };

    /// <summary>The least of 1, 2 and 5 times a power of ten that is no smaller.</summary>
    public static double Step(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * RoundFactors.First(factor => factor * power >= least * (1 - Tolerance));
    }

    public Scale Fit(IReadOnlyCollection<double> values)
    {
        if (Categories is { } names)
        {
            return new(value => (value + 0.5) / names.Length, [.. names.Select((name, i) => ((double)i, name))]);
        }

        var shown = values.DefaultIfEmpty(1).ToList();
        var low = Math.Min(shown.Min(), Least ?? double.MaxValue);
        var high = Most ?? Math.Max(shown.Max(), Reach ?? double.MinValue);
        return IsLog ? FitLog(low, high) : FitLinear(low, high);
    }

    private static Scale FitLog(double low, double high)
    {
        const double MostTicks = 7;
        var firstPower = Math.Floor(Math.Log10(low));
        var lastPower = Math.Floor(Math.Log10(high) - Tolerance) + 1;
        var decades = Math.Max(lastPower - firstPower, 1);
        var decadesPerTick = (int)Math.Ceiling(decades / MostTicks);

        var ticks = new List<(double, string)>();
        for (var decade = 0; decade <= decades; decade += decadesPerTick)
        {
            var at = Math.Pow(10, firstPower + decade);
            ticks.Add((at, Label(at, at)));
        }

        return new(value => (Math.Log10(value) - firstPower) / decades, ticks);
    }

    private static string Label(double value, double step)
    {
        if (value == 0)
        {
            return "0";
        }

        var (unit, suffix) = step switch
        {
            >= 1e9 => (1e9, "B"),
            >= 1e6 => (1e6, "M"),
            >= 1e3 => (1e3, "k"),
            _ => (1, ""),
        };
        var decimals = Math.Clamp(-(int)Math.Floor(Math.Log10(step / unit) + Tolerance), 0, 12);
        return (value / unit).ToString(Invariant($"N{decimals}"), CultureInfo.InvariantCulture) + suffix;
    }

    private Scale FitLinear(double low, double high)
    {
        const double MostSteps = 6;
        var areAllEqual = high - low <= Tolerance * Math.Abs(high);
        var span = areAllEqual ? Math.Max(Math.Abs(high), 1) : high - low;
        var step = Math.Max(Step(span / MostSteps), Whole ? 1 : 0);
        var firstStep = Math.Floor((low / step) + Tolerance);
        var lastStep = Math.Ceiling((high / step) - Tolerance);
        var steps = Math.Max((int)(lastStep - firstStep), 1);

        var ticks = Enumerable.Range(0, steps + 1).Select(i => (firstStep + i) * step);
        return new(
            value => ((Math.Min(value, Most ?? value) / step) - firstStep) / steps,
            [.. ticks.Select(at => (at, Label(at, step)))]
        );
    }
}
