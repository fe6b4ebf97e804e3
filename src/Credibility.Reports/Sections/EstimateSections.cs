using System.Globalization;

namespace Credibility.Reports;

/// <summary>Credibility estimates, with the formulas that lead from their models to them.</summary>
internal sealed class EstimateSections
{
    private const string LikeEstimate =
        "Observed AdjustedObserved WeightedObserved Complement Trend FromOtherMeasures Lower Upper";
    private const int MostPeriodColumns = 40;

    private readonly List<CredibilityEstimate> _estimates;
    private readonly ExhibitTable<CredibilityEstimate> _table;
    private readonly ExhibitTable _modelTable;
    private readonly Dictionary<CredibilityModel, int> _modelRows = [];

    private EstimateSections(List<CredibilityEstimate> estimates, ExhibitTable modelTable)
    {
        _estimates = estimates;
        _table = new("Estimates", estimates) { ListsOneRow = true };
        _modelTable = modelTable;
        foreach (var model in modelTable.Rows.Cast<CredibilityModel>())
        {
            _modelRows.Add(model, _modelRows.Count);
        }
    }

    public static Section Estimates(List<CredibilityEstimate> estimates)
    {
        var models = estimates.Select(estimate => estimate.Model).Distinct().ToList();
        var section = ModelSections.Models(models);
        section.Title = ModelSections.TitleOf(models[0]) + " estimates";

        // A page sets a lone model out under the basis, where it has room.
        var modelTable = section.Tables[0];
        modelTable.Shown = models.Count == 1 ? Media.Sheet : Media.NotInCsv;

        // The estimates follow any rating table, which is short and says more.
        section.Tables.Remove(modelTable);
        section.Tables.Add(new EstimateSections(estimates, modelTable).Build());
        section.Tables.Add(modelTable);
        section.Charts = EstimateCharts.Of(estimates).Concat(section.Charts);
        return section;
    }

    /// <summary>Where K is infinite its cell holds a word, and there is no credibility.</summary>
    private static string IfCredible(string weight, string z) => $"IF(AND(ISNUMBER([K]),[{weight}]>0),{z},0)";

    /// <summary>What the estimate has beyond Z on the entity's mean ratio.</summary>
    private static double Adjustment(CredibilityEstimate estimate) =>
        estimate.Estimate - (estimate.Z * (estimate.Observed ?? 0)) - ((1 - estimate.Z) * estimate.Complement);

    private ExhibitTable<CredibilityEstimate> Build()
    {
        AddExperience();
        AddCredibility();
        AddEstimate();
        AddRelativity();
        _table.Optional("StandardError", estimate => estimate.StandardError);
        _table.Optional("Lower", estimate => estimate.Lower);
        _table.Optional("Upper", estimate => estimate.Upper);
        foreach (var name in LikeEstimate.Split(' '))
        {
            _table[name]?.Format = _table.Get("Estimate").Format;
        }

        return _table;
    }

    private void AddExperience()
    {
        _table.Optional("Group", estimate => estimate.Group);
        _table.Optional("Level", estimate => (estimate as HierarchicalEstimate)?.Level);
        _table.Optional("Parent", estimate => (estimate as HierarchicalEstimate)?.Parent);
        _table.Optional("Id", estimate => estimate.Id);
        _table.Optional("Measure", estimate => (estimate as MultivariateEstimate)?.Measure);
        _table.Column("Weight", estimate => estimate.Weight);
        _table.Optional("EffectiveWeight", estimate =>
            (estimate as AdjustedEstimate)?.EffectiveWeight ?? (estimate as HierarchicalEstimate)?.EffectiveWeight
        );
        if (_estimates[0].Model is not ClassicalModel { StandardBasis: StandardBasis.Exposure })
        {
            _table.Optional("ClaimCount", estimate => (estimate as ClassicalEstimate)?.ClaimCount);
        }

        _table.Optional("Observed", estimate => estimate.Observed);
        _table.Optional("AdjustedObserved", estimate => (estimate as AdjustedEstimate)?.AdjustedObserved);
        _table.Optional("WeightedObserved", estimate => (estimate as ShiftingEstimate)?.WeightedObserved);
    }

