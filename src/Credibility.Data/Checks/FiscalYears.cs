namespace Credibility.Data;

/// <summary>What is known of the fiscal years of an exposure table.</summary>
/// <param name="Named">For which of its two calendar years each is named; null where nothing says.</param>
internal sealed record FiscalYearUse(FiscalYear? Named, string Example);

/// <summary>FY2023 may begin in 2023 or end in it, and the choice moves all the payroll by a year.</summary>
internal static class FiscalYears
{
    public static void Bind(Binding binding)
    {
        if (binding[Roles.Year] is not { } field || BindSpans(binding))
        {
            return;
        }

        var named = binding.Layout?.FiscalYear;
        var labels = binding.Header.Values(field.Column).Distinct().ToList();

        // An exported record has its year as a bare Period, beside the column that it came from.
        var sources = field.Header == Roles.Period.Name ? binding.Candidates(Roles.Year) : [];
        var cameFromFiscal = sources.Exists(column =>
            SaysFiscal(binding.Header.Names[column]) || binding.Header.Values(column).Any(SaysFiscal)
        );
        if (cameFromFiscal)
        {
            labels = [.. binding.Header.Values(sources[0]).Distinct()];
        }

        var isFiscal = cameFromFiscal || SaysFiscal(field.Header) || labels.Exists(SaysFiscal);
        var namesOneYear =
            labels.Count > 0
            && !labels.TrueForAll(label => PeriodParser.SpansTwoYears(label) || DateParser.Read(label).IsDate);
        if (named is not null || (isFiscal && namesOneYear))
        {
            binding.AfterRead.Add(
                (_, table) =>
                {
                    // Records remember what their import was told.
                    var part = table.Parts[0];
                    part.FiscalYears = new(named ?? part.FiscalYears?.Named, labels.FirstOrDefault() ?? "");
                }
            );
        }
    }

    /// <summary>
    /// A label such as 2023-24 is read as its first year. Returns whether the table's years are such.
    /// </summary>
    public static bool BindSpans(Binding binding)
    {
        var labels = binding[Roles.Year] is { } field ? binding.Header.Values(field.Column).Distinct().ToList() : [];
        if (labels.Count == 0 || !labels.TrueForAll(PeriodParser.SpansTwoYears))
        {
            return false;
        }

        binding.AfterRead.Add((_, table) => table.Parts[0].FiscalYears = new(FiscalYear.Start, labels[0]));
        return true;
    }

    /// <summary>Names each fiscal year as the rating does, or reports that it cannot.</summary>
    /// <param name="run">Null where no rating is known. Most ratings name a year for its start.</param>
    public static void Settle(TableReader reader, Table table, RatingRun? run)
    {
        // A plan that rates fiscal years names them for their end, and its users' files do too.
        var planNamesEnd = run?.Plan.Experience.FiscalYearStart is not null;
        var areCalendarYears = !planNamesEnd && run?.EffectiveDate is { Month: 1, Day: 1 };
        if (areCalendarYears || table.Integers(Roles.Year) is not { } years)
        {
            return;
        }

        var dates = table.IntegerColumn(Roles.PolicyDate);
        for (var index = 0; index < table.Parts.Count; index++)
        {
            var part = table.Parts[index];
            var end = index + 1 < table.Parts.Count ? table.Parts[index + 1].FirstRow : table.Count;
            var rows = Enumerable
                .Range(part.FirstRow, end - part.FirstRow)
                .Where(row => years[row] != IntegerColumn.StoredBlank);
            if (planNamesEnd)
            {
                var shift = part.FiscalYears?.Named == FiscalYear.Start ? 1 : 0;
                rows.ToList().ForEach(row => years[row] += shift);
            }
            else if (part.FiscalYears is { Named: FiscalYear.End })
            {
                rows.ToList().ForEach(row => years[row]--);
            }
            else if (
                part.FiscalYears is { Named: null } use
                && rows.Where(row => dates[row] is null).ToList() is [var first, ..] undated
            )
            {
                Report(reader, table, use, first, new RowAmounts(table).Sum(undated));
            }
        }
    }

    private static bool SaysFiscal(string text) =>
        Words.OfName(text).Exists(word => word is "FY" or "FYE" or "FISCAL" or "FISCALYEAR");

    private static void Report(TableReader reader, Table table, FiscalYearUse use, int row, double payroll)
    {
        static string Setting(FiscalYear named) => Advice.Layout(RecordKind.Exposure, $"FiscalYear = '{named}'");
        var reading =
            $"'{use.Example}' is taken to start in the year that it names, as is each fiscal year "
            + $"({Advice.Dollars(payroll)} in all).";
        var remedy =
            $"If it ends in that year, give {Setting(FiscalYear.End)}. If it starts in it, give "
            + $"{Setting(FiscalYear.Start)}.";
        reader.Doubt(table, Check.FiscalYear, row, Roles.Year, $"{reading} {remedy}");
    }
}
