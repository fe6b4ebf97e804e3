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

    /// <summary>What the three parts are called. A plan that has no use for the last has no name for it.</summary>
    public static (string Primary, string Stabilizing, string? Excess) Headers(ExperienceMod mod)
    {
        if (ModFormats.HasFullPrimaryCredibility(mod))
        {
            return ("Primary", "Expected excess", null);
        }

        return mod.Ballast is null
            ? ("Credible primary", "Expected, not credible", "Credible excess")
            : ("Primary", "Stabilizing value", "Ratable excess");
    }

    /// <summary>The plan's values for this risk, in the plan's own terms.</summary>
    /// <param name="show">Writes a number in a format.</param>
    public static IEnumerable<(string Name, string Value)> Values(
        ExperienceWorksheet sheet,
        Func<IFormattable, string, string> show
    )
    {
        var terms = sheet.Run.Plan.Terms;
        var amount = ModFormats.Amount(sheet);
        var isOneState = sheet.ClassLines.All(line => !line.Counts || line.Rules == sheet.Rules);
        var claims = sheet.HasLines && isOneState ? sheet.Rules.Claims.RulesAt(sheet.Size) : null;
        var hasWeights = !ModFormats.HasFullPrimaryCredibility(sheet);
        var hasCredibilities = sheet.Ballast is null;
        (string Name, IFormattable? Value, string Format)[] values =
        [
            (terms.SplitPoint, claims?.SplitPoint, NumberFormats.Whole),
            (terms.AccidentLimit, claims?.AccidentLimit, NumberFormats.Whole),
            ("Expected losses", sheet.Size == sheet.Expected ? null : sheet.Size, amount),
            ("Expected limited losses", sheet.Size == sheet.Expected ? null : sheet.Expected, amount),
            ("Expected excess", sheet.ExpectedExcess == 0 ? null : sheet.ExpectedExcess, amount),
            ("Weighting", hasWeights ? sheet.Weighting : null, ModFormats.Rate),
            ("Ballast", hasWeights ? sheet.Ballast : null, NumberFormats.Whole),
            ("Primary credibility", hasCredibilities ? sheet.PrimaryCredibility : null, ModFormats.Rate),
            ("Excess credibility", hasCredibilities ? sheet.ExcessCredibility : null, ModFormats.Rate),
            ("ARAP factor", sheet.Arap, "0.00"),
        ];
        foreach (var (name, value, format) in values)
        {
            if (value is not null)
            {
                yield return (name, show(value, format));
            }
        }
    }

    public static string Verdict(ExperienceMod mod)
    {
        var issued = Invariant($"{mod.Run.Plan.Terms.Mod} {mod.Mod}");
        if (!mod.Eligible)
        {
            return $"{issued}. {mod.Note}";
        }

        var step = mod.CappedBy is { } cap ? "the " + cap.Name : "rounding";
        var digits = NumberFormats.WithDecimals(Math.Max(4, mod.Rules.ModDecimals + 2));
        var lossFree = Invariant($"With no claims it would be {mod.MinimumMod}.");
        return $"{issued} ({CellValue.Text(mod.RawMod, digits)} before {step}). {lossFree} {mod.Note}".TrimEnd();
    }
}