    private void AddCredibility()
    {
        var weight = _table["EffectiveWeight"]?.Name ?? "Weight";
        switch (_estimates[0])
        {
            case HierarchicalEstimate:
                _table.Column("K", estimate => (estimate as HierarchicalEstimate)?.K);
                AddBuhlmannCredibility(weight);
                break;
            case { Model: ClassicalModel }:
                AddClassicalCredibility(_table["ClaimCount"]?.Name ?? "Weight");
                break;
            case ShiftingEstimate:
                AddPeriodWeights();
                break;
            case RegressionEstimate or MultivariateEstimate:
                AddZ();
                break;
            case { Model: BuhlmannStraubModel { Correction: Correction.Iso } }:
                AddFromModel("K", model => model.K);
                AddFromModel("EntityCount", model => model.EntityCount);
                AddZ(
                    IfCredible(weight, $"([{weight}]/([{weight}]+[K])*([EntityCount]-3)+3)/[EntityCount]"),
                    $"([{weight}] / ([{weight}] + [K]) × ([EntityCount] − 3) + 3) / [EntityCount]"
                );
                break;
            default:
                AddFromModel("K", model => model.K);
                AddBuhlmannCredibility(weight);
                break;
        }
    }

    private void AddZ(string? formula = null, string? note = null)
    {
        _table.Column("Z", estimate => estimate.Z, format: "0.000");
        if (formula is not null)
        {
            _table.Formula("Z", formula, note);
        }
    }

    private void AddBuhlmannCredibility(string weight) =>
        AddZ(IfCredible(weight, $"[{weight}]/([{weight}]+[K])"), $"[{weight}] / ([{weight}] + [K])");

    private void AddClassicalCredibility(string volume)
    {
        AddFromModel("FullStandard", model => ((ClassicalModel)model).FullStandard);
        AddZ($"MIN(SQRT([{volume}]/[FullStandard]),1)", $"root of [{volume}] / [FullStandard], at most 1");
    }

    private void AddEstimate()
    {
        var observed = $"[{(_table["AdjustedObserved"] ?? _table["WeightedObserved"])?.Name ?? "Observed"}]";
        var formula = $"[Z]*{observed}+(1-[Z])*[Complement]";
        var note = $"[Z] × {observed} + (1 − [Z]) × [Complement]";
        _table.Column("Complement", estimate => estimate.Complement);
        if (_estimates[0] is RegressionEstimate or MultivariateEstimate)
        {
            var adjustment = _estimates[0] is RegressionEstimate ? "Trend" : "FromOtherMeasures";
            _table.Column(adjustment, estimate => Adjustment(estimate));
            formula += $"+[{adjustment}]";
            note += $" + [{adjustment}]";
        }

        _table.Column("Estimate", estimate => estimate.Estimate);
        _table.Formula("Estimate", formula, note);
    }

    private void AddRelativity()
    {
        _table.Optional("Relativity", estimate => estimate.Relativity, format: "0.000");
        if (_estimates.TrueForAll(estimate => estimate.Complement == estimate.Model.Mean))
        {
            LinkToModel("Complement", "Mean");
            _table.Formula("Relativity", "[Estimate]/[Complement]", "[Estimate] / [Complement]", estimate =>
                estimate.Relativity is not null
            );
        }
    }

    private void AddFromModel(string name, Func<CredibilityModel, object?> value)
    {
        _table.Optional(name, estimate => value(estimate.Model));
        LinkToModel(name, name);
    }

    /// <summary>Makes each cell of a workbook a reference to its model's cell.</summary>
    private void LinkToModel(string name, string nameInModel)
    {
        if (_table[name] is not null && _modelTable[nameInModel] is { } source)
        {
            _table.Formula(name, estimate => $"{source.Cell(_modelRows[estimate.Model])}", "from " + _modelTable.Name);
        }
    }

    /// <summary>Z is the sum of the periods' weights, which each get a column where they are few.</summary>
    private void AddPeriodWeights()
    {
        var periods = _estimates
            .Cast<ShiftingEstimate>()
            .SelectMany(estimate => estimate.PeriodWeights.Keys)
            .Distinct()
            .OrderBy(period => int.Parse(period, CultureInfo.InvariantCulture))
            .ToList();
        if (periods.Count is 0 or > MostPeriodColumns)
        {
            AddZ();
            return;
        }

        var columns = periods.ConvertAll(AddPeriodWeight);
        var first = columns[0].Name;
        var last = columns[columns.Count - 1].Name;
        AddZ($"SUM([{first}]:[{last}])", $"sum of [{first}] to [{last}]");
    }

    private Column AddPeriodWeight(string period)
    {
        object? WeightOf(CredibilityEstimate estimate) =>
            ((ShiftingEstimate)estimate).PeriodWeights.TryGetValue(period, out var weight) ? weight : null;

        return _table.Optional("Weight" + period.Replace('-', '_'), WeightOf, "Share of " + period, "0.000");
    }
}
