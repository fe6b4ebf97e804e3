namespace Credibility.Reports;

/// <summary>The classes that a swing limit held, and the premium that this moved to or from the others.</summary>
internal static class CappedClasses
{
    public static Section Of(ProposedRateTable rates)
    {
        var section = new Section("Classes held by the swing limits")
        {
            Notes = { ClassRateSections.Describe(rates.Rates[0].Filing.Options.Limits) },
        };
        var lines = rates
            .Rates.Select((rate, row) => new Line(rate, row))
            .Where(line => line.Rate.Capped)
            .OrderByDescending(line => line.BalancedChange)
            .ToList();
        if (lines.Count == 0)
        {
            section.Notes.Add("No class was capped.");
            return section;
        }

        var above = lines.Count(line => line.Effect < 0);
        section.Notes.Add(
            Invariant($"The limits held {Counted(above, "class", "classes")} down and {lines.Count - above:N0} up. ")
                + "The balancing factors spread the effect over the other classes. These are the classes as filed; "
                + "after an edit to the workbook, see the column Capped of the rates."
        );
        section.Tables.Add(TableOf(lines, rates));
        return section;
    }

    private static ExhibitTable<Line> TableOf(List<Line> lines, ProposedRateTable rates)
    {
        var table = new ExhibitTable<Line>("Capped classes", lines) { Shown = Media.NotInCsv, IsNeverCut = true };
        void AddFromRates(string name)
        {
            if (rates.Table[name] is not { } source)
            {
                return;
            }

            table.Column(name, line => source.Value(line.Rate), source.Header, source.Format);
            if (source.IsNumeric)
            {
                table.Formula(name, line => $"{source.Cell(line.Row)}");
            }
        }

        Array.ForEach(["Id", "Description", "IndustryGroup", "Payroll", "CurrentRate", "BalancedRate"], AddFromRates);
        table.Column("BalancedChange", line => line.BalancedChange, "Change before the limit", NumberFormats.Change);
        Array.ForEach(["Rate", "Change"], AddFromRates);
        table.Column("Effect", line => line.Effect, "Effect on premium", NumberFormats.Whole);

        table.Formula("BalancedChange", "[BalancedRate]/[CurrentRate]-1", "[BalancedRate] / [CurrentRate] − 1");
        table.Formula("Effect", "[Payroll]/100*([Rate]-[BalancedRate])", "[Payroll] / 100 × ([Rate] − [BalancedRate])");
        table.AddTotal("Total", "Payroll", "Effect");
        return table;
    }

    /// <param name="Row">Its place in the table of rates.</param>
    private sealed record Line(ClassRate Rate, int Row)
    {
        public double BalancedChange => (Rate.BalancedRate / Rate.CurrentRate) - 1;

        public double Effect => Rate.Payroll / 100 * (Rate.Rate - Rate.BalancedRate);
    }
}
