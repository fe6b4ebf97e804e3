namespace Credibility.Reports;

/// <summary>
/// Worksheets as a workbook has them: tables of mods, classes, claims and limits, joined by formulas.
/// </summary>
internal sealed class WorksheetTables
{
    private const string EditNote =
        "Edit a payroll on the Classes sheet, or an Incurred or a Medical Only (1 or 0) on the Claims sheet, and the "
        + "mod follows. It shows #N/A where the size has moved beyond the plan's values that are here: rate the risk "
        + "again. Eligibility, notes, ARAP, each claim's points and cost, and the other sheets stay as rated.";

    private readonly Dictionary<object, (ExhibitTable Table, int Row, ExperienceWorksheet Sheet)> _places = [];
    private readonly Dictionary<ExperienceWorksheet, WorksheetFormulas> _formulas = [];

    /// <param name="sheets">Of one plan.</param>
    public WorksheetTables(IReadOnlyList<ExperienceWorksheet> sheets, bool showsClaimants)
    {
        Mods = ModTable.Of(sheets);
        var classes = Classes([.. sheets.SelectMany(sheet => sheet.ClassLines)], sheets[0]);
        var claims = Claims([.. sheets.SelectMany(sheet => sheet.ClaimLines)], showsClaimants);
        var limits = ExhibitTable.Of(
            "Limits",
            [.. sheets.SelectMany(sheet => sheet.AllLimits)],
            null,
            TableUse.NotOnPage
        );
        Lines = [.. ((ExhibitTable[])[classes, claims, limits]).Where(table => table.Rows.Count > 0)];

        Link(Mods, sheets, sheet => [sheet]);
        Link(classes, sheets, sheet => sheet.ClassLines);
        Link(claims, sheets, sheet => sheet.ClaimLines);
        Link(limits, sheets, sheet => sheet.AllLimits);
        classes.Notes.Add(EditNote);
    }

    public ExhibitTable Mods { get; }

    /// <summary>The tables of lines that have any rows.</summary>
    public List<ExhibitTable> Lines { get; }

    /// <summary>The column of the mods by which the plan's tables are entered.</summary>
    public string SizeColumn => Mods[ModTable.Size] is null ? "Expected" : ModTable.Size;

    public CellRange CellOf(object row, string column) => CellsOf([row], column);

    /// <param name="rows">They stand together in one table.</param>
    public CellRange CellsOf(IReadOnlyList<object> rows, string column)
    {
        var (table, first, _) = _places[rows[0]];
        return table.Get(column).Cells(first, rows.Count);
    }

    private static ExhibitTable Classes(List<ClassLine> lines, ExperienceMod mod)
    {
        const string Columns =
            "Id Period PolicyDate State Class Payroll Hours ELR Expected DRatio ExpectedPrimary Note";
        var terms = mod.Run.Plan.Terms;
        var table = ExhibitTable.Of("Classes", lines, Columns, TableUse.NotOnPage);
        table["Period"]?.Header = terms.Period;
        table["ELR"]?.Header = terms.Elr;
        table["DRatio"]?.Header = terms.DRatio;
        table["Payroll"]?.IsInput = true;
        table["Hours"]?.IsInput = true;
        table["Expected"]?.Format = ModFormats.Amount(mod);
        table["ExpectedPrimary"]?.Format = ModFormats.Amount(mod);
        if (table["ELR"] is not null)
        {
            table["Expected"]?.Note = table["Hours"] is null ? "[Payroll] / 100 × [ELR]" : "[Hours] × [ELR]";
        }

        if (table["DRatio"] is not null)
        {
            table["ExpectedPrimary"]?.Note = "[Expected] × [DRatio]";
        }

        return table;
    }

    private static ExhibitTable Claims(List<ClaimImpact> lines, bool showsClaimants)
    {
        var table = ClaimTable.Of(lines, showsClaimants, TableUse.NotOnPage);
        void Add(string name, string before, Func<ClaimImpact, object?> value) =>
            table.Add(name, row => value((ClaimImpact)row), before, keepBlank: true).Format = NumberFormats.Whole;

        Add("MedicalOnly", "Incurred", claim => claim.Facts.Is(ClaimTraits.MedicalOnly) ? 1 : 0);
        if (lines.Exists(claim => DeductibleOf(claim) > 0))
        {
            Add("Deductible", "Primary", claim => DeductibleOf(claim));
        }

        Add("Limited", "Primary", claim => claim.ClaimRules?.Limited(claim.Facts));
        Add("Counted", "ModWithout", claim => IsCounted(claim) ? claim.ClaimCount : 0);
        table.Get("Counted").Header = "Claims Counted";
        table.Get("MedicalOnly").IsInput = true;
        table["Incurred"]?.IsInput = true;
        return table;
    }

    private static decimal DeductibleOf(ClaimImpact claim) =>
        claim.ClaimRules?.IsNetOfDeductibles == true ? claim.Facts.Deductible : 0;

    private static bool IsCounted(ClaimImpact claim) =>
        claim.Counts && (claim.ClaimCount > 1 || claim.Incurred + claim.Primary > 0);

    /// <summary>A page needs no formulas, so each worksheet's are worked out only when a workbook asks.</summary>
    private void Link(
        ExhibitTable table,
        IEnumerable<ExperienceWorksheet> sheets,
        Func<ExperienceWorksheet, IEnumerable<object>> rowsOf
    )
    {
        var next = 0;
        foreach (var sheet in sheets)
        {
            foreach (var row in rowsOf(sheet))
            {
                _places[row] = (table, next++, sheet);
            }
        }

        foreach (var column in table.Columns)
        {
            var own = column.Formula;
            column.Formula = row => FormulasOf(_places[row].Sheet)?.Of(row, column.Name) ?? own?.Invoke(row);
        }
    }

    private WorksheetFormulas? FormulasOf(ExperienceWorksheet sheet)
    {
        if (sheet.HasLines && !_formulas.ContainsKey(sheet))
        {
            _formulas[sheet] = new(sheet, this);
        }

        return _formulas.GetValueOrDefault(sheet);
    }
}
