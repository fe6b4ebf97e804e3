namespace Credibility;

public enum Estimator
{
    Unbiased,
    Iterative,
}

public enum Correction
{
    None,
    Iso,
}

internal sealed record BuhlmannStraubOptions
{
    public Estimator Estimator { get; init; }

    public Correction Correction { get; init; }

    public double? K { get; init; }

    public double? Mean { get; init; }

    public double Decay { get; init; } = 1;

    public double VarianceFloor { get; init; }
}

/// <summary>Bühlmann and Straub (1970), as Meyers sets it out for class ratemaking.</summary>
internal static class BuhlmannStraub
{
    public static Fit Fit(Panel panel, BuhlmannStraubOptions options, Work work)
    {
        var means = new EntityMeans(panel);
        var spread = OneWay.Of(means.Weight, means.Mean);
        var shifting = options.Decay != 1 || options.VarianceFloor != 0;
        CheckCorrection(options.Correction, means.Count, shifting);

        var within = options.K is null ? means.RequireVariances(", or give -K") : means.Within;
        var between =
            options.K is { } given ? (given > 0 ? within / given : null)
            : options.Estimator == Estimator.Iterative ? spread.Iterate(means.Weight, means.Mean, within!.Value, work)
            : spread.Between(within!.Value);
        var k = options.K ?? OneWay.K(within!.Value, between!.Value);
        var f = within is { } s2
            ? Ratio(spread.Squares, (means.Count - 1) * s2) ?? (spread.Squares > 0 ? double.PositiveInfinity : null)
            : null;
        if (options.K is null && between <= 0)
        {
            WarnOfNoCredibility(work, between.Value, f);
        }

        BuhlmannStraubModel Model(double mean) =>
            new(panel.Layout, panel.Group(0))
            {
                EntityCount = means.Count,
                TotalWeight = means.TotalWeight,
                Mean = Finite(mean),
                WithinVariance = within,
                BetweenVariance = between,
                K = k,
                Estimator = options.K is null ? options.Estimator.ToString() : "Given",
                Correction = options.Correction,
                Decay = options.Decay,
                VarianceFloor = options.VarianceFloor,
                F = f,
                WithinDegrees = means.Degrees,
            };

        return shifting
            ? ShiftingRisk.Fit(panel, means, new(k, options.Decay, options.VarianceFloor), options.Mean, Model)
            : Static(panel, means, k, options, Model);
    }

    /// <summary>The ISO Credibility Subcommittee's correction for the bias of an estimated Z.</summary>
    public static double IsoCredibility(double z, int entityCount) => ((z * (entityCount - 3)) + 3) / entityCount;

    private static Fit Static(
        Panel panel,
        EntityMeans means,
        double k,
        BuhlmannStraubOptions options,
        Func<double, CredibilityModel> describe
    )
    {
        // The mean keeps the uncorrected Z, since only that balances.
        var (collective, total) = OneWay.Average(means.Weight, means.Mean, k);
        var model = describe(options.Mean ?? collective);
        var between = model.BetweenVariance is { } a ? Math.Max(a, 0) : (double?)null;
        var meanVariance =
            options.Mean is not null ? 0
            : double.IsPositiveInfinity(k) ? model.WithinVariance / total
            : between / total;
        return new(model, entity =>
        {
            var weight = means.Weight[entity];
            var plain = OneWay.Credibility(weight, k);
            var z = options.Correction == Correction.Iso && plain > 0 ? IsoCredibility(plain, means.Count) : plain;
            var variance =
                plain == 1
                    ? model.WithinVariance / weight
                    : (between * (1 - plain)) + (Square(1 - plain) * meanVariance);
            return new(model)
            {
                Id = panel.Id(entity),
                Weight = weight,
                Observed = means.Observed(entity),
                Z = z,
                Complement = model.Mean,
                Estimate = model.Mean + (z * (means.Mean[entity] - model.Mean)),
                StandardError = variance is { } v ? Math.Sqrt(v) : null,
            };
        });
    }

    private static void CheckCorrection(Correction correction, int entityCount, bool shifting)
    {
        if (correction == Correction.Iso && shifting)
        {
            throw ErrorCode.InvalidParameter.Error(
                $"The ISO correction is derived for risks that do not shift. Leave out -Correction, or -Decay and -VarianceFloor."
            );
        }

        if (correction == Correction.Iso && entityCount <= 3)
        {
            throw ErrorCode.TooFewEntities.Error(
                $"The ISO correction needs more than 3 entities, and there are {entityCount}. Leave out -Correction."
            );
        }
    }

    private static void WarnOfNoCredibility(Work work, double between, double? f)
    {
        if (f is null)
        {
            work.Warn($"Every ratio is the same, so the entities cannot be told apart: every Z is 0.");
        }
        else
        {
            work.Warn(
                $"The between variance is not positive ({between:G4}; F = {f:G3}): the entities differ no more than chance explains, so every Z is 0 and every estimate is the mean. Capping large claims, or tuning K with Optimize-Credibility, may help."
            );
        }
    }
}
