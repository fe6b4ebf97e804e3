namespace Credibility;

/// <summary>The share of a class's loss that lies above a retention, from its mix of injury types.</summary>
public sealed class ExcessRatioRow : ITraceable
{
    private ExcessRatioRow() { }

    public string Id { get; private init; } = "";

    public string? Group { get; private init; }

    public double Retention { get; private init; }

    public double ExcessRatio { get; private init; }

    /// <summary>The same for the group's mean frequencies: what the class would get without credibility.</summary>
    public double GroupExcessRatio { get; private init; }

    public double? Relativity => Ratio(ExcessRatio, GroupExcessRatio);

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    private IReadOnlyList<InputSource> Sources { get; init; } = [];

    /// <param name="severities">By measure, with the base type under the name of the fit's weight, or Base.</param>
    internal static IEnumerable<ExcessRatioRow> Of(
        IReadOnlyList<MultivariateEstimate> estimates,
        IReadOnlyDictionary<string, ClaimSizes> severities,
        double[] retentions
    )
    {
        var layout = estimates[0].Model.Layout;
        string[] types =
        [
            severities.ContainsKey(layout.Weight!) || !severities.ContainsKey("Base") ? layout.Weight! : "Base",
            .. layout.Measures,
        ];
        if (types.Any(type => !severities.ContainsKey(type)) || severities.Count != types.Length)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"-Severity needs a distribution for each of {Listed(types, 20)}, and for nothing else. It has {Listed(severities.Keys, 20)}."
            );
        }

        var means = types.Select(type => severities[type].Mean).ToArray();
        var excesses = retentions
            .Select(retention =>
                types.Select((type, j) => Math.Max(means[j] - severities[type].Limited(retention), 0)).ToArray()
            )
            .ToArray();
        foreach (var entity in estimates.GroupBy(estimate => (estimate.Group, estimate.Id)))
        {
            var vector = layout
                .Measures.Select(measure =>
                    entity.Where(estimate => estimate.Measure == measure).ToList() is [var only]
                        ? only
                        : throw ErrorCode.InvalidInput.Error(
                            $"Class '{entity.Key.Id}' needs one estimate of '{measure}'. Pipe in every measure of a class, once.",
                            entity.Key.Id
                        )
                )
                .ToArray();

            double Share(double[] excess, Func<CredibilityEstimate, double> frequency)
            {
                double[] frequencies = [1, .. vector.Select(frequency)];
                return Finite(
                    frequencies.Zip(excess, (f, above) => f * above).Sum()
                        / frequencies.Zip(means, (f, mean) => f * mean).Sum()
                );
            }

            for (var r = 0; r < retentions.Length; r++)
            {
                yield return new()
                {
                    Id = entity.Key.Id,
                    Group = entity.Key.Group,
                    Retention = retentions[r],
                    ExcessRatio = Share(excesses[r], estimate => estimate.Estimate),
                    GroupExcessRatio = Share(excesses[r], estimate => estimate.Complement),
                    Sources = layout.Sources,
                };
            }
        }
    }
}
