namespace Credibility;

/// <summary>How well one period's ratios foretell another's. Correlations that fall with the lag show that risks shift (Mahler, Appendix D).</summary>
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
        var pairs = periods
            .SelectMany((from, i) => periods.Select((to, j) => (Lag: to - from, From: i, To: j)))
            .Where(pair => pair.Lag > 0)
            .OrderBy(pair => pair.Lag)
            .ToLookup(pair => pair.Lag);
        if (pairs.Count == 0)
        {
            throw ErrorCode.TooFewPeriods.Error(
                $"A correlation between periods needs two of them, and there is {periods.Length}."
            );
        }

        var results = new List<PeriodCorrelation>();
        foreach (var (band, risks, incomplete) in CompleteRisks.ByBand(panel, edges, work))
        {
            for (var measure = 0; measure < measures.Length; measure++)
            {
                var ratios = periods
                    .Select(
                        (_, t) =>
                            risks
                                .Select(risk =>
                                    panel.Values[measure][panel.Start[risk] + t] / panel.Weight[panel.Start[risk] + t]
                                )
                                .ToArray()
                    )
                    .ToArray();
                results.AddRange(
                    pairs.Select(lag => new PeriodCorrelation
                    {
                        MinExpected = band.Least,
                        MaxExpected = band.Most,
                        Measure = measures[measure],
                        Lag = lag.Key,
                        Pairs = new(
                            lag.Select(pair =>
                                    (
                                        Invariant($"{periods[pair.From]}-{periods[pair.To]}"),
                                        MathNet.Numerics.Statistics.Correlation.Pearson(
                                            ratios[pair.From],
                                            ratios[pair.To]
                                        )
                                    )
                                )
                                .Where(pair => double.IsFinite(pair.Item2))
                        ),
                        RiskCount = risks.Length,
                        IncompleteCount = incomplete,
                        Sources = panel.Layout.Sources,
                    })
                );
            }
        }

        return results;
    }
}
