namespace Credibility.Reports;

/// <summary>Whether the formula, fitted without the last year, predicted it better than the present rates.</summary>
internal static class HoldoutSection
{
    public const string Title = "Hold-out test";
    private const double Significance = 0.05;

    public static Section Of(IReadOnlyList<ComponentFit> fits)
    {
        IndicationHoldout test;
        try
        {
            test = IndicationHoldout.Of(fits);
        }
        catch (CredibilityException error)
        {
            return new(Title) { Notes = { "The experience does not allow a test on its last year. " + error.Message } };
        }

        var comparison = test.Comparison;
        var method =
            Invariant($"The formula pure premiums were made again without {test.Period}. They and the present ones ")
            + "were then scaled to that year's adjusted losses, and compared with them class by class, before any "
            + "swing limit. The classes are sorted by formula over present pure premium, and cut into fifths of "
            + "expected losses.";
        return new(Title)
        {
            Notes = { method, Verdict(comparison) },
            Headlines =
            {
                ("Classes tested", Column.Figure(comparison.EntityCount)),
                ("Mean squared error, present", Column.Figure(comparison.CurrentMse)),
                ("Mean squared error, formula", Column.Figure(comparison.ProposedMse)),
            },
            Tables = { QuintileTable(test.Quintiles) },
            Charts = [QuintileChart(test.Quintiles)],
            ChartsFollowTables = true,
        };
    }

    private static string Verdict(PredictionComparison comparison)
    {
        if (comparison is not { WilcoxonT: { } t, PValue: { } p })
        {
            return "The formula gave the present relativities, so there is no difference to test.";
        }

        var formula = Column.Figure(comparison.ProposedMse);
        var present = Column.Figure(comparison.CurrentMse);
        var errors =
            $"Meyers' mean squared error is {formula} for the formula and {present} for the present pure premiums.";
        var favored = t > 0 ? "favors the formula" : "favors the present pure premiums";
        var finding = p < Significance ? favored : "does not tell them apart";
        var chance = p < 0.001 ? "p < 0.001" : Invariant($"p = {p:F3}");
        return Invariant($"{errors} At the 5% level, Wilcoxon's signed-rank test {finding} (T = {t:F2}, {chance}).");
    }

    private static ExhibitTable<QuintileGroup> QuintileTable(QuintileTest test)
    {
        const string Whole = NumberFormats.Whole;
        var table = new ExhibitTable<QuintileGroup>(Title, [.. test.Groups]) { Shown = Media.NotInCsv };
        table.Column("Quintile", group => group.Quintile);
        table.Column("Classes", group => group.EntityCount, format: Whole);
        table.Column("From", group => group.MinPrediction, "Least formula over present", "0.000");
        table.Column("To", group => group.MaxPrediction, "Greatest formula over present", "0.000");
        table.Column("Loss", group => group.Loss, "Adjusted losses", Whole);
        table.Column("Present", group => group.Weight, "Expected at present", Whole);
        table.Column("Formula", group => group.StandardWeight, "Expected by formula", Whole);
        table.Column("OverPresent", group => group.ManualRatio, "Actual over present", "0.000");
        table.Column("OverFormula", group => group.StandardRatio, "Actual over formula", "0.000");
        table.Formula("OverPresent", "[Loss]/[Present]", "[Loss] / [Present]");
        table.Formula("OverFormula", "[Loss]/[Formula]", "[Loss] / [Formula]");
        table.AddTotal("Total", "Classes", "Loss", "Present", "Formula");
        return table;
    }

    private static Chart QuintileChart(QuintileTest test)
    {
        var present = test.Groups.Select((group, i) => ((double)i, group.ManualRatio)).ToList();
        var formula = test.Groups.Select((group, i) => ((double)i, group.StandardRatio ?? 0)).ToList();
        var quintiles = Axis.Of("Quintile", [.. test.Groups.Select(group => Invariant($"{group.Quintile}"))]);
        return new("Actual over expected losses in the held-out year", quintiles, new("Ratio"))
        {
            Level = 1,
            Note = "The better set of pure premiums stays nearer to 1.",
            Marks =
            {
                Mark.Line("Present", Mark.Orange, present),
                Mark.Dots(null, Mark.Orange, present),
                Mark.Line("Formula", Mark.Blue, formula),
                Mark.Dots(null, Mark.Blue, formula),
            },
        };
    }
}
