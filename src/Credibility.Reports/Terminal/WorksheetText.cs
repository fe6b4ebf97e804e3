using static Credibility.Reports.TextPage;

namespace Credibility.Reports;

/// <summary>A worksheet for the terminal, in the order of a bureau's: classes, claims, and the formula.</summary>
internal static class WorksheetText
{
    public static string Of(ExperienceWorksheet sheet)
    {
        var page = new TextPage();
        var date = sheet.EffectiveDate is null ? "" : Invariant($", effective {sheet.EffectiveDate:yyyy-MM-dd}");
        var valued = sheet.ValuationDate is null ? "" : Invariant($", claims valued {sheet.ValuationDate:yyyy-MM-dd}");
        var state = sheet.State is null ? "" : ", " + sheet.State;
        page.Line($"Experience rating worksheet: {sheet.Id}".TrimEnd(' ', ':'));
        page.Paragraph($"Plan {sheet.Plan}{state}{date}{valued}");
        foreach (var values in sheet.Values)
        {
            page.Paragraph(values);
        }

        var classes = ClassTable.Of(sheet.ClassLines, sheet);
        classes.AddTotal("Total", "Expected", "ExpectedPrimary");
        var claims = new ClaimTable(sheet.ClaimLines, sheet, showsClaimants: false).Of(sheet.ClaimLines);
        claims.AddTotal("Total", "Primary", "Excess");
        ExhibitTable[] tables = [classes, claims, LimitTable.Of(sheet.LimitLines, sheet)];
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
        {
            page.Table(table);
        }

        page.Footnotes();
        page.Line();
        page.List(CalculationTable.Figures(sheet, Show));
        page.Table(CalculationTable.Of(sheet));
        page.Line();
        page.Paragraph(CalculationTable.Verdict(sheet));
        if (sheet.ManualPremium is { } premium)
        {
            var modified = $"modified {Show(sheet.ModifiedPremium)}, with no claims {Show(sheet.PremiumAtMinimumMod)}";
            page.Paragraph($"Manual premium {Show(premium)}, {modified}.");
        }

        return page.ToString();
    }
}
