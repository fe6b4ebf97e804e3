namespace Credibility.Reports;

/// <summary>The formulas that lead from one worksheet's payroll and claims to its mod.</summary>
internal sealed class WorksheetFormulas
{
    /// <summary>The losses to which a line's limit applies, in the columns of the table of limits.</summary>
    private static readonly LossFormulas Before = new($"[PrimaryBefore]", $"[TotalBefore]");

    private readonly ExperienceWorksheet _sheet;
    private readonly WorksheetTables _tables;
    private readonly SizeFormulas _size;
    private readonly ExpectedPart _expected;
    private readonly Dictionary<(object Row, string Column), FormattableString> _formulas = [];

    public WorksheetFormulas(ExperienceWorksheet sheet, WorksheetTables tables)
    {
        _sheet = sheet;
        _tables = tables;
        _size = new(sheet.Size, tables.CellOf(sheet, tables.SizeColumn));
        _expected = ExpectedPart.Of(sheet);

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

    /// <summary>The sum of a column over those of some rows that have a number in another column.</summary>
    private FormattableString SumWhere(
        IReadOnlyList<object> rows,
        string column,
        string group,
        FormattableString number
    ) => $"SUMIFS({_tables.CellsOf(rows, column)},{_tables.CellsOf(rows, group)},{number})";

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
        var formulas = new ClaimPart(_sheet, _size);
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
            if (line.IsOnDisease)
            {
                AddDiseaseYear(line, formulas);
            }
            else if (line.Accidents is [var claims])
            {
                AddAccident(line, claims, formulas);
            }
            else
            {
                // Unreported losses go by each row's share of the size, which the workbook does not have.
                _size.Hold();
            }
        }

