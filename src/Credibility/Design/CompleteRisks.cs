namespace Credibility;

/// <summary>The risks of one size band that have every period, on which Mahler measures the band.</summary>
/// <param name="IncompleteCount">The band's other risks, which are left out.</param>
internal sealed record CompleteRisks(Panel Panel, SizeBand Band, int[] Risks, int IncompleteCount)
{
    /// <summary>The bands that have two such risks or more. A risk's size is its total weight.</summary>
    public static List<CompleteRisks> ByBand(Panel panel, IEnumerable<double>? edges, Work work)
    {
        var periodCount = panel.Periods().Length;
        var sizes = new EntityMeans(panel).Weight;
        var bands = new List<CompleteRisks>();
        foreach (var band in SizeBand.Between(edges))
        {
            var risks = Enumerable
                .Range(0, panel.EntityCount)
                .Where(risk => sizes[risk] > 0 && band.Holds(sizes[risk]))
                .ToArray();
            var complete = Array.FindAll(risks, risk => panel.Start[risk + 1] - panel.Start[risk] == periodCount);
            var incompleteCount = risks.Length - complete.Length;
            if (incompleteCount > 0)
            {
                work.Warn(
                    $"Risks of {band}: {incompleteCount:N0} left out for lacking one of the {periodCount} periods."
                );
            }

            if (complete.Length >= 2)
            {
                bands.Add(new(panel, band, complete, incompleteCount));
            }
            else if (risks.Length > 0)
            {
                work.Warn($"Risks of {band}: fewer than two have every period, so the band has no result.");
            }
        }

        if (bands.Count == 0)
        {
            throw ErrorCode.TooFewEntities.Error(
                $"No band has two risks with all {periodCount} periods. Use fewer periods, or wider bands."
            );
        }

        return bands;
    }

    /// <summary>One of the panel's amounts over its weight.</summary>
    /// <param name="period">Counted from 0.</param>
    public double Ratio(int amount, int risk, int period)
    {
        var cell = Panel.Start[risk] + period;
        return Panel.Values[amount][cell] / Panel.Weight[cell];
    }
}
