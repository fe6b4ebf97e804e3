namespace Credibility.Reports;

/// <summary>Credibility estimates, their models, and the class rates that come from them.</summary>
internal static class EstimateSections
{
    public static Section Estimates(List<CredibilityEstimate> estimates)
    {
        var models = estimates.Select(estimate => estimate.Model).Distinct().ToList();
        var section = Models(models, TableUse.NotInCsv, TitleOf(models[0]) + " estimates");
        var table = ExhibitTable.Of(
            "Estimates",
            estimates,
            "Group Level Parent Id Measure Weight EffectiveWeight ClaimCount Observed WeightedObserved K Z Complement Estimate Relativity StandardError"
        );
        var (modelTable, index) = (
            section.Tables[0],
            models.Select((model, i) => (model, i)).ToDictionary(each => each.model, each => each.i)
        );
        int ModelRow(object row) => index[((CredibilityEstimate)row).Model];
        void FromModel(string name, Func<CredibilityModel, object?> value, string before) =>
            table.Add(name, row => value(((CredibilityEstimate)row).Model), before).Link = (modelTable, name, ModelRow);

        const string Credibility = "IF(AND(ISNUMBER([K]),[Weight]>0),[Weight]/([Weight]+[K]),0)";
        switch (estimates[0])
        {
            case HierarchicalEstimate:
                table.Formula(
                    "Z",
                    Credibility.Replace("[Weight]", "[EffectiveWeight]"),
                    "[EffectiveWeight] / ([EffectiveWeight] + [K])"
                );
                break;
            case ClassicalEstimate:
                FromModel("FullStandard", model => ((ClassicalModel)model).FullStandard, "Z");
                table.Formula(
                    "Z",
                    "MIN(SQRT([ClaimCount]/[FullStandard]),1)",
                    "root of [ClaimCount] / [FullStandard], at most 1"
                );
                break;
            case ShiftingEstimate:
                AddPeriodWeights(table, estimates);
                break;
            case MultivariateEstimate or RegressionEstimate:
                table.Add(
                    estimates[0] is RegressionEstimate ? "Trend" : "FromOtherMeasures",
                    row => Adjustment((CredibilityEstimate)row),
                    "Estimate"
                );
                break;
            case { Model: BuhlmannStraubModel { Correction: Correction.Iso } }:
                FromModel("K", model => model.K, "Z");
                FromModel("EntityCount", model => model.EntityCount, "Z");
                table.Formula(
                    "Z",
                    "IF(AND(ISNUMBER([K]),[Weight]>0),([Weight]/([Weight]+[K])*([EntityCount]-3)+3)/[EntityCount],0)",
                    "([Weight] / ([Weight] + [K]) × ([EntityCount] − 3) + 3) / [EntityCount]"
                );
                break;
            default:
                FromModel("K", model => model.K, "Z");
                table.Formula("Z", Credibility, "[Weight] / ([Weight] + [K])");
                break;
        }

        var observed =
            estimates[0] is ShiftingEstimate && table["WeightedObserved"] is not null
                ? "[WeightedObserved]"
                : "[Observed]";
        var extra =
            table["Trend"] is not null ? "+[Trend]"
            : table["FromOtherMeasures"] is not null ? "+[FromOtherMeasures]"
            : "";
        table.Formula(
            "Estimate",
            $"[Z]*{observed}+(1-[Z])*[Complement]{extra}",
            $"[Z] × {observed} + (1 − [Z]) × [Complement]{extra.Replace("+", " + ")}"
        );
        if (estimates.TrueForAll(estimate => estimate.Complement == estimate.Model.Mean))
        {
            table["Complement"]!.Link = (modelTable, "Mean", ModelRow);
            table.Formula("Relativity", "[Estimate]/[Complement]", "[Estimate] / [Complement]", row =>
                ((CredibilityEstimate)row).Relativity is not null
            );
        }

        table["Z"]!.Format = "0.000";
        table["Relativity"]?.Format = "0.000";
        foreach (var name in (string[])["Observed", "WeightedObserved", "Complement", "Trend", "FromOtherMeasures"])
        {
            table[name]?.Format = table["Estimate"]!.Format;
        }

        section.Tables.Insert(0, table);
        section.Charts = EstimateCharts.Of(estimates).Concat(section.Charts);
        return section;
    }

