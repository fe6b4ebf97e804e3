using System.Text.RegularExpressions;

namespace Credibility.Reports;

/// <summary>From each class's pure premiums to its proposed rate. The factors and limits are inputs.</summary>
internal sealed class ProposedRateTable
{
    private readonly ExhibitTable<ClassRate> _table;
    private readonly ClassRateOptions _options;
    private readonly InputTable _inputs;
    private readonly Dictionary<RatePool, CellRange> _targets = [];
    private readonly Dictionary<RatePool, CellRange> _factors = [];
    private readonly RateFormulas _formulas;

    /// <param name="rates">The classes of an industry group stand together.</param>
    /// <param name="purePremiumOf">The cell in which an indication is derived.</param>
    public ProposedRateTable(
        List<ClassRate> rates,
        InputTable inputs,
        Func<ClassIndication, CellRange> purePremiumOf,
        string totalLabel
    )
    {
        Rates = rates;
        _options = rates[0].Filing.Options;
        _inputs = inputs;
        _table = new("Rates", rates) { IsNeverCut = true };
        foreach (var pool in rates.Select(rate => rate.Pool).Distinct())
        {
            AddInputsOf(pool);
        }

        var increase = AddLimit("Maximum increase", _options.Limits.Increase);
        var decrease = AddLimit("Maximum decrease", _options.Limits.Decrease);
        _formulas = new(_options, increase, decrease, pool => _targets[pool]);

        AddBook();
        AddBalancedRate(purePremiumOf);
        AddProposedRate();
        RateFormulas.AddChangeAndTotals(_table, rates, totalLabel);
    }

    public List<ClassRate> Rates { get; }

    public ExhibitTable Table => _table;

    public string RateFormat => _formulas.Format;

    public CellRange TargetOf(RatePool pool) => _targets[pool];

    public CellRange FactorOf(RatePool pool) => _factors[pool];

    private void AddInputsOf(RatePool pool)
    {
        var name = pool.Group ?? "All classes";
        _targets[pool] = _inputs.Add(
            $"{name}: target change",
            pool.TargetChange,
            "+0.00%;-0.00%;0.00%",
            Invariant($"The rates are to give {pool.Target:N0} on the book's payroll.")
        );
        _factors[pool] = _inputs.Add(
            $"{name}: balancing factor",
            pool.Adjustment,
            "0.000000",
            Invariant($"Solved so that the limited rates give the target. With no limits it is {pool.Indication:F6}.")
        );
    }

    private CellRange? AddLimit(string label, double? limit)
    {
        if (limit is null)
        {
            return null;
        }

        var center = _options.Limits.Around == SwingCenter.Target ? "the target change" : "the current rate";
        return _inputs.Add(label, limit, "0.0#%", $"The swing limit, measured from {center}.");
    }

    private void AddBook()
    {
        _table.Column("Id", rate => rate.Id, "Class");
        _table.Optional("Description", rate => rate.Description);
        _table.Optional("IndustryGroup", rate => rate.IndustryGroup, "Industry group");
        _table.Column("Payroll", rate => rate.Payroll, format: NumberFormats.Whole).IsInput = true;

        var current = _table.Column("CurrentRate", rate => rate.CurrentRate, "Current rate");
        var areInCents = Rates.TrueForAll(rate => Math.Round(rate.CurrentRate, 2) == rate.CurrentRate);
        current.Format = NumberFormats.WithDecimals(areInCents ? 2 : 4);
        current.IsInput = true;
    }

    private void AddBalancedRate(Func<ClassIndication, CellRange> purePremiumOf)
    {
        var terms = "[Estimate]*[Adjustment]";
        if (Rates[0].Filing.Estimates.ArePurePremiums)
        {
            AddPurePremiums(purePremiumOf);
        }
        else
        {
            _table.Column("BaseRate", rate => rate.BaseRate, "Base rate");
            _table.Column("Z", rate => rate.Z, "Z", "0.000");
            _table.Column("Estimate", rate => rate.Estimate).IsInput = true;
            terms = "[BaseRate]*" + terms;
        }

        _table.Column("Adjustment", rate => rate.Adjustment, "Balancing factor", "0.0000");
        _table.Formula("Adjustment", rate => $"{_factors[rate.Pool]}");
        _table.Column("BalancedRate", rate => rate.BalancedRate, "Balanced rate", "#,##0.000");
        _table.Formula("BalancedRate", terms, terms.Replace("*", " × "));
    }

    private void AddPurePremiums(Func<ClassIndication, CellRange> purePremiumOf)
    {
        var components = Rates.SelectMany(rate => rate.Indications).Select(each => each.Component);
        var parts = new List<string>();
        foreach (var component in components.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            ClassIndication Of(ClassRate rate) =>
                rate.Indications.First(each => each.Component.Equals(component, StringComparison.OrdinalIgnoreCase));

            var isPlainName = Regex.IsMatch(component, @"^\w+$");
            var name = isPlainName ? component + "PurePremium" : Invariant($"PurePremium{parts.Count + 1}");
            _table.Column(name, rate => Of(rate).PurePremium, component + " pure premium", "0.000");
            _table.Formula(name, rate => $"{purePremiumOf(Of(rate))}");
            parts.Add($"[{name}]");
        }

        var total = _table.Column("Estimate", rate => rate.Estimate, "Total pure premium", "0.000");
        if (parts.Count == 0)
        {
            total.IsInput = true;
        }
        else
        {
            _table.Formula("Estimate", string.Join("+", parts), string.Join(" + ", parts));
        }
    }

    private void AddProposedRate()
    {
        RateBounds Shown(ClassRate rate) =>
            _options.Decimals is { } decimals ? rate.Bounds.Inward(decimals) : rate.Bounds;
        var center = _options.Limits.Around == SwingCenter.Target ? "1 + target" : "1";
        var isRounded = _options.Decimals is not null;
        if (_options.Limits.Decrease is not null)
        {
            _table.Column("Floor", rate => Shown(rate).Least, "Minimum rate", RateFormat);
            _table.Formula(
                "Floor",
                _formulas.Floor,
                $"[CurrentRate] × ({center} − maximum decrease){(isRounded ? ", rounded up" : "")}"
            );
        }

        if (_options.Limits.Increase is not null)
        {
            _table.Column("Ceiling", rate => Shown(rate).Most, "Maximum rate", RateFormat);
            _table.Formula(
                "Ceiling",
                _formulas.Ceiling,
                $"[CurrentRate] × ({center} + maximum increase){(isRounded ? ", rounded down" : "")}"
            );
        }

        _table.Column("Rate", rate => rate.Rate, "Proposed rate", RateFormat);
        _table.Formula("Rate", RateFormula, "[BalancedRate]" + _formulas.Note);
        _table.Column("Change", rate => rate.Change);
        if (_options.Limits.Exist)
        {
            _table.Column("Capped", rate => rate.Capped);
            _table.Formula("Capped", rate => _formulas.IsCapped(rate, $"[BalancedRate]"));
        }
    }

    private FormattableString RateFormula(ClassRate rate)
    {
        var floor = rate.Bounds.Least is null ? null : Formulas.Of("[Floor]");
        var ceiling = rate.Bounds.Most is null ? null : Formulas.Of("[Ceiling]");
        return _formulas.Limited($"[BalancedRate]", floor, ceiling);
    }
}
