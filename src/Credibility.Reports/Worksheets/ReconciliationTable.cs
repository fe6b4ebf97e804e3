namespace Credibility.Reports;

/// <summary>The way from the dollars in a loss run to the dollars in the mods.</summary>
internal static class ReconciliationTable
{
    private const string Name = "Reconciliation";
    private const string Start = "Incurred in the loss run";

    public static ExhibitTable Of(BookSummary book)
    {
        var lines = book.Reconciliation.Select(line => new Line(null, line.Reason, line.RowCount, -line.Amount));
        var table = Of([
            new(null, Start, book.ClaimRowCount, book.Incurred),
            .. lines,
            .. NotRated(null, book.ExcessNotRated),
        ]);
        table.Title = "From the loss run to the mods";
        table.AddTotal("Counted in the mods", "Amount");
        return table;
    }

    /// <summary>From the employers' own lines alone, so that it says nothing of the rest of their book.</summary>
    public static ExhibitTable Of(IReadOnlyList<ExperienceWorksheet> sheets)
    {
        var table = Of([.. sheets.SelectMany(sheet => LinesOf(sheet, sheets.Count > 1 ? sheet.Id : null))]);
        table.AddTotal("Counted in the " + ModFormats.Word(sheets[0]), "Amount");
        return table;
    }

    private static List<Line> LinesOf(ExperienceWorksheet sheet, string? id)
    {
        var lines = sheet
            .Adjustments.Select(line => new Line(id, ReconciliationLine.Describe(line.Reason), line.Rows, -line.Amount))
            .ToList();
        var counted = sheet.ActualPrimary + sheet.ActualExcess;
        var asRead = AsRead(sheet) ?? counted - sheet.Unreported - Sum(lines);
        lines.Insert(0, new(id, Start, sheet.ClaimLines.Count, asRead));
        if (sheet.Unreported != 0)
        {
            lines.Add(new(id, ReconciliationLine.Describe(LossAdjustment.Unreported), null, sheet.Unreported));
        }

        if (Money.Round(counted - Sum(lines), 2) is not 0 and var rounding)
        {
            lines.Add(new(id, ReconciliationLine.Describe(LossAdjustment.Rounding), null, rounding));
        }

        return [.. lines, .. NotRated(id, sheet.RatesExcess ? 0 : sheet.ActualExcess)];
    }

    private static IEnumerable<Line> NotRated(string? id, decimal excess) =>
        excess == 0 ? [] : [new(id, "Excess, which the plan does not rate", null, -excess)];

    private static decimal Sum(List<Line> lines) => lines.Sum(line => line.Amount);

    /// <summary>The total of the risk's claim rows, as their file has them; null for a mod from totals.</summary>
    private static decimal? AsRead(ExperienceWorksheet sheet)
    {
        var claims = sheet.Book.Claims;
        decimal Removed(int row) => Money.Of((claims.ExpenseRemoved[row] ?? 0) + (claims.RecoveryRemoved[row] ?? 0));
        return sheet.HasLines ? sheet.ClaimLines.Sum(line => line.Incurred + Removed(line.Row)) : null;
    }

    private static ExhibitTable<Line> Of(List<Line> lines)
    {
        var table = new ExhibitTable<Line>(Name, lines) { Shown = Media.NotInCsv };
        table.Optional("Id", line => line.Id);
        table.Column("Step", line => line.Reason);
        table.Column("Rows", line => line.Rows, format: NumberFormats.Whole);

        var hasCents = lines.Exists(line => Money.Round(line.Amount, 2) != Money.Round(line.Amount));
        table.Column("Amount", line => line.Amount, format: hasCents ? "$#,##0.00;-$#,##0.00" : ModFormats.Dollars);
        return table;
    }

    private sealed record Line(string? Id, string Reason, long? Rows, decimal Amount);
}
