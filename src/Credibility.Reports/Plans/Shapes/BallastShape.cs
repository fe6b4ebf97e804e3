using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>(Ap + S + W Ax) / (Ep + S + W Ex), where the stabilizing value S is Ex (1 - W) + B.</summary>
internal sealed class BallastShape : ModShape
{
    private const string Stabilizing = "[ExpectedExcess] × (1 − [Weighting]) + [Ballast]";
    private const string Raw =
        "([ActualPrimary] + [StabilizingValue] + [Weighting] × [ActualExcess])"
        + " / ([ExpectedPrimary] + [StabilizingValue] + [Weighting] × [ExpectedExcess])";

    public override string LossFreeFormula => "[StabilizingValue]/" + RatableTotal("Expected");

    public override void AddColumns(ExhibitTable<ExperienceMod> table, string amountFormat)
    {
        table.Column("ActualExcess", mod => mod.ActualExcess, format: amountFormat);
        table.Column("Weighting", mod => mod.Weighting, format: "0.00");
        table.Column("Ballast", mod => mod.Ballast);
        table.Column("StabilizingValue", mod => mod.StabilizingValue);
        table.Formula("StabilizingValue", ToTheDollar(AsFormula(Stabilizing)), Stabilizing);
        AddRawMod(table, $"{RatableTotal("Actual")}/{RatableTotal("Expected")}", Raw);
    }

    public override IEnumerable<ModTerm> Terms(ExperienceMod mod) =>
        [
            new("Primary", mod.ActualPrimary, mod.ExpectedPrimary),
            new("Stabilizing value", mod.StabilizingValue, mod.StabilizingValue),
            new("Ratable excess", RatableActual(mod).Excess, RatableExpected(mod).Excess),
        ];

    public override IEnumerable<PlanFigure> Figures(ExperienceMod mod) =>
        [new("Weighting", mod.Weighting, Rate), new("Ballast", mod.Ballast, NumberFormats.Whole)];

    public override string Weighing(ExperienceMod mod)
    {
        if (!mod.RatesExcess || mod.ActualExcess == 0)
        {
            return "";
        }

        return $"Of your losses, {InDollars(mod.ActualPrimary)} is primary (the first dollars of each claim) and has "
            + $"full weight. The other {InDollars(mod.ActualExcess)} has a weight of {InPercent(mod.Weights.Excess)}.";
    }

    private static string ToTheDollar(string amount) => Invariant($"{SizeFormulas.Rounded(Formulas.Of(amount), 0)}");

    private static string RatableTotal(string side) =>
        $"([{side}Primary]+[StabilizingValue]+{ToTheDollar($"[Weighting]*[{side}Excess]")})";
}
