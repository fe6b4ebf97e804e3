namespace Credibility.Reports;

/// <summary>The first page of a filing: the change by industry group, and in all.</summary>
internal sealed class FilingSummary
{
    private const string Change = "[Proposed]/[Current]-1";
    private const string PreciseChange = "+0.00%;-0.00%;0.00%";

    private readonly ProposedRateTable _rates;
    private readonly List<Group> _groups = [];
    private readonly Group _all;
    private readonly ExhibitTable<Group> _table;

    public FilingSummary(ProposedRateTable rates, string totalLabel)
    {
        _rates = rates;
        _all = new(totalLabel, 0, rates.Rates);
        var firstRow = 0;
        foreach (var own in rates.Rates.GroupBy(rate => rate.IndustryGroup, StringComparer.OrdinalIgnoreCase))
        {
            _groups.Add(new(own.Key ?? "No group", firstRow, [.. own]));
            firstRow += own.Count();
        }

        var hasGroups = rates.Rates.Exists(rate => rate.IndustryGroup is not null);
        _table = new("Summary", hasGroups ? _groups : [_all]) { Shown = Media.NotInCsv, IsNeverCut = true };
        AddPremiums();
        AddTargets(hasGroups);
        AddSpread();
        if (hasGroups)
        {
            AddTotals();
        }
    }

    private ClassRateOptions Options => _rates.Rates[0].Filing.Options;

    public Section ToSection()
    {
        var rates = _all.Rates;
        var rounding = Options.Decimals is null ? "" : " Rounding the rates sets each change slightly off its target.";
        return new("Summary")
        {
            Notes =
            {
                "Premium is the book's payroll at the rates. " + ClassRateSections.Describe(Options.Limits) + rounding,
            },
            Headlines =
            {
                ("Overall change", CellValue.Text(_all.Change, NumberFormats.Change)),
                ("Classes", Column.Figure(rates.Count)),
                ("Increases", Column.Figure(rates.Count(rate => rate.Change > 0))),
                ("Decreases", Column.Figure(rates.Count(rate => rate.Change < 0))),
                ("Capped", Column.Figure(_all.CappedCount)),
            },
            Tables = { _table },
            Charts = [RateFormulas.Histogram(rates), ChangeBySize()],
            ChartsFollowTables = true,
        };
    }

    private CellRange Cells(string column, Group group) =>
        _rates.Table.Get(column).Cells(group.FirstRow, group.Rates.Count);

    private void AddPremiums()
    {
        _table.Column("Group", group => group.Name, "Industry group");
        _table.Column("Classes", group => group.Rates.Count, format: NumberFormats.Whole);
        _table.Column("Payroll", group => group.Rates.Sum(rate => rate.Payroll), format: NumberFormats.Whole);
        _table.Column("Current", group => group.Current, "Premium at current rates", NumberFormats.Whole);
        _table.Column("Proposed", group => group.Proposed, "Premium at proposed rates", NumberFormats.Whole);
        _table.Column("Change", group => group.Change, format: PreciseChange);

        FormattableString PremiumAt(string rate, Group group) =>
            $"SUMPRODUCT({Cells("Payroll", group)},{Cells(rate, group)})/100";
        _table.Formula("Payroll", group => $"SUM({Cells("Payroll", group)})");
        _table.Formula("Current", group => PremiumAt("CurrentRate", group));
        _table.Formula("Proposed", group => PremiumAt("Rate", group));
        _table.Formula("Change", Change, "[Proposed] / [Current] − 1");
    }

    /// <summary>With one target for the book, a group has none of its own.</summary>
    private void AddTargets(bool hasGroups)
    {
        var hasOwnTarget = Options.GroupChanges is not null || !hasGroups;
        _table.Column("Target", group => hasOwnTarget ? group.Pool.TargetChange : null, "Target change", PreciseChange);
        _table.Formula("Target", group => $"{_rates.TargetOf(group.Pool)}");
        _table.Column("Factor", group => group.Pool.Adjustment, "Balancing factor", "0.0000");
        _table.Formula("Factor", group => $"{_rates.FactorOf(group.Pool)}");
    }

    private void AddSpread()
    {
        _table.Column("Lowest", group => group.Lowest, "Lowest class change", NumberFormats.Change);
        _table.Column("Highest", group => group.Highest, "Highest class change", NumberFormats.Change);
        _table.Formula("Lowest", group => $"MIN({Cells("Change", group)})");
        _table.Formula("Highest", group => $"MAX({Cells("Change", group)})");
        if (Options.Limits.Exist)
        {
            _table.Column("Capped", group => group.CappedCount, "Classes capped", NumberFormats.Whole);
            _table.Formula("Capped", group => $"COUNTIF({Cells("Capped", group)},\"Yes\")");
        }
    }

    private void AddTotals()
    {
        _table.AddTotal(_all.Name, "Classes", "Payroll", "Current", "Proposed", "Capped");
        _table.SetTotal("Change", _all.Change, Formulas.Of(Change));
        _table.SetTotal("Lowest", _all.Lowest, $"MIN({_table.Get("Lowest").AllCells})");
        _table.SetTotal("Highest", _all.Highest, $"MAX({_table.Get("Highest").AllCells})");
        if (Options.GroupChanges is null)
        {
            _table.SetTotal("Target", _all.Pool.TargetChange, $"{_rates.TargetOf(_all.Pool)}");
            return;
        }

        var target = Ratio(_groups.Sum(group => group.Current * group.Pool.TargetChange ?? 0), _all.Current);
        var premiums = _table.Get("Current").AllCells;
        _table.SetTotal("Target", target, $"SUMPRODUCT({premiums},{_table.Get("Target").AllCells})/[Current]");
    }

    private Chart ChangeBySize()
    {
        var bySize = _all.Rates.Where(rate => rate.Priced.Row.Premium > 0).OrderBy(rate => rate.Priced.Row.Premium);
        var (drawn, note) = Chart.Thin([.. bySize], 1000, "classes");
        IEnumerable<(double, double)> Points(bool capped) =>
            drawn
                .Where(rate => rate.Capped == capped)
                .Select(rate => (rate.Priced.Row.Premium, 100 * rate.Change ?? 0));
        return new("Change against size", Axis.Log("Premium at current rates"), new("Change, percent"))
        {
            Level = 0,
            Note = note,
            Marks =
            {
                Mark.Dots("Not capped", Mark.Blue, Points(false)),
                Mark.Dots("Capped", Mark.Orange, Points(true)),
            },
        };
    }

    /// <param name="FirstRow">Where its classes begin in the table of rates.</param>
    private sealed record Group(string Name, int FirstRow, List<ClassRate> Rates)
    {
        public double Current { get; } = Rates.Sum(rate => rate.Priced.Row.Premium);

        public double Proposed { get; } = Rates.Sum(rate => rate.Payroll / 100 * rate.Rate);

        public double? Change => Ratio(Proposed, Current) - 1;

        public double? Lowest => Rates.Min(rate => rate.Change);

        public double? Highest => Rates.Max(rate => rate.Change);

        public int CappedCount => Rates.Count(rate => rate.Capped);

        public RatePool Pool => Rates[0].Pool;
    }
}
