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
        Groups = new(sheets);
        List<StateLine> stateLines = [.. sheets.SelectMany(Groups.StatesOf)];
        List<ClaimImpact> claimLines = [.. sheets.SelectMany(sheet => sheet.ClaimLines)];
        var classes = Classes([.. sheets.SelectMany(sheet => sheet.ClassLines)], sheets[0], stateLines.Count > 0);
        var claims = new ClaimTable(claimLines, sheets[0], showsClaimants) { Groups = Groups }.Of(claimLines);
        var limits = LimitTable.Of([.. sheets.SelectMany(sheet => sheet.AllLimits)], sheets[0], Groups);
        var states = States(stateLines);
        classes.Shown = claims.Shown = limits.Shown = Media.Files;
        Lines = [.. ((ExhibitTable[])[classes, claims, limits, states]).Where(table => table.Rows.Count > 0)];

        Link(Mods, sheets, sheet => [sheet]);
        Link(classes, sheets, sheet => sheet.ClassLines);
        Link(claims, sheets, sheet => sheet.ClaimLines);
        Link(limits, sheets, sheet => sheet.AllLimits);
        Link(states, sheets, Groups.StatesOf);
    }

    public WorksheetGroups Groups { get; }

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

    /// <summary>Each state's weights at the risk's whole size, which the mod averages by expected losses.</summary>
    private static ExhibitTable<StateLine> States(List<StateLine> states)
    {
        var table = new ExhibitTable<StateLine>("States", states) { Shown = Media.Sheet };
        table.Optional("Id", state => state.Sheet.Id);
        table.Column("State", state => string.Join(", ", state.Lines.Select(line => line.State).Distinct()));
        table.Column("StateGroup", state => state.Number, "Set of Values");
        table.Column("Expected", state => state.Lines.Sum(line => line.Expected), "Share of Size");
        table.Column("Primary", state => state.Weights.Primary, "Primary Weight", ModFormats.Rate);
        table.Column("Excess", state => state.Weights.Excess, "Excess Weight", ModFormats.Rate);
        table.Column("Ballast", state => state.Weights.Ballast ?? 0, format: NumberFormats.Whole);
        return table;
    }

    private ExhibitTable<ClassLine> Classes(List<ClassLine> lines, ExperienceMod mod, bool hasStates)
    {
        var table = ClassTable.Of(lines, mod);
        table.Notes.Add(EditNote);
        if (table["ELR"] is not null)
        {
            table.Get("Expected").Note = table["Hours"] is null ? "[Payroll] / 100 × [ELR]" : "[Hours] × [ELR]";
        }

        if (table["DRatio"] is not null)
        {
            table.Get("ExpectedPrimary").Note = "[Expected] × [DRatio]";
        }

        if (hasStates)
        {
            table.Column("StateGroup", line => Groups.StateOf(line), "Set of Values").Shown = Media.Sheet;
        }

        return table;
    }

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
