namespace Credibility.Reports;

/// <summary>One component's payroll and losses: by class and year, and by year for all classes.</summary>
internal sealed class ExperienceTables
{
    private readonly ComponentFit _fit;
    private readonly FactorTable _factors;
    private readonly List<Column> _payrolls = [];
    private readonly List<Column> _losses = [];

    public ExperienceTables(ComponentFit fit, FactorTable factors)
    {
        _fit = fit;
        _factors = factors;
        ByClass = ClassTable();
        ByYear = YearTable();
    }

    public ExhibitTable ByClass { get; }

    public ExhibitTable ByYear { get; }

    private ComponentExperience Experience => _fit.Experience;

    /// <summary>The formula of a class's payroll in all years.</summary>
    public FormattableString PayrollOf(int row) =>
        Formulas.Join("+", _payrolls.Select(FormattableString (column) => $"{column.Cell(row)}"));

    /// <summary>The formula of a class's losses, each times the factor of its year.</summary>
    public FormattableString AdjustedLossOf(int row) =>
        Formulas.Join(
            "+",
            _losses.Select(FormattableString (column, year) => $"{column.Cell(row)}*{_factors.ProductOf(_fit, year)}")
        );

    private ExhibitTable<ClassHistory> ClassTable()
    {
        var table = new ExhibitTable<ClassHistory>(Experience.Name + " data", Experience.Classes)
        {
            Title = Experience.Name,
            Shown = Media.NotInCsv,
            IsNeverCut = true,
        };
        table.Column("Id", history => history.Class, "Class");

        Column Add(string kind, int year, Func<ClassHistory, double[]> amounts)
        {
            var header = Invariant($"{kind} {Experience.Periods[year].Period}");
            var column = table.Column(
                Invariant($"{kind}{year}"),
                each => amounts(each)[year],
                header,
                NumberFormats.Whole
            );
            column.IsInput = true;
            return column;
        }

        var years = Enumerable.Range(0, Experience.Periods.Count).ToList();
        _payrolls.AddRange(years.Select(year => Add("Payroll", year, history => history.Payrolls)));
        _losses.AddRange(years.Select(year => Add("Losses", year, history => history.Losses)));
        table.AddTotal("Total", [.. table.Columns.Skip(1).Select(column => column.Name)]);
        return table;
    }

    private ExhibitTable<Year> YearTable()
    {
        var years = Experience.Periods.Select(YearOf).ToList();
        var table = new ExhibitTable<Year>(Experience.Name + " by year", years)
        {
            Title = Experience.Name,
            Shown = Media.NotInCsv,
        };
        table.Column("Period", year => year.Factors.Period, "Year");
        table.Column("Payroll", year => year.Payroll, format: NumberFormats.Whole);
        table.Column("Loss", year => year.Loss, "Reported losses", NumberFormats.Whole);
        table.Column("Factor", year => year.Factors.Product, "Combined factor", "0.0000");
        table.Column("AdjustedLoss", year => year.AdjustedLoss, "Adjusted losses", NumberFormats.Whole);
        table.Column("PurePremium", year => Ratio(year.AdjustedLoss, year.Payroll / 100), "Pure premium", "0.000");

        const string PerHundred = "[AdjustedLoss]/[Payroll]*100";
        table.Formula("Payroll", year => $"{_payrolls[year.Index].CellOfTotal}");
        table.Formula("Loss", year => $"{_losses[year.Index].CellOfTotal}");
        table.Formula("Factor", year => $"{_factors.ProductOf(_fit, year.Index)}");
        table.Formula("AdjustedLoss", "[Loss]*[Factor]", "[Loss] × [Factor]");
        table.Formula("PurePremium", PerHundred, "[AdjustedLoss] per 100 of [Payroll]");

        table.AddTotal("Total", "Payroll", "Loss", "AdjustedLoss");
        var purePremium = Ratio(years.Sum(year => year.AdjustedLoss), years.Sum(year => year.Payroll) / 100);
        table.SetTotal("PurePremium", purePremium, Formulas.Of(PerHundred));
        return table;
    }

    private Year YearOf(PeriodFactors factors, int index) =>
        new(
            index,
            factors,
            Experience.Classes.Sum(history => history.Payrolls[index]),
            Experience.Classes.Sum(history => history.Losses[index])
        );

    private sealed record Year(int Index, PeriodFactors Factors, double Payroll, double Loss)
    {
        public double AdjustedLoss => Loss * Factors.Product;
    }
}
