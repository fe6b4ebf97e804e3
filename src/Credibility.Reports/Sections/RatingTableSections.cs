namespace Credibility.Reports;

/// <summary>The rating table of a model with factors or covariates, as a filing shows it.</summary>
internal static class RatingTableSections
{
    private const int MostCharts = 6;
    private const int MostLevelsInChart = 25;

    private const string Method =
        "A prior is the base rate, times the relativity of each factor's level, times e to the power of each covariate "
        + "times its coefficient. A level's relativity gives the weight Z to its indicated relativity and the rest to "
        + "1. A level that is not in the table takes 1.";

    /// <summary>For relativities that were piped in without their model.</summary>
    public static Section Relativities(List<FactorRelativity> levels) =>
        new("Relativities")
        {
            Notes = { Method },
            Charts = Charts(levels),
            Tables = { RelativityTable(levels, Media.Everywhere) },
            Bases = { new("Relativities", [("Method", Method)]) },
        };

    /// <summary>Adds the tables of the models that have any.</summary>
    public static void AddTo(Section section, List<CredibilityModel> models)
    {
        var terms = models.SelectMany(Terms).ToList();
        if (terms.Count == 0)
        {
            return;
        }

        section.Notes.Add(Method);
        section.Tables.Add(TermTable(terms));
        var levels = models.SelectMany(LevelsOf).ToList();
        if (levels.Count > 0)
        {
            section.Tables.Add(RelativityTable(levels, Media.NotInCsv));
            section.Charts = Charts(levels).Concat(section.Charts);
        }
    }

    private static IEnumerable<FactorRelativity> LevelsOf(CredibilityModel model) =>
        (model as GlmModel)?.Relativities
        ?? (model as TunedModel)?.Relativities
        ?? Enumerable.Empty<FactorRelativity>();

    private static IEnumerable<Term> Terms(CredibilityModel model)
    {
        var coefficients = (model as GlmModel)?.Coefficients ?? (model as TunedModel)?.Coefficients;
        return coefficients?.Select(pair => new Term(model.Group, pair.Key, pair.Value)) ?? [];
    }

    private static ExhibitTable<Term> TermTable(List<Term> terms)
    {
        var table = new ExhibitTable<Term>("Base rate and covariates", terms) { Shown = Media.NotInCsv };
        table.Optional("Group", term => term.Group);
        table.Column("Term", term => term.Name == RatingTable.Intercept ? "Base rate" : term.Name + ", per unit");
        table.Column("Coefficient", term => term.Coefficient);
        table.Column("Multiplier", term => Math.Exp(term.Coefficient));
        table.Formula("Multiplier", "EXP([Coefficient])", "e to the power of [Coefficient]");
        static string FormatOf(double value) => Math.Abs(value) < 0.001 ? "0.00000E+00" : "0.000000";
        table.FormatByRow("Coefficient", term => FormatOf(term.Coefficient));
        table.FormatByRow("Multiplier", term => FormatOf(Math.Exp(term.Coefficient)));
        return table;
    }

    private static ExhibitTable<FactorRelativity> RelativityTable(List<FactorRelativity> levels, Media shown)
    {
        var table = new ExhibitTable<FactorRelativity>("Relativities", levels) { Shown = shown, IsNeverCut = true };
        table.Optional("Group", level => level.Group);
        table.Column("Factor", level => level.Factor);
        table.Column("Level", level => level.Level);
        table.Column("Weight", level => level.Weight);
        table.Optional("EffectiveWeight", level => level.EffectiveWeight);
        table.Optional("K", level => level.K);
        table.Optional("Indicated", level => level.Indicated, format: "0.0000");
        table.Column("Z", level => level.Z, format: "0.000");
        table.Column("Relativity", level => level.Relativity, format: "0.0000");
        table.Formula(
            "Z",
            "IF(AND(ISNUMBER([K]),[EffectiveWeight]>0),[EffectiveWeight]/([EffectiveWeight]+[K]),0)",
            "[EffectiveWeight] / ([EffectiveWeight] + [K])"
        );
        table.Formula("Relativity", "[Z]*[Indicated]+(1-[Z])", "[Z] × [Indicated] + (1 − [Z])");
        return table;
    }

    private static IEnumerable<Chart> Charts(List<FactorRelativity> levels) =>
        levels.GroupBy(level => (level.Group, level.Factor)).Take(MostCharts).Select(factor => ChartOf([.. factor]));

    /// <summary>The levels down the page, each drawn from its indicated relativity toward 1.</summary>
    private static Chart ChartOf(List<FactorRelativity> levels)
    {
        var largest = new HashSet<FactorRelativity>(
            levels.OrderByDescending(level => level.Weight).Take(MostLevelsInChart)
        );
        var drawn = levels.Where(largest.Contains).Reverse().ToList();
        var name = levels[0].Group is { } group ? $"{levels[0].Factor}, {group}" : levels[0].Factor;
        return new(
            "Relativities: " + name,
            new("Relativity") { Least = 0 },
            Axis.Of("", [.. drawn.Select(level => level.Level)])
        )
        {
            Upright = 1,
            Note =
                drawn.Count < levels.Count
                    ? Invariant($"The {drawn.Count} largest of {levels.Count:N0} levels are drawn.")
                    : null,
            Marks =
            {
                Mark.Segments(
                    null,
                    Mark.Gray,
                    drawn.Select((level, y) => new Stretch(level.Indicated ?? 1, y, level.Relativity, y))
                ),
                Mark.Rings("Indicated", Mark.Orange, drawn.Select((level, y) => (level.Indicated ?? 1, (double)y))),
                Mark.Dots("Relativity", Mark.Blue, drawn.Select((level, y) => (level.Relativity, (double)y))),
            },
        };
    }

    private sealed record Term(string? Group, string Name, double Coefficient);
}
