namespace Credibility;

/// <summary>Why a risk's mod moved. The five parts add up to Change.</summary>
public sealed class ModComparison : ITraceable
{
    private ModComparison(ModFigures? before, ModFigures? after, ComparedRatings ratings)
    {
        Ratings = ratings;
        Before = before;
        After = after;
        if (before is null || after is null)
        {
            return;
        }

        var newExpected = before with { Expected = after.Expected, ExpectedPrimary = after.ExpectedPrimary };
        var newCredibility = after with { Primary = before.Primary, Excess = before.Excess };
        var newPrimary = after with { Excess = before.Excess };
        ExpectedEffect = Effect(before, newExpected);
        CredibilityEffect = Effect(newExpected, newCredibility);
        PrimaryEffect = Effect(newCredibility, newPrimary);
        ExcessEffect = Effect(newPrimary, after);
    }

    public string Id => (Before ?? After)?.Id ?? "";

    /// <summary>Both, ReferenceOnly or DifferenceOnly.</summary>
    public string Side =>
        (Before, After) switch
        {
            (null, _) => "DifferenceOnly",
            (_, null) => "ReferenceOnly",
            _ => "Both",
        };

    public decimal? ReferenceMod => Before?.Mod;

    public decimal? DifferenceMod => After?.Mod;

    public decimal? Change => DifferenceMod - ReferenceMod;

    /// <summary>Of the expected losses and their split, with W and B (or Z) held.</summary>
    public decimal? ExpectedEffect { get; }

    /// <summary>Of W and B (or Z).</summary>
    public decimal? CredibilityEffect { get; }

    public decimal? PrimaryEffect { get; }

    public decimal? ExcessEffect { get; }

    /// <summary>Of caps, eligibility and rounding.</summary>
    public decimal? CapAndRoundingEffect => Change - ExpectedEffect - CredibilityEffect - PrimaryEffect - ExcessEffect;

    public string? State => After?.State ?? Before?.State;

    /// <summary>That of the later mod, or else of the earlier one.</summary>
    public decimal? ManualPremium => After?.ManualPremium ?? Before?.ManualPremium;

    /// <summary>Change times ManualPremium.</summary>
    public decimal? PremiumChange => Change * ManualPremium is { } change ? Money.Round(change, 2) : null;

    IReadOnlyList<InputSource> ITraceable.Sources => Ratings.Sources;

    internal ComparedRatings Ratings { get; }

    internal ModFigures? Before { get; }

    internal ModFigures? After { get; }

    /// <summary>Whether it checks an issued worksheet, and so is no change over time.</summary>
    internal bool ChecksIssued => Before?.IsIssued == true || After?.IsIssued == true;

    /// <summary>The expected losses by which its size is judged.</summary>
    internal double Size => (Before ?? After)?.Expected ?? 0;

    internal static List<ModComparison> Of(
        IReadOnlyList<ModFigures> reference,
        IReadOnlyList<ModFigures> difference,
        ComparedRatings ratings
    ) => RiskPairs.Of(reference, difference).ConvertAll(pair => new ModComparison(pair.Before, pair.After, ratings));

    private static decimal Effect(ModFigures from, ModFigures to) =>
        Money.Round(Money.Of(Finite(to.Smooth() - from.Smooth())), 12);
}