    public static Section Models(
        List<CredibilityModel> models,
        TableUse use = TableUse.Everywhere,
        string? title = null
    )
    {
        var first = models[0];
        var table = ExhibitTable.Of("Model", models, null, use);
        table.Formula("K", "[WithinVariance]/[BetweenVariance]", "[WithinVariance] / [BetweenVariance]", row =>
            row is BuhlmannStraubModel { Estimator: not "Given", BetweenVariance: > 0 }
        );
        var section = new Section(title ?? TitleOf(first) + " model")
        {
            Tables = { table },
            Notes = { MethodOf(first) },
        };
        section.Bases.AddRange(
            models
                .Take(50)
                .Select(model => new Basis(
                    string.Join(
                        ", ",
                        (
                            (string?[])[TitleOf(model), model.Group, (model as MultivariateModel)?.Measure]
                        ).OfType<string>()
                    ),
                    [
                        .. table
                            .Columns.Select(column => (column.Header, Invariant($"{column.Value(model)}")))
                            .Where(value => value.Item2.Length > 0),
                        .. Levels(model),
                    ]
                ))
        );
        if (models.Count == 1)
        {
            section.Headlines.AddRange([
                ("Entities", Column.Figure(first.EntityCount)),
                ("Mean", Column.Figure(first.Mean)),
            ]);
            section.Headlines.AddRange(first.K is null ? [] : [("K", Column.Figure(first.K))]);
            section.Headlines.AddRange(first is BuhlmannStraubModel { F: { } f } ? [("F", Column.Figure(f, 3))] : []);
        }

        if (models.Count == 1 && first is TunedModel tuned)
        {
            section.Notes.Add(tuned.Reason);
            section.Headlines.AddRange([
                ("Decay", Column.Figure(tuned.Decay, 3)),
                (
                    "Hold-out loss against the textbook's",
                    Column.Figure(Ratio(tuned.HoldoutLoss, tuned.PlainHoldoutLoss), 3)
                ),
            ]);
            section.Charts = tuned.LossByK.Count == 0 ? [] : [TestCharts.HoldoutLoss(tuned.LossByK)];
        }

        return section;
    }

    public static Section ClassRates(List<ClassRate> rates)
    {
        var filing = rates[0].Filing;
        var table = ExhibitTable.Of(
            "Class rates",
            rates,
            "Id Payroll CurrentRate BaseRate Z Estimate IndicatedRate Adjustment Rate Change Capped"
        );
        table["Id"]!.Header = "Class";
        var factor = Invariant($"{filing.Indication:R}");
        table.Formula(
            "IndicatedRate",
            $"[BaseRate]*[Estimate]*{factor}",
            Invariant($"[BaseRate] × [Estimate] × {filing.Indication:F4}")
        );
        if (filing.SwingLimit is { } swing)
        {
            table.Formula(
                "Rate",
                Invariant(
                    $"MEDIAN([CurrentRate]*(1-{swing:R}),[BaseRate]*[Estimate]*[Adjustment],[CurrentRate]*(1+{swing:R}))"
                ),
                Invariant($"[BaseRate] × [Estimate] × [Adjustment], within {100 * swing:0.##}% of [CurrentRate]")
            );
        }
        else
        {
            table.Formula("Rate", "[BaseRate]*[Estimate]*[Adjustment]", "[BaseRate] × [Estimate] × [Adjustment]");
        }

        table.Formula("Change", "[Rate]/[CurrentRate]-1", "[Rate] / [CurrentRate] − 1", row =>
            ((ClassRate)row).Change is not null
        );
        (table["Z"]!.Format, table["Adjustment"]!.Format) = ("0.000", "0.0000");
        table["Change"]?.Format = "+0.0%;-0.0%;0.0%";
        var change =
            Ratio(rates.Sum(rate => rate.Payroll * rate.Rate), rates.Sum(rate => rate.Payroll * rate.CurrentRate)) - 1;
        return new("Class rates")
        {
            Notes =
            {
                "Each rate per 100 of payroll is the class's base rate times its credibility estimate, times one factor that gives the total loss (Meyers).",
            },
            Headlines =
            {
                ("Classes", Column.Figure(rates.Count)),
                ("Overall change", Invariant($"{change:+0.0%;-0.0%;0.0%}")),
                ("Held by the swing limit", Column.Figure(rates.Count(rate => rate.Capped))),
            },
            Charts =
            [
                Chart.Histogram(
                    "Changes in rate",
                    "Change, percent",
                    "Classes",
                    [.. rates.Select(rate => 100 * rate.Change).OfType<double>()],
                    0
                ),
            ],
            Tables = { table },
            Bases =
            {
                new(
                    "Class rates",
                    [
                        ("Total loss", Invariant($"{filing.TotalLoss}")),
                        ("Swing limit", Invariant($"{(object?)filing.SwingLimit ?? "none"}")),
                        ("Balancing factor before the limit", factor),
                    ]
                ),
            },
        };
    }

