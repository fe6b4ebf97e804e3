namespace Credibility;

/// <summary>
/// An injury type of the synthetic book. The frequencies follow Couret and Venter's illustration; the severities are
/// invented.
/// </summary>
/// <param name="Code">Its code on a claim.</param>
/// <param name="Frequency">Per temporary total claim, in the middle hazard group.</param>
/// <param name="HazardSensitivity">How strongly its frequency follows the hazard of the group and of the class.</param>
internal sealed record InjuryKind(
    string Name,
    int Code,
    double Frequency,
    double HazardSensitivity,
    LogNormalSizes Sizes
)
{
    public const int MedicalOnlyCode = 6;

    /// <summary>The base type first.</summary>
    public static IReadOnlyList<InjuryKind> All { get; } =
    [
        new("TT", 5, 1, 0, new(11_000, 1.6)),
        new("Fatal", 1, 0.006, 1, new(350_000, 1)),
        new("PT", 2, 0.006, 1, new(700_000, 1.2)),
        new("Major", 3, 0.085, 0.75, new(170_000, 1)),
        new("Minor", 4, 0.37, 0.4, new(38_000, 1.2)),
        new("MedicalOnly", MedicalOnlyCode, 4.3, -0.2, new(1_200, 2)),
    ];
}
