using MathNet.Numerics.LinearAlgebra;

namespace Credibility;

/// <summary>The level of each period, over the level that is forecast for a later one.</summary>
/// <param name="Variance">Of the logarithm of the forecast.</param>
internal sealed record LevelForecast(int[] Periods, double[] Levels, double Variance)
{
    public NamedValues ByPeriod => new(Levels.Select((level, t) => (Invariant($"{Periods[t]}"), level)));

    /// <summary>The panel's losses at the level of the forecast.</summary>
    public Panel Restate(Panel panel)
    {
        var losses = Uninitialized<double>(panel.CellCount);
        for (var cell = 0; cell < losses.Length; cell++)
        {
            losses[cell] = panel.Loss[cell] / Levels[Array.BinarySearch(Periods, panel.Period[cell])];
        }

        return panel.WithLosses(losses);
    }
}

/// <summary>
/// The level that all entities share in each period (Heckman II), and its forecast. Levels are linked through the
/// entities that two periods have in common, so a shift in the mix of entities does not move them.
/// </summary>
internal sealed class PeriodLevels
{
    // Older periods say nothing more about the next, and would make the matrices large.
    private const int Memory = 24;

    private readonly int[] _periods;
    private readonly PeriodLink[] _links;

    public PeriodLevels(Panel panel)
    {
        _periods = panel.Periods();
        _links = PeriodLink.Between(panel, _periods);
    }

    /// <summary>The least distance between two periods: 1 for years that follow each other.</summary>
    public static long Spacing(int[] periods) =>
        periods.Skip(1).Select((period, before) => (long)period - periods[before]).DefaultIfEmpty(1).Min();

    /// <summary>
    /// The level may jump for one period, wander, or trend. Each mix of these is weighted by its likelihood, so a level
    /// that shows no more movement than its sampling error stays flat.
    /// </summary>
    /// <param name="wary">Shrinks the movement by the doubt in the forecast.</param>
    public LevelForecast Forecast(long at, bool wary)
    {
        var count = _periods.Length;
        if (count < 2)
        {
            return new(_periods, Filled(count, 1.0), 0);
        }

        var logs = new double[count];
        for (var t = 1; t < count; t++)
        {
            logs[t] = logs[t - 1] + _links[t].Change;
        }

        var first = Math.Max(count - Memory, 0);
        var paths = Paths(logs, first, at);
        var likeliest = paths.Max(path => path.LogWeight);
        var total = paths.Sum(path => Math.Exp(path.LogWeight - likeliest));
        double Average(Func<LevelPath, double> value) =>
            paths.Sum(path => Math.Exp(path.LogWeight - likeliest) * value(path)) / total;
        double Smoothed(int t) => t < first ? logs[t] : Average(path => path.Logs[t - first]);

        var forecast = Smoothed(count);
        var moves = Enumerable.Range(0, count).Select(t => Smoothed(t) - forecast).ToArray();
        var doubt = Average(path => path.Doubt + Square(path.Logs[count - first] - forecast));
        var kept = wary ? BelievedShare(moves.Average(), doubt) : 1;
        return new(_periods, Array.ConvertAll(moves, move => Math.Exp(kept * move)), doubt);
    }

    /// <summary>
    /// Nothing of a move within two standard errors, and of a larger one all but the share that is doubt.
    /// </summary>
    private static double BelievedShare(double move, double doubt) =>
        Square(move) > 4 * doubt ? 1 - (doubt / Square(move)) : 0;

    private LevelPath[] Paths(double[] logs, int first, long at)
    {
        var last = _periods.Length - 1;
        double spacing = Spacing(_periods);
        double Time(long period) => (period - _periods[first]) / spacing;
        double[] times = [.. _periods.Skip(first).Select(period => Time(period)), Time(at)];

        // A link's error comes from the two periods that it joins.
        double Noise(int t) => (_links[Math.Max(t, 1)].Variance + _links[Math.Min(t + 1, last)].Variance) / 4;
        double[] noise = [.. Enumerable.Range(first, _periods.Length - first).Select(Noise)];
        return LevelPath.All(times, Vector<double>.Build.DenseOfEnumerable(logs.Skip(first)), noise);
    }
}
