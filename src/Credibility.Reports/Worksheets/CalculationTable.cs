namespace Credibility.Reports;

/// <summary>The foot of a worksheet: the plan's values, the mod's numerator and denominator, and the result.</summary>
internal static class CalculationTable
{
    public static ExhibitTable Of(ExperienceWorksheet sheet)
    {
        var amount = ModFormats.Amount(sheet);
        var terms = ModShape.Of(sheet).Terms(sheet).ToList();
        Side[] sides = [new("Actual", term => term.Actual), new("Expected", term => term.Expected)];
        var table = new ExhibitTable<Side>("Calculation", sides) { Title = "Calculation" };
        table.Column("Losses", side => side.Name);
        terms.ForEach(term => table.Column(term.Name, side => side.Of(term), term.Name, amount));
        table.Column("Total", side => terms.Sum(side.Of), format: amount);
        return table;
    }

    /// <summary>The plan's values for this risk and its actual losses, in the plan's own terms.</summary>
    /// <param name="show">Writes a number in a format.</param>
    public static IEnumerable<string> Figures(ExperienceWorksheet sheet, Func<IFormattable?, string, string> show)
    {
        var terms = sheet.Run.Plan.Terms;
        var amount = ModFormats.Amount(sheet);
        var isOneState = sheet.ClassLines.All(line => !line.Counts || line.Rules == sheet.Rules);
        var claims = sheet.HasLines && isOneState ? sheet.Rules.Claims.RulesAt(sheet.Size) : null;
        PlanFigure[] figures =
        [
            new(terms.SplitPoint, claims?.SplitPoint, NumberFormats.Whole),
            new(terms.AccidentLimit, claims?.AccidentLimit, NumberFormats.Whole),
            .. ExpectedPart.Of(sheet).Figures,
            .. ModShape.Of(sheet).Figures(sheet),
            new("ARAP factor", sheet.Arap, "0.00"),
            new("Actual primary", sheet.ActualPrimary, amount),
            new("Actual excess", sheet.RatesExcess ? sheet.ActualExcess : null, amount),
        ];
        return figures
            .Where(each => each.Value is not null)
            .Select(each => $"{each.Name} {show(each.Value, each.Format)}");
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

    private sealed record Side(string Name, Func<ModTerm, decimal> Of);
}
