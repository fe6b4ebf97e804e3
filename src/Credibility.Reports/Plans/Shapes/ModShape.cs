namespace Credibility.Reports;

/// <summary>
/// One way of writing the mod's formula: its columns and formulas in a table of mods, its terms on a worksheet, and
/// its words for an employer.
/// </summary>
internal abstract class ModShape
{
    public static ModShape WithBallast { get; } = new BallastShape();

    public static ModShape PrimaryOnly { get; } = new PrimaryOnlyShape();

    public static ModShape WithCredibilities { get; } = new CredibilityShape();

    /// <summary>The mod with no claims and before any cap, in the columns of a table of mods.</summary>
    public abstract string LossFreeFormula { get; }

    /// <summary>A W or B that the user gave is in the formula, even under a plan that has none.</summary>
    public static ModShape Of(ExperienceMod mod) =>
        mod.Run is { Weighting: null, Ballast: null } ? CredibilityPart.Of(mod.Rules.Credibility).Shape : WithBallast;

    /// <summary>Adds the columns that follow ActualPrimary, up to RawMod.</summary>
    public abstract void AddColumns(ExhibitTable<ExperienceMod> table, string amountFormat);

    /// <summary>They add up to the mod's numerator, and to its denominator.</summary>
    public abstract IEnumerable<ModTerm> Terms(ExperienceMod mod);

    public abstract IEnumerable<PlanFigure> Figures(ExperienceMod mod);

    /// <summary>How much the employer's own losses weigh, in a sentence or two.</summary>
    public abstract string Weighing(ExperienceMod mod);

    protected static SplitLoss RatableActual(ExperienceMod mod) =>
        mod.Weights.Ratable(new(mod.ActualPrimary, mod.ActualExcess));

    protected static SplitLoss RatableExpected(ExperienceMod mod) =>
        mod.Weights.Ratable(new(mod.ExpectedPrimary, mod.ExpectedExcess));

    protected static void AddRawMod(ExhibitTable<ExperienceMod> table, string formula, string note)
    {
        table.Column("RawMod", mod => mod.RawMod, format: "0.0000");
        table.Formula("RawMod", formula, note);
    }

    /// <summary>A formula as a reader would write it, in the spreadsheet's own signs.</summary>
    protected static string AsFormula(string note) => note.Replace(" ", "").Replace('×', '*').Replace('−', '-');
}
