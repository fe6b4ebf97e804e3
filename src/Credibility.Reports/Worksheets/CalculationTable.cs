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
        var amount = ModFormats.Amount(sheet);
        PlanFigure[] figures =
        [
            .. ClaimLimits(sheet),
            .. ExpectedPart.Of(sheet).Figures,
            .. ModShape.Of(sheet).Figures(sheet),
            new("Prior mod", sheet.Formula.PriorMod, ModFormats.Rate),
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

    /// <summary>Those of each state, where they differ. Totals have been limited and split already.</summary>
    private static IEnumerable<PlanFigure> ClaimLimits(ExperienceWorksheet sheet)
    {
        var terms = sheet.Run.Plan.Terms;
        var states = sheet.ClassLines.Where(line => line.Counts).GroupBy(line => line.Rules ?? sheet.Rules).ToList();
        foreach (var state in states)
        {
            var rules = state.Key.Claims.RulesAt(sheet.Size);
            var names = string.Join(", ", state.Select(line => line.State).Distinct());
            var where = states.Count > 1 ? " in " + names : "";
            yield return new(terms.SplitPoint + where, rules.SplitPoint, NumberFormats.Whole);
            yield return new(terms.AccidentLimit + where, rules.AccidentLimit, NumberFormats.Whole);
        }
    }

    private sealed record Side(string Name, Func<ModTerm, decimal> Of);
}
