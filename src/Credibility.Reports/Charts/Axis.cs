namespace Credibility.Reports;

/// <summary>A scale: linear, logarithmic, or of categories at 0, 1, 2 and so on.</summary>
internal sealed record Axis(string Title)
{
    public bool IsLog { get; init; }

    public string[]? Categories { get; init; }

    public double? Least { get; init; }

    /// <summary>Values above this are drawn at it.</summary>
    public double? Most { get; init; }

    public bool Whole { get; init; }

    public static Axis Log(string title) => new(title) { IsLog = true };

    public static Axis Share(string title) => new(title) { Least = 0, Most = 1 };

    public static Axis Of(string title, string[] categories) => new(title) { Categories = categories };

    /// <summary>The least of 1, 2 and 5 times a power of ten that is no smaller.</summary>
    public static double Step(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * ((double[])[1, 2, 5, 10]).First(factor => factor * power >= least * (1 - 1e-9));
    }

    /// <returns>Where a value lies from 0 to 1, and the ticks.</returns>
    public (Func<double, double> Place, List<(double At, string Label)> Ticks) Fit(IReadOnlyCollection<double> values)
    {
        if (Categories is { } names)
        {
            return (value => (value + 0.5) / names.Length, [.. names.Select((name, i) => ((double)i, name))]);
        }

        var (low, high) =
            values.Count == 0 ? (1, 1) : (Math.Min(values.Min(), Least ?? double.MaxValue), Most ?? values.Max());
        if (IsLog)
        {
            var (from, to) = (Math.Floor(Math.Log10(low)), Math.Floor(Math.Log10(high) - 1e-9) + 1);
            to = Math.Max(to, from + 1);
            var every = (int)Math.Ceiling((to - from) / 7);
            var powers = Enumerable
                .Range(0, (int)(to - from) + 1)
                .Where(i => i % every == 0)
                .Select(i => Math.Pow(10, from + i));
            return (
                value => (Math.Log10(value) - from) / (to - from),
                [.. powers.Select(power => (power, Label(power, power)))]
            );
        }

        var span = high - low > 1e-9 * Math.Abs(high) ? high - low : Math.Max(Math.Abs(high), 1);
        var step = Math.Max(Step(span / 6), Whole ? 1 : 0);
        var first = Math.Floor((low / step) + 1e-9);
        var count = Math.Max((int)(Math.Ceiling((high / step) - 1e-9) - first), 1);
        return (
            value => ((Math.Min(value, Most ?? value) / step) - first) / count,
            [.. Enumerable.Range(0, count + 1).Select(i => ((first + i) * step, Label((first + i) * step, step)))]
        );
    }

    private static string Label(double value, double step)
    {
        var (unit, suffix) =
            step >= 1e9 ? (1e9, "B")
            : step >= 1e6 ? (1e6, "M")
            : step >= 1e3 ? (1e3, "k")
            : (1, "");
        var decimals = Math.Clamp(-(int)Math.Floor(Math.Log10(step / unit) + 1e-9), 0, 12);
        return value == 0
            ? "0"
            : (value / unit).ToString(Invariant($"N{decimals}"), System.Globalization.CultureInfo.InvariantCulture)
                + suffix;
    }
}
