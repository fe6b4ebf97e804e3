namespace Credibility;

/// <summary>Mahler measures each size band on the risks that have every period.</summary>
internal static class CompleteRisks
{
    /// <summary>The bands that have two such risks or more. A risk's size is its total weight.</summary>
    public static List<(SizeBand Band, int[] Risks, int Incomplete)> ByBand(
        Panel panel,
        IEnumerable<double>? edges,
        Work work
    )
    {
        var n = panel.Periods().Length;
        var sizes = new EntityMeans(panel).Weight;
        var bands = new List<(SizeBand, int[], int)>();
        foreach (var band in SizeBand.Between(edges))
        {
            var risks = Enumerable
                .Range(0, panel.EntityCount)
                .Where(risk => sizes[risk] > 0 && band.Holds(sizes[risk]))
                .ToArray();
            var complete = risks.Where(risk => panel.Start[risk + 1] - panel.Start[risk] == n).ToArray();
            if (complete.Length < risks.Length)
            {
                work.Warn(
                    $"Risks of {band}: {risks.Length - complete.Length:N0} left out for lacking one of the {n} periods."
                );
            }

            if (complete.Length >= 2)
            {
                bands.Add((band, complete, risks.Length - complete.Length));
            }
            else if (risks.Length > 0)
            {
                work.Warn($"Risks of {band}: fewer than two have every period, so the band has no result.");
            }
        }

        return bands.Count > 0
            ? bands
            : throw ErrorCode.TooFewEntities.Error(
                $"No band has two risks with all {n} periods. Use fewer periods, or wider bands."
            );
    }
}
