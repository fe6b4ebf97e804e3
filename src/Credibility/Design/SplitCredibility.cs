using MathNet.Numerics.Statistics;

namespace Credibility;

/// <summary>
/// The credibilities that would have predicted primary and excess losses best, for risks of one size (Mahler,
/// Appendices A to C). Nothing is clipped.
/// </summary>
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
    public double? PrimaryCredibility => Solved((PrimaryWithMean * TotalExcess) - (ExcessWithMean * TotalCovariance));

    public double? ExcessCredibility => Solved((ExcessWithMean * TotalPrimary) - (PrimaryWithMean * TotalCovariance));

    /// <summary>For each part alone, without the covariance.</summary>
    public double? BuhlmannPrimaryCredibility => Ratio(BetweenPrimary, TotalPrimary);

    public double? BuhlmannExcessCredibility => Ratio(BetweenExcess, TotalExcess);

    /// <summary>The best excess credibility where the primary one is held at 1.</summary>
    public double? AlternateExcessCredibility =>
        Ratio(BetweenExcess + BetweenCovariance - TotalCovariance, TotalExcess);

    /// <summary>The share of the squared error of the true means that the least squares pair removes.</summary>
    public double? Efficiency => EfficiencyOf(PrimaryCredibility, ExcessCredibility);

    public double? BuhlmannEfficiency => EfficiencyOf(BuhlmannPrimaryCredibility, BuhlmannExcessCredibility);

    public double? AlternateEfficiency => EfficiencyOf(1, AlternateExcessCredibility);

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];

    // The covariance of each part with the risk's true mean.
    private double PrimaryWithMean => BetweenPrimary + BetweenCovariance;

    private double ExcessWithMean => BetweenExcess + BetweenCovariance;

    // Mahler's a, b and r.
    private double TotalPrimary => BetweenPrimary + WithinPrimary;

    private double TotalExcess => BetweenExcess + WithinExcess;

    private double TotalCovariance => BetweenCovariance + WithinCovariance;

    /// <param name="history">Weighted by expected losses, with actual primary and excess losses as its amounts.</param>
    internal static List<SplitCredibility> Measure(Panel history, IEnumerable<double>? edges, Work work)
    {
        var periodCount = history.Periods().Length;
        if (periodCount < 2)
        {
            throw ErrorCode.TooFewPeriods.Error(
                $"The variance within risks needs two periods, and there is {periodCount}."
            );
        }

        var results = new List<SplitCredibility>();
        foreach (var band in CompleteRisks.ByBand(history, edges, work))
        {
            var result = Measure(band, periodCount);
            result.Warn(work, band.Band);
            results.Add(result);
        }

        return results;
    }

    private static SplitCredibility Measure(CompleteRisks band, int periodCount)
    {
        double[] RatiosOf(int amount, int risk) =>
            [.. Enumerable.Range(0, periodCount).Select(period => band.Ratio(amount, risk, period))];

        (double Between, double Within) Covariances(double[][] first, double[][] second)
        {
            var within = Finite(first.Zip(second, ArrayStatistics.Covariance).Average() / periodCount);
            var total = ArrayStatistics.Covariance(
                Array.ConvertAll(first, ArrayStatistics.Mean),
                Array.ConvertAll(second, ArrayStatistics.Mean)
            );
            return (total - within, within);
        }

        var primaryRatios = Array.ConvertAll(band.Risks, risk => RatiosOf(0, risk));
        var excessRatios = Array.ConvertAll(band.Risks, risk => RatiosOf(1, risk));
        var primary = Covariances(primaryRatios, primaryRatios);
        var excess = Covariances(excessRatios, excessRatios);
        var both = Covariances(primaryRatios, excessRatios);
        return new()
        {
            MinExpected = band.Band.Least,
            MaxExpected = band.Band.Most,
            RiskCount = band.Risks.Length,
            IncompleteCount = band.IncompleteCount,
            PeriodCount = periodCount,
            BetweenPrimary = primary.Between,
            BetweenExcess = excess.Between,
            BetweenCovariance = both.Between,
            WithinPrimary = primary.Within,
            WithinExcess = excess.Within,
            WithinCovariance = both.Within,
            Sources = band.Panel.Layout.Sources,
        };
    }

    private void Warn(Work work, SizeBand band)
    {
        if (BetweenCorrelation is > 1 or < -1)
        {
            var estimate = Invariant(
                $"the correlation between true primary and excess means is {BetweenCorrelation:F2}"
            );
            work.Warn($"Risks of {band}: {estimate} as estimated, which is impossible. The band has too little data.");
        }

        double?[] credibilities =
        [
            PrimaryCredibility,
            ExcessCredibility,
            BuhlmannPrimaryCredibility,
            BuhlmannExcessCredibility,
            AlternateExcessCredibility,
        ];
        if (credibilities.Any(credibility => credibility < 0))
        {
            work.Warn($"Risks of {band}: a credibility is negative. It is reported as estimated; a plan would use 0.");
        }
    }

    /// <summary>Primary and excess losses that move as one cannot be given separate credibilities.</summary>
    private double? Solved(double numerator)
    {
        var determinant = (TotalPrimary * TotalExcess) - Square(TotalCovariance);
        return determinant > 1e-12 * TotalPrimary * TotalExcess ? numerator / determinant : null;
    }

    private double? EfficiencyOf(double? primary, double? excess)
    {
        if (primary is not { } zp || excess is not { } zx)
        {
            return null;
        }

        var gained = (2 * zp * PrimaryWithMean) + (2 * zx * ExcessWithMean);
        var noise = (zp * zp * TotalPrimary) + (zx * zx * TotalExcess) + (2 * zp * zx * TotalCovariance);
        return Ratio(gained - noise, PrimaryWithMean + ExcessWithMean);
    }
}
