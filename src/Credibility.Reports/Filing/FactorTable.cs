namespace Credibility.Reports;

/// <summary>The factors of every component and period. A workbook's chain of formulas starts here.</summary>
internal sealed class FactorTable
{
    private const string Format = "0.000#";
    private readonly List<Line> _lines = [];
    private readonly Dictionary<ComponentFit, int> _firstRows = [];
    private readonly Column _product;

    public FactorTable(IReadOnlyList<ComponentFit> fits)
    {
        foreach (var fit in fits)
        {
            _firstRows[fit] = _lines.Count;
            _lines.AddRange(fit.Experience.Periods.Select(period => new Line(fit.Experience.Name, period)));
        }

        var table = new ExhibitTable<Line>("Factors", _lines) { Shown = Media.NotInCsv, IsNeverCut = true };
        table.Column("Component", line => line.Component);
        table.Column("Period", line => line.Factors.Period, "Year");

        var names = _lines
            .SelectMany(line => line.Factors.Factors)
            .Select(factor => factor.Name)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        foreach (var name in names)
        {
            table.Column(Invariant($"Factor{table.Columns.Count}"), line => line[name], name, Format).IsInput = true;
        }

        _product = table.Column("Product", line => line.Factors.Product, "Combined factor", "0.0000");
        HasFactors = names.Count > 0;
        if (HasFactors)
        {
            var first = table.Columns[2].Name;
            var last = table.Columns[names.Count + 1].Name;
            var note = first == last ? $"[{first}]" : $"product of [{first}] to [{last}]";
            table.Formula("Product", $"PRODUCT([{first}]:[{last}])", note);
        }
        else
        {
            _product.IsInput = true;
        }

        Table = table;
    }

    public ExhibitTable Table { get; }

    public bool HasFactors { get; }

    /// <param name="period">Its place among the component's periods.</param>
    public CellRange ProductOf(ComponentFit fit, int period) => _product.Cell(_firstRows[fit] + period);

    private sealed record Line(string Component, PeriodFactors Factors)
    {
        public double? this[string name] =>
            Factors.Factors.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Value;
    }
}
