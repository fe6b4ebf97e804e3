namespace Credibility.Data;

/// <summary>Notes that a source's years are fiscal years, and what is known of how they are named.</summary>
internal static class FiscalLabels
{
    public static Rule Rule { get; } = new(Step.Source, Apply);

    private static void Apply(Table table)
    {
        var header = table.Binding.Header;
        var part = table.Parts[0];
        if (table.FieldOf(Roles.Year) is not { } field)
        {
            return;
        }

        bool SaysFiscal(int column) =>
            header.Meanings[column].Has(Word.Fiscal)
            || header.Values(column).Distinct().Any(label => new Phrase(label).Has(Word.Fiscal));

        // A record has its year as a bare Period, beside the column that it came from.
        var origins = header.Names[field.Column] == Roles.Period.Name ? table.Binding.Candidates(Roles.Year) : [];
        var column = origins.Where(SaysFiscal).DefaultIfEmpty(field.Column).First();
        var labels = header.Values(column).Distinct().ToList();
        var example = labels.FirstOrDefault() ?? "";
        if (labels.Count > 0 && labels.TrueForAll(PeriodParser.SpansTwoYears))
        {
            part.FiscalYears = new(FiscalYear.Start, example, AreSpans: true);
            return;
        }

        var namesOneYear = !labels.TrueForAll(label =>
            PeriodParser.SpansTwoYears(label) || DateParser.Read(label).IsDate
        );
        if (part.Layout?.FiscalYear is { } named)
        {
            part.FiscalYears = new(named, example) { HeaderKey = field.Meaning.Key };
        }
        else if (namesOneYear && SaysFiscal(column))
        {
            // Records remember what their import was told.
            part.FiscalYears ??= new(null, example);
        }
    }
}
