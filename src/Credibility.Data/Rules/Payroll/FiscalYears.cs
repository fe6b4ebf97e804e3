namespace Credibility.Data;

/// <summary>
/// FY2023 may begin in 2023 or end in it, and the choice moves every row by a year. Each fiscal year is given the name
/// that the rating has for it. What is said of the payroll's years holds for those of the claims and the rates.
/// </summary>
internal static class FiscalYears
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table table)
    {
        // A plan that rates fiscal years names them for their end, and its users' files do too.
        var run = table.Options.Rating.Run;
        var planNamesEnd = run?.Plan.Experience.FiscalYearStart is not null;
        var areCalendarYears = !planNamesEnd && run?.EffectiveDate is { Month: 1, Day: 1 };
        if (areCalendarYears || table.Integers(Roles.Year) is not { } years)
        {
            return;
        }

        foreach (var part in table.Parts)
        {
            if (UseIn(part) is not { } use)
            {
                continue;
            }

            var rows = table.RowsOf(part).Where(row => years[row] != IntegerColumn.StoredBlank).ToList();
            var shift = (use.Named, planNamesEnd) switch
            {
                (FiscalYear.Start, true) => 1,
                (FiscalYear.End, false) => -1,
                _ => 0,
            };
            rows.ForEach(row => years[row] += shift);

            // A doubt about the payroll's years is one about all the tables, and is raised once.
            var isInDoubtAlready = table.Options.Rating.PayrollYears is { Named: null };
            if (use.Named is null && !planNamesEnd && !isInDoubtAlready)
            {
                ReportOpen(table, use, rows);
            }
        }
    }

    /// <summary>A bare Year means the payroll's years. A Policy Year means its own.</summary>
    private static FiscalYearUse? UseIn(TablePart part)
    {
        var own = part.FiscalYears;
        if (
            own?.Named is not null
            || part.Binding.Options.Rating.PayrollYears is not { Named: not null, AreSpans: false } payroll
        )
        {
            return own;
        }

        var header = part.Binding[Roles.Year]?.Meaning;
        var followsPayroll = own is not null || header?.Key == payroll.HeaderKey || header?.Is(Word.BareYear) == true;
        return followsPayroll ? payroll : null;
    }

    private static void ReportOpen(Table table, FiscalYearUse use, List<int> rows)
    {
        var dates = table.IntegerColumn(Roles.PolicyDate);
        if (rows.FindAll(row => dates[row] is null) is [_, ..] undated && table.Binding.Kind is { } kind)
        {
            Remedy Named(FiscalYear year) => Remedy.Layout(kind, "FiscalYear", year.ToString());
            table.Report(
                new(Fault.FiscalYear, use.Example)
                {
                    Rows = undated,
                    Column = table.HeaderOf(Roles.Year),
                    Remedies = [Named(FiscalYear.End), Named(FiscalYear.Start)],
                }
            );
        }
    }
}
