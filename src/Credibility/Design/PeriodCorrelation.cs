namespace Credibility;

/// <summary>
/// How well one period's ratios predict another's. Correlations that fall with the lag show that risks shift (Mahler,
/// Appendix D).
/// </summary>
public sealed class PeriodCorrelation : ITraceable
{
    private PeriodCorrelation() { }

    public double? MinExpected { get; private init; }

    public double? MaxExpected { get; private init; }

    /// <summary>Primary or Excess; Total for an experience table.</summary>
    public string Measure { get; private init; } = "";

    public int Lag { get; private init; }

    /// <summary>The average of Pairs; null where no pair has one.</summary>
    public double? Correlation => Pairs.Count == 0 ? null : Pairs.Values.Average();

    /// <summary>Pearson's correlation across risks, for each pair of periods that far apart.</summary>
    public NamedValues Pairs { get; private init; } = new([]);

    /// <summary>The risks of the band that have every period.</summary>
    public int RiskCount { get; private init; }

    public int IncompleteCount { get; private init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    private IReadOnlyList<InputSource> Sources { get; init; } = [];

    /// <param name="measures">The names of the panel's first amounts.</param>
    internal static List<PeriodCorrelation> Of(Panel panel, string[] measures, IEnumerable<double>? edges, Work work)
    {
        var periods = panel.Periods();
        if (periods.Length < 2)
        {
            throw ErrorCode.TooFewPeriods.Error(
                $"A correlation between periods needs two of them, and there is {periods.Length}."
            );
        }

        var results = new List<PeriodCorrelation>();
        foreach (var band in CompleteRisks.ByBand(panel, edges, work))
        {
            for (var measure = 0; measure < measures.Length; measure++)
            {
                results.AddRange(ByLag(band, periods, measure, measures[measure]));
            }
        }

        return results;
    }

    private static IEnumerable<PeriodCorrelation> ByLag(CompleteRisks band, int[] periods, int measure, string name)
    {
        double[] RatiosIn(int period) => Array.ConvertAll(band.Risks, risk => band.Ratio(measure, risk, period));
        var ratios = Enumerable.Range(0, periods.Length).Select(RatiosIn).ToArray();

        var pairs = new List<(int Lag, string Name, double Correlation)>();
        for (var earlier = 0; earlier < periods.Length; earlier++)
        {
            for (var later = earlier + 1; later < periods.Length; later++)
            {
                var correlation = MathNet.Numerics.Statistics.Correlation.Pearson(ratios[earlier], ratios[later]);
                pairs.Add(
                    (periods[later] - periods[earlier], Invariant($"{periods[earlier]}-{periods[later]}"), correlation)
                );
            }
        }

        foreach (var lag in pairs.GroupBy(pair => pair.Lag).OrderBy(lag => lag.Key))
        {
            // A period in which every risk has the same ratio has no correlation with another.
            var defined = lag.Where(pair => double.IsFinite(pair.Correlation));
            yield return new()
            {
                MinExpected = band.Band.Least,
                MaxExpected = band.Band.Most,
                Measure = name,
                Lag = lag.Key,
                Pairs = new(defined.Select(pair => (pair.Name, pair.Correlation))),
                RiskCount = band.Risks.Length,
                IncompleteCount = band.IncompleteCount,
                Sources = band.Panel.Layout.Sources,
            };
        }
    }
}