    /// <summary>What the estimate has beyond Z on the entity's mean ratio.</summary>
    private static double Adjustment(CredibilityEstimate estimate) =>
        estimate.Estimate - (estimate.Z * (estimate.Observed ?? 0)) - ((1 - estimate.Z) * estimate.Complement);

    /// <summary>Z is the sum of the periods' weights, which each get a column where they are few.</summary>
    private static void AddPeriodWeights(ExhibitTable table, List<CredibilityEstimate> estimates)
    {
        var periods = estimates
            .SelectMany(estimate => ((ShiftingEstimate)estimate).PeriodWeights.Keys)
            .Distinct()
            .OrderBy(period => int.Parse(period, System.Globalization.CultureInfo.InvariantCulture))
            .ToArray();
        var names = periods.Length > 40 ? [] : periods.Select(period => "Weight" + period.Replace('-', '_')).ToArray();
        for (var i = 0; i < names.Length; i++)
        {
            var period = periods[i];
            var column = table.Add(
                names[i],
                row => ((ShiftingEstimate)row).PeriodWeights.TryGetValue(period, out var weight) ? weight : null,
                "Z"
            );
            (column.Header, column.Format) = ("Share of " + period, "0.000");
        }

        if (names.Length > 0)
        {
            table.Formula(
                "Z",
                $"SUM([{names[0]}]:[{names[names.Length - 1]}])",
                $"sum of [{names[0]}] to [{names[names.Length - 1]}]"
            );
        }
    }

    private static IEnumerable<(string, string)> Levels(CredibilityModel model) =>
        (model as HierarchicalModel)?.Levels.Select(level =>
            (
                "Level " + level.Level,
                Invariant($"{level.NodeCount} nodes, between variance {level.BetweenVariance}, K {level.K}")
            )
        )
        ?? [];

    private static string TitleOf(CredibilityModel model) =>
        model.Method.Replace("BuhlmannStraub", "Buhlmann-Straub").Replace("Buhlmann", "Bühlmann");

    private static string MethodOf(CredibilityModel model) =>
        model switch
        {
            HierarchicalModel =>
                "Each estimate is drawn toward that of its parent, by a credibility that depends on its weight and on the variance among its siblings.",
            MultivariateModel =>
                "Each measure is estimated from the entity's ratios for all the measures, by the method of Couret and Venter.",
            RegressionModel regression => Invariant(
                $"Each entity's trend is drawn toward the collective one, by the method of Hachemeister, and read off at period {regression.At}."
            ),
            ClassicalModel =>
                "Credibility is the square root of the claim count over the standard for full credibility.",
            TunedModel =>
                "The parameters were chosen by how well they would have predicted the last periods from the earlier ones.",
            _ =>
                "Each estimate is the entity's own ratio under the credibility Z, and the collective mean under the rest.",
        };
}
