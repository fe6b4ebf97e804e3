using MathNet.Numerics.Distributions;

namespace Credibility.Tests;

/// <summary>A row with two rating factors and a covariate.</summary>
internal sealed record RatedRow(string Id, int Period, double Weight, double Loss, string Zone, string Use, double Size)
{
    public double TrueMean { get; init; }
}

internal static class RatedBooks
{
    public const double BaseRate = 0.2;
    public const double Slope = 0.3;
    public const double EntityVariance = 0.25;

    // Each averages 1.
    public static readonly double[] Zones = [0.5, 0.8, 1.0, 1.2, 1.5];
    public static readonly double[] Uses = [0.6, 1.0, 1.4];

    /// <summary>
    /// Poisson counts with gamma effects. Use depends on Zone, so that a one-way analysis would be wrong.
    /// </summary>
    public static RatedRow[] Counts(int seed, int entities, int periods = 4, double exposure = 5)
    {
        var random = new Random(seed);
        var rows = new List<RatedRow>();
        for (var entity = 0; entity < entities; entity++)
        {
            var zone = random.Next(Zones.Length);
            var use = random.Next(2) == 0 ? zone / 2 : random.Next(Uses.Length);
            var size = Normal.Sample(random, 0, 1);
            var effect = Gamma.Sample(random, 1 / EntityVariance, 1 / EntityVariance);
            var mean = BaseRate * Zones[zone] * Uses[use] * Math.Exp(Slope * size) * effect;
            var weight = exposure * LogNormal.Sample(random, 0, 0.7);
            for (var period = 1; period <= periods; period++)
            {
                var claims = Poisson.Sample(random, weight * mean);
                rows.Add(
                    new(
                        Invariant($"E{entity}"),
                        period,
                        weight,
                        claims,
                        Invariant($"Z{zone}"),
                        Invariant($"U{use}"),
                        size
                    )
                    {
                        TrueMean = mean,
                    }
                );
            }
        }

        return [.. rows];
    }

    public static Panel WithVariables(IEnumerable<RatedRow> rows) => With(rows, all => new(
                ["Zone", "Use"],
                [Labels(all, row => row.Zone), Labels(all, row => row.Use)],
                ["Size"],
                [
                    [.. all.Select(row => row.Size)],
                ]
            ));

    public static Panel WithZone(IEnumerable<RatedRow> rows) =>
        With(rows, all => new(["Zone"], [Labels(all, row => row.Zone)], [], []));

    public static Panel WithCovariates(IEnumerable<RatedRow> rows, params Func<RatedRow, double>[] covariates) =>
        With(rows, all =>
            new(
                [],
                [],
                [.. covariates.Select((_, i) => Invariant($"X{i}"))],
                [.. covariates.Select(value => all.Select(value).ToArray())]
            )
        );

    private static LabelColumn Labels(RatedRow[] rows, Func<RatedRow, string> label) =>
        LabelColumn.Of(rows.Select(label));

    private static Panel With(IEnumerable<RatedRow> given, Func<RatedRow[], RatingVariables> variables)
    {
        var rows = given.ToArray();
        var columns = new PanelRows(
            rows.Length,
            [Labels(rows, row => row.Id)],
            [.. rows.Select(row => row.Period)],
            [.. rows.Select(row => row.Weight)],
            [
                [.. rows.Select(row => row.Loss)],
            ]
        );
        return PanelBuilder.Build(columns with { Variables = variables(rows) }, new());
    }
}
