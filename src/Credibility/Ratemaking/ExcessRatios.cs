namespace Credibility;

/// <summary>Weighs the injury types' claim sizes by each class's estimated frequencies (Couret and Venter).</summary>
internal static class ExcessRatios
{
    /// <returns>A row for each class and retention, class by class.</returns>
    public static List<ExcessRatioRow> Of(
        IReadOnlyList<MultivariateEstimate> estimates,
        IReadOnlyList<SeverityEntry> severities,
        double[] retentions
    )
    {
        var layout = estimates[0].Model.Layout;
        var table = new SeverityTable(severities, layout);
        var layersByGroup = estimates
            .Select(estimate => estimate.Group)
            .Distinct()
            .ToDictionary(
                group => group ?? "",
                group => Array.ConvertAll(retentions, retention => Layer.Of(table.Of(group), retention))
            );

        var rows = new List<ExcessRatioRow>();
        foreach (var riskClass in estimates.GroupBy(estimate => (estimate.Group, estimate.Id)))
        {
            var (group, id) = riskClass.Key;
            var measures = layout.Measures.Select(measure => Single(riskClass, measure, id)).ToArray();
            foreach (var layer in layersByGroup[group ?? ""])
            {
                rows.Add(
                    new()
                    {
                        Id = id,
                        Group = group,
                        Retention = layer.Retention,
                        ExcessRatio = layer.Share([1, .. measures.Select(measure => measure.Estimate)]),
                        GroupExcessRatio = layer.Share([1, .. measures.Select(measure => measure.Complement)]),
                        Sources = layout.Sources,
                    }
                );
            }
        }

        return rows;
    }

    private static MultivariateEstimate Single(IEnumerable<MultivariateEstimate> estimates, string measure, string id)
    {
        var matches = estimates.Where(estimate => estimate.Measure == measure).ToList();
        if (matches.Count != 1)
        {
            throw ErrorCode.InvalidInput.Error(
                $"Class '{id}' needs one estimate of '{measure}'. Pipe in every measure of a class, once.",
                id
            );
        }

        return matches[0];
    }

    /// <summary>Each injury type's mean claim, and the mean of its part above a retention.</summary>
    private sealed record Layer(double Retention, double[] Means, double[] Excesses)
    {
        public static Layer Of(ClaimSizes[] sizes, double retention) =>
            new(
                retention,
                Array.ConvertAll(sizes, each => each.Mean),
                Array.ConvertAll(sizes, each => Math.Max(each.Mean - each.Limited(retention), 0))
            );

        public double Share(double[] frequencies)
        {
            var excess = frequencies.Zip(Excesses, (frequency, amount) => frequency * amount).Sum();
            var total = frequencies.Zip(Means, (frequency, amount) => frequency * amount).Sum();
            return Finite(excess / total);
        }
    }
}
