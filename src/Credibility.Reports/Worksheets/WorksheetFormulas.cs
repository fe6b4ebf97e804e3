namespace Credibility.Reports;

/// <summary>The formulas that lead from one worksheet's payroll and claims to its mod.</summary>
internal sealed class WorksheetFormulas
{
    private readonly ExperienceWorksheet _sheet;
    private readonly WorksheetTables _tables;
    private readonly SizeFormulas _size;
    private readonly Dictionary<(object Row, string Column), FormattableString> _formulas = [];

    public WorksheetFormulas(ExperienceWorksheet sheet, WorksheetTables tables)
    {
        _sheet = sheet;
        _tables = tables;
        _size = new(sheet.Size, tables.CellOf(sheet, tables.SizeColumn));

        foreach (var line in sheet.ClassLines)
        {
            AddClass(line);
        }

        AddClaims();
        AddExpected();
        AddWeights();

        // The mod comes last, since it must know the sizes for which all the others hold.
        AddMod();
    }

    public FormattableString? Of(object row, string column) => _formulas.GetValueOrDefault((row, column));

    private void Set(object row, string column, FormattableString formula) => _formulas[(row, column)] = formula;

    private FormattableString Sum(IReadOnlyList<object> rows, string column) =>
        rows.Count == 0 ? (FormattableString)$"0" : $"SUM({_tables.CellsOf(rows, column)})";

    private void AddClass(ClassLine line)
    {
        if (line.Rules is not { } rules)
        {
            return;
        }

        if (line.ELR is not null)
        {
            var units = line.Hours is null ? (FormattableString)$"[Payroll]" : $"[Hours]";
            var rated = line.UnitsPerRate == 1 ? $"{units}*[ELR]" : (FormattableString)$"{units}/100*[ELR]";
            var weighted = line.Policy.Weight is { } weight ? $"{rated}*{weight}" : rated;
            Set(line, "Expected", SizeFormulas.Rounded(weighted, rules.AmountDecimals));
        }

        if (rules.Expected.DRatios is not { } dRatios)
        {
            Set(line, "ExpectedPrimary", $"{_tables.CellOf(_sheet, "ExpectedPrimary")}*[Expected]/{_size.Cell}");
        }
        else if (line.DRatio is not null)
        {
            var primary =
                line.DRatioFactor == 1
                    ? (FormattableString)$"[Expected]*[DRatio]"
                    : $"[Expected]*MIN([DRatio]*{line.DRatioFactor},1)";
            Set(line, "ExpectedPrimary", SizeFormulas.Rounded(primary, rules.AmountDecimals));
            if (rules.Claims.VariesWithSize)
            {
                decimal? DRatioAt(decimal size) =>
                    ExpectedLosses.DRatioAt(size, line.Rates, dRatios, rules.Claims, out _);
                Set(line, "DRatio", _size.Of(rules.Table, DRatioAt));
            }
        }
    }

    private void AddClaims()
    {
        var formulas = new ClaimFormulas(_sheet, _size, _tables.CellOf);
        foreach (var claim in _sheet.ClaimLines)
        {
            if (claim.ClaimRules is not { } rules)
            {
                continue;
            }

            Set(claim, "Limited", formulas.Limited(claim, rules));
            Set(claim, "Primary", formulas.Primary(claim, rules));
            Set(claim, "Excess", formulas.Excess(claim, rules));
            if (claim.ClaimCount == 1)
            {
                Set(claim, "Counted", $"IF([Incurred]+[Primary]>0,1,0)");
            }
        }

        foreach (var line in _sheet.AllLimits)
        {
            if (line.Accidents.Count == 0)
            {
                // Unreported losses go by each row's share of the size, which the workbook does not have.
                _size.Hold();
                continue;
            }

            var (primary, excess) = formulas.Change(line);
            Set(line, "Primary", primary);
            Set(line, "Excess", excess);
        }

        foreach (var part in (string[])["Primary", "Excess"])
        {
            FormattableString total = $"{Sum(_sheet.ClaimLines, part)}+{Sum(_sheet.AllLimits, part)}";
            Set(_sheet, "Actual" + part, SizeFormulas.Rounded(total, _sheet.Rules.AmountDecimals));
        }
    }

