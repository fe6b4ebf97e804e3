using MathNet.Numerics.Statistics;

namespace Credibility;

/// <summary>The credibilities that would have predicted primary and excess losses best, for risks of one size (Mahler, Appendices A to C). Nothing is clipped.</summary>
public sealed class SplitCredibility : ITraceable
{
    internal SplitCredibility() { }

    public double? MinExpected { get; internal init; }

    public double? MaxExpected { get; internal init; }

    /// <summary>The risks of the band that have every period.</summary>
    public int RiskCount { get; internal init; }

    /// <summary>The risks of the band that lack a period, and are left out.</summary>
    public int IncompleteCount { get; internal init; }

    public int PeriodCount { get; internal init; }

    public double BetweenPrimary { get; internal init; }

    public double BetweenExcess { get; internal init; }

    public double BetweenCovariance { get; internal init; }

    /// <summary>Like the other within figures, it is already divided by the number of periods.</summary>
    public double WithinPrimary { get; internal init; }

    public double WithinExcess { get; internal init; }

    public double WithinCovariance { get; internal init; }

    public double? BetweenCorrelation =>
        BetweenPrimary > 0 && BetweenExcess > 0 ? BetweenCovariance / Math.Sqrt(BetweenPrimary * BetweenExcess) : null;

    public double? WithinCorrelation => Ratio(WithinCovariance, Math.Sqrt(WithinPrimary * WithinExcess));

    /// <summary>By least squares, with the covariance of primary and excess losses.</summary>
    public double? PrimaryCredibility =>
        Solved(((BetweenPrimary + BetweenCovariance) * B) - ((BetweenExcess + BetweenCovariance) * R));

    public double? ExcessCredibility =>
        Solved(((BetweenExcess + BetweenCovariance) * A) - ((BetweenPrimary + BetweenCovariance) * R));

    /// <summary>For each part alone, without the covariance.</summary>
    public double? BuhlmannPrimaryCredibility => Ratio(BetweenPrimary, A);

    public double? BuhlmannExcessCredibility => Ratio(BetweenExcess, B);

    /// <summary>The best excess credibility where the primary one is held at 1.</summary>
    public double? AlternateExcessCredibility => Ratio(BetweenExcess + BetweenCovariance - R, B);

    /// <summary>The share of the squared error of the true means that the least squares pair removes.</summary>
    public double? Efficiency => EfficiencyOf(PrimaryCredibility, ExcessCredibility);

    public double? BuhlmannEfficiency => EfficiencyOf(BuhlmannPrimaryCredibility, BuhlmannExcessCredibility);

    public double? AlternateEfficiency => EfficiencyOf(1, AlternateExcessCredibility);

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];

    // Mahler's total variances and covariance.
    private double A => BetweenPrimary + WithinPrimary;

    private double B => BetweenExcess + WithinExcess;

    private double R => BetweenCovariance + WithinCovariance;

    /// <param name="history">Weighted by expected losses, with actual primary and excess losses as its first two amounts.</param>
    internal static IEnumerable<SplitCredibility> Measure(Panel history, IEnumerable<double>? edges, Work work)
    {
        var n = history.Periods().Length;
        if (n < 2)
        {
            throw ErrorCode.TooFewPeriods.Error($"The variance within risks needs two periods, and there is {n}.");
        }

        foreach (var (band, risks, incomplete) in CompleteRisks.ByBand(history, edges, work))
        {
            var result = Measure(history, risks, n, band, incomplete);
            result.Warn(work, band);
            yield return result;
        }
    }

    private static SplitCredibility Measure(Panel history, int[] risks, int n, SizeBand band, int incomplete)
    {
        double[][] Ratios(int amount) =>
            [
                .. risks.Select(risk =>
                    Enumerable
                        .Range(history.Start[risk], n)
                        .Select(cell => history.Values[amount][cell] / history.Weight[cell])
                        .ToArray()
                ),
            ];
        (double Between, double Within) Components(double[][] u, double[][] v)
        {
            var within = Finite(u.Zip(v, ArrayStatistics.Covariance).Average() / n);
            return (
                ArrayStatistics.Covariance([.. u.Select(ArrayStatistics.Mean)], [.. v.Select(ArrayStatistics.Mean)])
                    - within,
                within
            );
        }

        var (p, x) = (Ratios(0), Ratios(1));
        var (primary, excess, both) = (Components(p, p), Components(x, x), Components(p, x));
        return new()
        {
            MinExpected = band.Least,
            MaxExpected = band.Most,
            RiskCount = risks.Length,
            IncompleteCount = incomplete,
            PeriodCount = n,
            BetweenPrimary = primary.Between,
            BetweenExcess = excess.Between,
            BetweenCovariance = both.Between,
            WithinPrimary = primary.Within,
            WithinExcess = excess.Within,
            WithinCovariance = both.Within,
            Sources = history.Layout.Sources,
        };
    }

    private void Warn(Work work, SizeBand band)
    {
        if (BetweenCorrelation is > 1 or < -1)
        {
            work.Warn(
                $"Risks of {band}: the correlation between true primary and excess means is estimated at {BetweenCorrelation:F2}, which is impossible. The band has too little data."
            );
        }

        if (
            PrimaryCredibility < 0
            || ExcessCredibility < 0
            || BuhlmannPrimaryCredibility < 0
            || BuhlmannExcessCredibility < 0
            || AlternateExcessCredibility < 0
        )
        {
            work.Warn($"Risks of {band}: a credibility is negative. It is reported as estimated; a plan would use 0.");
        }
    }

    // Primary and excess losses that move as one cannot be given separate credibilities.
    private double? Solved(double numerator) =>
        (A * B) - (R * R) > 1e-12 * A * B ? numerator / ((A * B) - (R * R)) : null;

    private double? EfficiencyOf(double? primary, double? excess) =>
        primary is { } p && excess is { } x
            ? Ratio(
                (2 * p * (BetweenPrimary + BetweenCovariance))
                    + (2 * x * (BetweenExcess + BetweenCovariance))
                    - (p * p * A)
                    - (x * x * B)
                    - (2 * p * x * R),
                BetweenPrimary + BetweenExcess + (2 * BetweenCovariance)
            )
            : null;
}
