namespace Credibility.Reports;

/// <summary>The numerator or the denominator of a mod, as the foot of a worksheet shows it.</summary>
internal sealed record ModLines(string Name, decimal Primary, decimal Stabilizing, decimal Excess)
{
    public decimal Total => Primary + Stabilizing + Excess;

    public static ModLines[] Of(ExperienceWorksheet sheet)
    {
        var actual = sheet.Weights.Ratable(new(sheet.ActualPrimary, sheet.ActualExcess));
        var expected = sheet.Weights.Ratable(new(sheet.ExpectedPrimary, sheet.ExpectedExcess));
        return
        [
            new("Actual", actual.Primary, sheet.StabilizingValue, actual.Excess),
            new("Expected", expected.Primary, sheet.StabilizingValue, expected.Excess),
        ];
    }

    public static string Verdict(ExperienceMod mod) =>
        !mod.Eligible
            ? Invariant($"Mod {mod.Mod}. {mod.Note}")
            : Invariant(
                    $"Mod {mod.Mod} ({mod.RawMod:F4} before {(mod.Capped ? "the cap" : "rounding")}). With no claims it would be {mod.MinimumMod}. {mod.Note}"
                )
                .TrimEnd();
}
