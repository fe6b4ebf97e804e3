using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>(Zp Ap + Zx Ax + S) / E, where S is the expected losses that have no credibility.</summary>
internal sealed class CredibilityShape : ModShape
{
    private const string Stabilizing =
        "[ExpectedPrimary] × (1 − [PrimaryCredibility]) + [ExpectedExcess] × (1 − [ExcessCredibility])";
    private const string Raw =
        "([PrimaryCredibility] × [ActualPrimary] + [ExcessCredibility] × [ActualExcess] + [StabilizingValue])"
        + " / [Expected]";

    public override string LossFreeFormula => "[StabilizingValue]/[Expected]";

    public override void AddColumns(ExhibitTable<ExperienceMod> table, string amountFormat)
    {
        table.Column("ActualExcess", mod => mod.ActualExcess, format: amountFormat);
        table.Column("PrimaryCredibility", mod => mod.PrimaryCredibility);
        table.Column("ExcessCredibility", mod => mod.ExcessCredibility);
        table.Column("StabilizingValue", mod => mod.StabilizingValue);
        table.Formula("StabilizingValue", AsFormula(Stabilizing), Stabilizing);
        AddRawMod(table, AsFormula(Raw), Raw);
    }

    public override IEnumerable<ModTerm> Terms(ExperienceMod mod)
    {
        var actual = RatableActual(mod);
        var expected = RatableExpected(mod);
        yield return new(mod.RatesExcess ? "Credible primary" : "Credible losses", actual.Primary, expected.Primary);

        // The bureaus write E Z L + E (1 - Z) for the stabilizing value.
        var charge = mod.Size * mod.Weights.Primary * ExpectedPart.Of(mod).LimitCharge;
        if (charge is { } credibleCharge)
        {
            yield return new("Limit charge", credibleCharge, credibleCharge);
        }

        var rest = mod.StabilizingValue - (charge ?? 0);
        yield return new("Expected, not credible", rest, rest);
        if (mod.RatesExcess)
        {
            yield return new("Credible excess", actual.Excess, expected.Excess);
        }
    }

    public override IEnumerable<PlanFigure> Figures(ExperienceMod mod) =>
        [
            new("Primary credibility", mod.Weights.Primary, Rate),
            new("Excess credibility", mod.RatesExcess ? mod.Weights.Excess : null, Rate),
        ];

    public override string Weighing(ExperienceMod mod)
    {
        var primary = InPercent(mod.Weights.Primary);
        if (!mod.RatesExcess)
        {
            return $"The plan gives your own losses a weight of {primary}, and the average the rest.";
        }

        return $"Of your losses, {InDollars(mod.ActualPrimary)} is primary (the first dollars of each claim) and has a "
            + $"weight of {primary}. The other {InDollars(mod.ActualExcess)} has {InPercent(mod.Weights.Excess)}.";
    }
}
