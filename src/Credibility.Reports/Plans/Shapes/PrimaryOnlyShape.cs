namespace Credibility.Reports;

/// <summary>(Ap + Ex) / E.</summary>
internal sealed class PrimaryOnlyShape : ModShape
{
    private const string Raw = "([ActualPrimary] + [ExpectedExcess]) / [Expected]";

    public override string LossFreeFormula => "[ExpectedExcess]/[Expected]";

    public override void AddColumns(ExhibitTable<ExperienceMod> table, string amountFormat)
    {
        // No formula uses these, but a comparison of mods does when it reads the table back.
        table.Column("ActualExcess", mod => mod.ActualExcess, format: amountFormat).Shown = Media.Files;
        table.Column("PrimaryCredibility", mod => mod.PrimaryCredibility).Shown = Media.Files;
        table.Column("ExcessCredibility", mod => mod.ExcessCredibility).Shown = Media.Files;
        AddRawMod(table, AsFormula(Raw), Raw);
    }

    public override IEnumerable<ModTerm> Terms(ExperienceMod mod) =>
        [
            new("Primary", mod.ActualPrimary, mod.ExpectedPrimary),
            new("Expected excess", mod.StabilizingValue, mod.StabilizingValue),
        ];

    public override IEnumerable<PlanFigure> Figures(ExperienceMod mod) => [];

    public override string Weighing(ExperienceMod mod) => "What is counted has full weight.";
}
