namespace Credibility;

/// <summary>The figures of a mod that a comparison needs, which a saved mod has too.</summary>
internal sealed record ModFigures(
    string Id,
    decimal Mod,
    double Expected,
    double ExpectedPrimary,
    double Primary,
    double Excess
)
{
    public (double Weighting, double Ballast)? Weights { get; init; }

    public Credibilities Z { get; init; }

    /// <summary>The credibilities at another size, with W and B, or Z, held.</summary>
    public Credibilities At(double expected) =>
        Weights is var (weighting, ballast) ? Credibilities.OfBallast(expected, weighting, ballast) : Z;
}

/// <summary>What both sides were made from. A mod that was read from a file has no run.</summary>
internal sealed record ComparedRatings(IReadOnlyList<InputSource> Sources, IReadOnlyList<RatingRun> Runs);

/// <summary>Why a risk's mod moved. The five parts add up to Change.</summary>
public sealed class ModComparison : ITraceable
{
    private ModComparison(ModFigures? before, ModFigures? after, ComparedRatings ratings)
    {
        Ratings = ratings;
        Id = (before ?? after)!.Id;
        Side =
            before is null ? "DifferenceOnly"
            : after is null ? "ReferenceOnly"
            : "Both";
        (ReferenceMod, DifferenceMod) = (before?.Mod, after?.Mod);
        if (before is null || after is null)
        {
            return;
        }

        double[] steps =
        [
            ModFormula.Smooth(
                before.Expected,
                before.ExpectedPrimary,
                before.At(before.Expected),
                before.Primary,
                before.Excess
            ),
            ModFormula.Smooth(
                after.Expected,
                after.ExpectedPrimary,
                before.At(after.Expected),
                before.Primary,
                before.Excess
            ),
            ModFormula.Smooth(
                after.Expected,
                after.ExpectedPrimary,
                after.At(after.Expected),
                before.Primary,
                before.Excess
            ),
            ModFormula.Smooth(
                after.Expected,
                after.ExpectedPrimary,
                after.At(after.Expected),
                after.Primary,
                before.Excess
            ),
            ModFormula.Smooth(
                after.Expected,
                after.ExpectedPrimary,
                after.At(after.Expected),
                after.Primary,
                after.Excess
            ),
        ];
        decimal Part(int step) => Money.Round(Money.Of(Finite(steps[step] - steps[step - 1])), 12);
        (ExpectedEffect, CredibilityEffect, PrimaryEffect, ExcessEffect) = (Part(1), Part(2), Part(3), Part(4));
    }

    public string Id { get; }

    /// <summary>Both, ReferenceOnly or DifferenceOnly.</summary>
    public string Side { get; }

    public decimal? ReferenceMod { get; }

    public decimal? DifferenceMod { get; }

    public decimal? Change => DifferenceMod - ReferenceMod;

    /// <summary>Of the expected losses and their split, with W and B (or Z) held.</summary>
    public decimal? ExpectedEffect { get; }

    /// <summary>Of W and B (or Z).</summary>
    public decimal? CredibilityEffect { get; }

    public decimal? PrimaryEffect { get; }

    public decimal? ExcessEffect { get; }

    /// <summary>Of caps, eligibility and rounding.</summary>
    public decimal? CapAndRoundingEffect => Change - ExpectedEffect - CredibilityEffect - PrimaryEffect - ExcessEffect;

    IReadOnlyList<InputSource> ITraceable.Sources => Ratings.Sources;

    internal ComparedRatings Ratings { get; }

    internal static IEnumerable<ModComparison> Of(
        IReadOnlyList<ModFigures> reference,
        IReadOnlyList<ModFigures> difference,
        ComparedRatings ratings
    )
    {
        // One mod on each side, and one of them from totals with no Id, is a what-if.
        if (
            reference.Count == 1
            && difference.Count == 1
            && (reference[0].Id.Length == 0 || difference[0].Id.Length == 0)
        )
        {
            return [new(reference[0] with { Id = reference[0].Id + difference[0].Id }, difference[0], ratings)];
        }

        var (before, after) = (ById(reference, "-Reference"), ById(difference, "-Difference"));
        return reference
            .Select(mod => new ModComparison(mod, after.GetValueOrDefault(mod.Id), ratings))
            .Concat(
                difference
                    .Where(mod => !before.ContainsKey(mod.Id))
                    .Select(mod => new ModComparison(null, mod, ratings))
            );
    }

    private static Dictionary<string, ModFigures> ById(IReadOnlyList<ModFigures> mods, string side)
    {
        var byId = new Dictionary<string, ModFigures>(StringComparer.OrdinalIgnoreCase);
        foreach (var mod in mods)
        {
            if (!byId.TryAdd(mod.Id, mod))
            {
                throw ErrorCode.DuplicateId.Error(
                    $"{side} has two mods for '{mod.Id}'. Give one for each risk.",
                    mod.Id
                );
            }

            if (mod.Expected <= 0)
            {
                throw ErrorCode.NoExpectedLosses.Error($"{side} has no expected losses for '{mod.Id}'.", mod.Id);
            }
        }

        return byId;
    }
}
