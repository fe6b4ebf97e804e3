namespace Credibility;

/// <summary>An estimate or a mod, as the tests of accuracy see it.</summary>
/// <param name="Path">The group, if any, the parents and the Id.</param>
/// <param name="Relativity">What the quintiles test sorts by.</param>
/// <param name="Rate">The expected loss per unit of held-out weight.</param>
/// <param name="Raw">The relativity that full credibility would have given, where it is known.</param>
internal sealed record Prediction(
    string[] Path,
    double Relativity,
    double Rate,
    double? Raw,
    double Size,
    string? Group = null,
    string? Measure = null
)
{
    // Where the mean is zero no relativity is defined, and every entity stands at the mean.
    public static Prediction Of(CredibilityEstimate estimate) =>
        new(
            estimate.Group is null
                ? [.. estimate.Parents, estimate.Id]
                : [estimate.Group, .. estimate.Parents, estimate.Id],
            estimate.Relativity ?? 1,
            estimate.Estimate,
            Ratio(estimate.Observed ?? estimate.Complement, estimate.Model.Mean) ?? 1,
            estimate.Weight,
            estimate.Group,
            (estimate as MultivariateEstimate)?.Measure
        );

    public static Prediction Of(ExperienceMod mod) =>
        new(
            [mod.Id ?? ""],
            (double)mod.Mod,
            (double)mod.Mod,
            (double)(mod.ActualPrimary + mod.ActualExcess) / (double)mod.Expected,
            (double)mod.Expected
        );
}
