namespace Credibility.Reports;

/// <summary>The models of a fit: their parameters, and the method in words.</summary>
internal static class ModelSections
{
    private const int MostBases = 50;
    private const int LongestCellOnPage = 40;

    public static Section Models(List<CredibilityModel> models)
    {
        var table = new ExhibitTable<CredibilityModel>("Model", models).WithProperties();
        table.Formula("K", "[WithinVariance]/[BetweenVariance]", "[WithinVariance] / [BetweenVariance]", row =>
            row is BuhlmannStraubModel { Estimator: not "Given", BetweenVariance: > 0 }
        );

        var section = new Section(TitleOf(models[0]) + " model")
        {
            Tables = { table },
            Notes = { MethodOf(models[0]) },
        };
        section.Bases.AddRange(models.Take(MostBases).Select(model => BasisOf(model, table)));
        if (models is [var only])
        {
            AddHeadlines(section, only);
        }
        else
        {
            ShowOnlyDifferences(table);
        }

        RatingTableSections.AddTo(section, models);
        return section;
    }

    public static string TitleOf(CredibilityModel model) =>
        model is GlmModel
            ? "GLM credibility"
            : model.Method.Replace("BuhlmannStraub", "Buhlmann-Straub").Replace("Buhlmann", "Bühlmann");

    /// <summary>On a page, what all the models share stands under the basis, and so does long text.</summary>
    private static void ShowOnlyDifferences(ExhibitTable table)
    {
        foreach (var column in table.Columns)
        {
            var differs = column.Sample.Distinct().Skip(1).Any();
            var isLong = column.Sample.Any(cell => cell is string { Length: > LongestCellOnPage });
            column.Shown = differs && !isLong ? Media.Everywhere : Media.Files;
        }
    }

    private static void AddHeadlines(Section section, CredibilityModel model)
    {
        section.Headlines.Add(("Entities", Column.Figure(model.EntityCount)));
        section.Headlines.Add(("Mean", Column.Figure(model.Mean)));
        if (model.K is not null)
        {
            section.Headlines.Add(("K", Column.Figure(model.K)));
        }

        if (model is BuhlmannStraubModel { F: { } f })
        {
            section.Headlines.Add(("F", Column.Figure(f, 3)));
        }

        if (model is TunedModel tuned)
        {
            var relativeLoss = Ratio(tuned.HoldoutLoss, tuned.PlainHoldoutLoss);
            section.Notes.Add(tuned.Reason);
            section.Headlines.Add(("Decay", Column.Figure(tuned.Decay, 3)));
            section.Headlines.Add(("Hold-out loss against the textbook's", Column.Figure(relativeLoss, 3)));
            section.Charts = tuned.LossByK.Count == 0 ? [] : [TestCharts.HoldoutLoss(tuned.LossByK)];
        }
    }

    private static Basis BasisOf(CredibilityModel model, ExhibitTable table)
    {
        var values = table
            .Columns.Select(column => (Key: column.Header, Value: Invariant($"{column.Value(model)}")))
            .Where(pair => pair.Value.Length > 0)
            .ToList();
        if (model is HierarchicalModel hierarchy)
        {
            foreach (var level in hierarchy.Levels)
            {
                var facts = Invariant(
                    $"{level.NodeCount} nodes, between variance {level.BetweenVariance}, K {level.K}"
                );
                values.Add(("Level " + level.Level, facts));
            }
        }

        string?[] name = [TitleOf(model), model.Group, (model as MultivariateModel)?.Measure];
        return new(string.Join(", ", name.OfType<string>()), values);
    }

    private static string MethodOf(CredibilityModel model) =>
        model switch
        {
            HierarchicalModel => "Each estimate is drawn toward that of its parent, by a credibility that depends on "
                + "its weight and on the variance among its siblings.",
            MultivariateModel => "Each measure is estimated from the entity's ratios for all the measures, by the "
                + "method of Couret and Venter.",
            RegressionModel regression => "Each entity's trend is drawn toward the collective one, by the method of "
                + Invariant($"Hachemeister, and read off at period {regression.At}."),
            GlmModel => "Each estimate gives the weight Z to the entity's own experience, and the rest to its prior, "
                + "which is its complement.",
            BuhlmannStraubModel { Cap: not null } => "Each estimate gives the weight Z to the entity's own ratio, with "
                + "large losses capped and the excess spread over all entities, and the rest to its complement.",
            BuhlmannStraubModel { ComplementScale: not null } => "Each estimate gives the weight Z to the entity's own "
                + "ratio, and the rest to its own complement, scaled to the level of the experience (Meyers).",
            ClassicalModel { StandardBasis: StandardBasis.Exposure } =>
                "Credibility is the square root of the exposure over the standard for full credibility.",
            ClassicalModel =>
                "Credibility is the square root of the claim count over the standard for full credibility.",
            TunedModel => "The parameters were chosen by how well they would have predicted the last periods from "
                + "the earlier ones.",
            _ => "Each estimate gives the weight Z to the entity's own ratio, and the rest to the collective mean.",
        };
}
