using System.Globalization;

namespace Credibility.Reports;

/// <summary>Credibility estimates, with the formulas that lead from their models to them.</summary>
internal sealed class EstimateSections
{
    private const string Properties =
        "Group Level Parent Id Measure Weight EffectiveWeight ClaimCount Observed AdjustedObserved WeightedObserved K "
        + "Z Complement Estimate Relativity StandardError Lower Upper";
    private const string LikeEstimate =
        "Observed AdjustedObserved WeightedObserved Complement Trend FromOtherMeasures Lower Upper";
    private const int MostPeriodColumns = 40;

    private readonly List<CredibilityEstimate> _estimates;
    private readonly ExhibitTable _table;
    private readonly ExhibitTable _modelTable;
    private readonly Dictionary<CredibilityModel, int> _modelRows = [];

    private EstimateSections(List<CredibilityEstimate> estimates, ExhibitTable modelTable)
    {
        _estimates = estimates;
        _table = ExhibitTable.Of("Estimates", estimates, Properties);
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
        modelTable.Use = models.Count == 1 ? TableUse.WorkbookOnly : TableUse.NotInCsv;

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

    private ExhibitTable Build()
    {
        AddCredibility();
        AddEstimate();
        AddRelativity();

        _table.Get("Z").Format = "0.000";
        _table["Relativity"]?.Format = "0.000";
        foreach (var name in LikeEstimate.Split(' '))
        {
            _table[name]?.Format = _table.Get("Estimate").Format;
        }

        return _table;
    }

    private void AddCredibility()
    {
        var weight = _estimates[0] is AdjustedEstimate ? "EffectiveWeight" : "Weight";
        switch (_estimates[0])
        {
            case HierarchicalEstimate:
                AddBuhlmannCredibility("EffectiveWeight");
                break;
            case { Model: ClassicalModel classical }:
                AddClassicalCredibility(classical.StandardBasis);
                break;
            case ShiftingEstimate:
                AddPeriodWeights();
                break;
            case RegressionEstimate:
                _table.Add("Trend", row => Adjustment((CredibilityEstimate)row), before: "Estimate");
                break;
            case MultivariateEstimate:
                _table.Add("FromOtherMeasures", row => Adjustment((CredibilityEstimate)row), before: "Estimate");
                break;
            case { Model: BuhlmannStraubModel { Correction: Correction.Iso } }:
                AddFromModel("K", model => model.K);
                AddFromModel("EntityCount", model => model.EntityCount);
                _table.Formula(
                    "Z",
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

    private void AddBuhlmannCredibility(string weight) =>
        _table.Formula("Z", IfCredible(weight, $"[{weight}]/([{weight}]+[K])"), $"[{weight}] / ([{weight}] + [K])");

    private void AddClassicalCredibility(StandardBasis basis)
    {
        var volume = "ClaimCount";
        if (basis == StandardBasis.Exposure)
        {
            _table.Columns.Remove(_table.Get(volume));
            volume = "Weight";
        }

        AddFromModel("FullStandard", model => ((ClassicalModel)model).FullStandard);
        _table.Formula(
            "Z",
            $"MIN(SQRT([{volume}]/[FullStandard]),1)",
            $"root of [{volume}] / [FullStandard], at most 1"
        );
    }

    private void AddEstimate()
    {
        var observed = $"[{(_table["AdjustedObserved"] ?? _table["WeightedObserved"])?.Name ?? "Observed"}]";
        var formula = $"[Z]*{observed}+(1-[Z])*[Complement]";
        var note = $"[Z] × {observed} + (1 − [Z]) × [Complement]";
        if ((_table["Trend"] ?? _table["FromOtherMeasures"]) is { } adjustment)
        {
            formula += $"+[{adjustment.Name}]";
            note += $" + [{adjustment.Name}]";
        }

        _table.Formula("Estimate", formula, note);
    }

    private void AddRelativity()
    {
        if (_estimates.Exists(estimate => estimate.Complement != estimate.Model.Mean))
        {
            return;
        }

        _table.Get("Complement").LinkTo(_modelTable["Mean"], ModelRow);
        _table.Formula("Relativity", "[Estimate]/[Complement]", "[Estimate] / [Complement]", row =>
            row is CredibilityEstimate { Relativity: not null }
        );
    }

    private void AddFromModel(string name, Func<CredibilityModel, object?> value)
    {
        var column = _table.Add(name, row => value(((CredibilityEstimate)row).Model), before: "Z");
        column.LinkTo(_modelTable[name], ModelRow);
    }

    private int ModelRow(object estimate) => _modelRows[((CredibilityEstimate)estimate).Model];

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
            return;
        }

        var columns = periods.ConvertAll(AddPeriodWeight);
        var first = columns[0].Name;
        var last = columns[columns.Count - 1].Name;
        _table.Formula("Z", $"SUM([{first}]:[{last}])", $"sum of [{first}] to [{last}]");
    }

    private Column AddPeriodWeight(string period)
    {
        object? WeightOf(object row) =>
            ((ShiftingEstimate)row).PeriodWeights.TryGetValue(period, out var weight) ? weight : null;

        var column = _table.Add("Weight" + period.Replace('-', '_'), WeightOf, before: "Z");
        column.Header = "Share of " + period;
        column.Format = "0.000";
        return column;
    }
}