    private void AddExpected()
    {
        var rules = _sheet.Rules;
        Set(_sheet, _tables.SizeColumn, Sum(_sheet.ClassLines, "Expected"));
        FormattableString Share(Func<SplitLoss, decimal> part) =>
            $"{_size.Cell}*{_size.Of(rules.Table, size => part(rules.Expected.Split(size)) / size)}";

        var hasDRatios = rules.Expected.DRatios is not null;
        var primary = hasDRatios ? Sum(_sheet.ClassLines, "ExpectedPrimary") : Share(split => split.Primary);
        Set(_sheet, "ExpectedPrimary", primary);
        if (_tables.SizeColumn != "Expected")
        {
            Set(_sheet, "Expected", Share(split => split.Total));
        }
    }

    private void AddWeights()
    {
        var states = _sheet.ClassLines.Where(line => line.Counts).GroupBy(line => line.Rules ?? _sheet.Rules).ToList();
        var weights = states.ConvertAll(state => (Own: _size.Weights(state.Key), Expected: ExpectedIn(state)));
        FormattableString Average(Func<int, FormattableString> ofState, int? decimals)
        {
            if (states.Count == 1)
            {
                return ofState(0);
            }

            var terms = weights.Select((state, i) => (FormattableString)$"{ofState(i)}*{state.Expected}");
            FormattableString mean = $"({Formulas.Join("+", terms)})/{_size.Cell}";
            return decimals is { } places ? SizeFormulas.Rounded(mean, places) : mean;
        }

        Set(_sheet, "PrimaryCredibility", Average(i => weights[i].Own.Primary, null));
        Set(_sheet, "ExcessCredibility", Average(i => weights[i].Own.Excess, null));
        if (_sheet.Run.Weighting is null)
        {
            Set(_sheet, "Weighting", Average(i => weights[i].Own.Excess, 2));
        }

        if (_sheet.Run.Ballast is null)
        {
            Set(_sheet, "Ballast", Average(i => weights[i].Own.Ballast, 0));
        }
    }

    private FormattableString ExpectedIn(IEnumerable<ClassLine> lines)
    {
        var cells = lines.Select(line => (FormattableString)$"{_tables.CellOf(line, "Expected")}");
        return $"({Formulas.Join("+", cells)})";
    }

    private void AddMod()
    {
        if (!_sheet.Eligible)
        {
            return;
        }

        var lossFree = Formulas.Of(ModTable.LossFreeFormula(_tables.Mods));
        var caps = new CapFormulas(_sheet, _size, lossFree);
        var counts = Counts();
        var decimals = _sheet.Rules.ModDecimals;
        var mod = SizeFormulas.Rounded(caps.Apply($"[RawMod]", counts), decimals);
        Set(_sheet, "MaximumMod", caps.Apply($"{CapFormulas.NoCap}", counts));
        if (_sheet.Unreported == 0)
        {
            Set(_sheet, "MinimumMod", SizeFormulas.Rounded(caps.Apply(lossFree, CountFormulas.None), decimals));
        }

        if (_size.Least is { } least)
        {
            FormattableString dollars = $"ROUND({_size.Cell},0)";
            FormattableString isLow = $"{dollars}<{least}";
            var isOutside = _size.Most is { } most ? $"OR({isLow},{dollars}>{most})" : isLow;
            mod = $"IF({isOutside},NA(),{mod})";
        }

        Set(_sheet, "Mod", mod);
    }

    private CountFormulas Counts()
    {
        if (_sheet.ClaimLines.Count == 0)
        {
            return CountFormulas.None;
        }

        CellRange Cells(string column) => _tables.CellsOf(_sheet.ClaimLines, column);
        return new(
            $"SUM({Cells("Counted")})",
            $"SUMPRODUCT(({Cells("Primary")}>0)*{Cells("Counted")})",
            $"SUMPRODUCT((1-{Cells("MedicalOnly")})*{Cells("Counted")})"
        );
    }
}