        foreach (var part in (string[])["Primary", "Excess"])
        {
            FormattableString total = $"{Sum(_sheet.ClaimLines, part)}+{Sum(_sheet.AllLimits, part)}";
            Set(_sheet, "Actual" + part, SizeFormulas.Rounded(total, _sheet.Rules.AmountDecimals));
        }
    }

    private void AddAccident(LimitLine line, IReadOnlyList<ClaimImpact> claims, ClaimPart formulas)
    {
        FormattableString OfAll(string column) =>
            SumWhere(_sheet.ClaimLines, column, "AccidentGroup", $"[AccidentGroup]");
        var after = formulas.LimitAccident(claims, Before, OfAll("Incurred"));
        SetLimit(line, new(OfAll("Primary"), $"[PrimaryBefore]+{OfAll("Excess")}"), after);
        if (line.DiseasePart is null)
        {
            return;
        }

        FormattableString isInjury = $"[AccidentGroup],{_tables.CellsOf(_sheet.ClaimLines, "IsDisease")},0";
        FormattableString OfInjuries(string column) => SumWhere(_sheet.ClaimLines, column, "AccidentGroup", isInjury);
        var injuries = formulas.LimitAccident(
            [.. claims.Where(claim => !claim.Facts.Is(ClaimTraits.Disease))],
            new(OfInjuries("Primary"), $"({OfInjuries("Primary")}+{OfInjuries("Excess")})"),
            OfInjuries("Incurred")
        );
        Set(line, "DiseasePrimary", $"[PrimaryBefore]+[Primary]-{injuries.Primary}");
        Set(line, "DiseaseTotal", $"[TotalBefore]+[Primary]+[Excess]-{injuries.Total}");
    }

    /// <summary>The year has its claims that are accidents of their own, and the disease parts of the others.</summary>
    private void AddDiseaseYear(LimitLine line, ClaimPart formulas)
    {
        FormattableString OfClaims(string column) => SumWhere(_sheet.ClaimLines, column, "YearGroup", $"[YearGroup]");
        FormattableString OfAccidents(string column) => SumWhere(_sheet.AllLimits, column, "YearGroup", $"[YearGroup]");
        var before = new LossFormulas(
            $"{OfClaims("Primary")}+{OfAccidents("DiseasePrimary")}",
            $"{OfClaims("Primary")}+{OfClaims("Excess")}+{OfAccidents("DiseaseTotal")}"
        );
        SetLimit(line, before, formulas.LimitDisease(line, Before));
    }

    private void SetLimit(LimitLine line, LossFormulas before, LossFormulas after)
    {
        Set(line, "PrimaryBefore", before.Primary);
        Set(line, "TotalBefore", before.Total);
        Set(line, "Primary", $"{after.Primary}-[PrimaryBefore]");
        Set(line, "Excess", $"{after.Total}-[TotalBefore]-[Primary]");
    }

    private void AddExpected()
    {
        var rules = _sheet.Rules;
        Set(_sheet, _tables.SizeColumn, Sum(_sheet.ClassLines, "Expected"));
        FormattableString Share(Func<SplitLoss, decimal> part) =>
            $"{_size.Cell}*{_size.Of(rules.Table, size => part(rules.Expected.Split(size)) / size)}";

        var primary = _expected.IsByClass ? Sum(_sheet.ClassLines, "ExpectedPrimary") : Share(split => split.Primary);
        Set(_sheet, "ExpectedPrimary", primary);
        if (_expected.IsRatioOfSize)
        {
            Set(_sheet, "Expected", Share(split => split.Total));
        }
    }

    private void AddWeights()
    {
        if (_sheet.Run is { Weighting: not null, Ballast: not null })
        {
            return;
        }

        var states = _tables.Groups.StatesOf(_sheet);
        var own = states.Count == 0 ? WeightsUnder(_sheet.Rules) : AverageOver(states);
        FormattableString Rounded(FormattableString weight, int decimals) =>
            states.Count == 0 ? weight : SizeFormulas.Rounded(weight, decimals);

        Set(_sheet, "PrimaryCredibility", own.Primary);
        Set(_sheet, "ExcessCredibility", own.Excess);
        if (_sheet.Run.Weighting is null)
        {
            Set(_sheet, "Weighting", Rounded(own.Excess, 2));
        }

        if (_sheet.Run.Ballast is null)
        {
            Set(_sheet, "Ballast", Rounded(own.Ballast, 0));
        }
    }

    private WeightFormulas WeightsUnder(PlanRules rules) => CredibilityPart.Of(rules.Credibility).Weights(rules, _size);

    private WeightFormulas AverageOver(List<StateLine> states)
    {
        foreach (var state in states)
        {
            var weights = WeightsUnder(state.Rules);
            Set(state, "Expected", SumWhere(_sheet.ClassLines, "Expected", "StateGroup", $"[StateGroup]"));
            Set(state, "Primary", weights.Primary);
            Set(state, "Excess", weights.Excess);
            Set(state, "Ballast", weights.Ballast);
        }

        FormattableString Average(string column) =>
            $"SUMPRODUCT({_tables.CellsOf(states, column)},{_tables.CellsOf(states, "Expected")})/{_size.Cell}";
        return new(Average("Primary"), Average("Excess"), Average("Ballast"));
    }

    private void AddMod()
    {
        if (!_sheet.Eligible)
        {
            return;
        }

        var lossFree = Formulas.Of(ModShape.Of(_sheet).LossFreeFormula);
        var noClaims = new CapCells(_sheet, _size, lossFree);
        var cells = WithCounts(noClaims);
        var decimals = _sheet.Rules.ModDecimals;
        var mod = SizeFormulas.Rounded(CapPart.ApplyAll(cells, $"[RawMod]"), decimals);
        Set(_sheet, "MaximumMod", CapPart.ApplyAll(cells, $"{CapPart.NoCap}"));
        if (_sheet.Unreported == 0)
        {
            Set(_sheet, "MinimumMod", SizeFormulas.Rounded(CapPart.ApplyAll(noClaims, lossFree), decimals));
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

    private CapCells WithCounts(CapCells cells)
    {
        if (_sheet.ClaimLines.Count == 0)
        {
            return cells;
        }

        CellRange Cells(string column) => _tables.CellsOf(_sheet.ClaimLines, column);
        return cells with
        {
            ClaimCount = $"SUM({Cells("Counted")})",
            CountWithPrimary = $"SUMPRODUCT(({Cells("Primary")}>0)*{Cells("Counted")})",
            LostTimeCount = $"SUMPRODUCT((1-{Cells("MedicalOnly")})*{Cells("Counted")})",
        };
    }
}
