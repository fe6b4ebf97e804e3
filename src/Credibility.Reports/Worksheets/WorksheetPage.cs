namespace Credibility.Reports;

/// <summary>
/// A worksheet for a page, as a bureau lays it out: each policy with its totals, and then the formula.
/// </summary>
/// <param name="showsClaimants">Whether the claims have the injured workers' names.</param>
internal sealed class WorksheetPage(ExperienceWorksheet sheet, bool showsClaimants)
{
    private readonly PlanTerms _terms = sheet.Run.Plan.Terms;
    private readonly string _amount = ModFormats.Amount(sheet);
    private readonly bool _hasExcess = !ModFormats.HasFullPrimaryCredibility(sheet);
    private readonly List<ClassLine> _classes = [.. sheet.ClassLines.Where(line => line.Counts)];
    private readonly List<ClaimImpact> _claims = [.. sheet.ClaimLines.Where(line => line.Counts)];

    public Section ToSection(string title)
    {
        var section = new Section(title);
        section.Notes.AddRange(sheet.Values.Select(values => $"Taken: {values}."));

        var classes = _classes.ToLookup(line => line.Policy);
        var claims = _claims.ToLookup(line => line.Policy);
        var policies = classes.Select(each => each.Key).Union(claims.Select(each => each.Key));
        foreach (var policy in policies.OrderBy(policy => policy.Year ?? int.MaxValue).ThenBy(policy => policy.Start))
        {
            var tables = new List<ExhibitTable> { Classes([.. classes[policy]]), Claims([.. claims[policy]]) };
            tables.RemoveAll(table => table.Rows.Count == 0);
            tables[0].Title = NameOf(policy) + (claims.Contains(policy) ? "" : " (no claims)");
            section.Tables.AddRange(tables);
        }

        if (sheet.LimitLines.Count > 0)
        {
            section.Tables.Add(Limits());
        }

        section.Tables.Add(Calculation());
        section.Remarks.Add($"Actual total ÷ expected total: {ModLines.Verdict(sheet)}");
        section.Remarks.AddRange(LeftOut());
        return section;
    }

    private string NameOf(PolicyTerm policy)
    {
        if (sheet.Run.Plan.Experience.FiscalYearStart is not null && policy.Start is { } first)
        {
            var last = first.AddYears(1).AddDays(-1);
            return Invariant($"{_terms.Period} {policy.Year}: {first:yyyy-MM-dd} to {last:yyyy-MM-dd}");
        }

        return policy switch
        {
            { Start: { } start, Expiration: { } end } => Invariant($"Policy of {start:yyyy-MM-dd} to {end:yyyy-MM-dd}"),
            { Start: { } start } => Invariant($"Policy effective {start:yyyy-MM-dd}"),
            { Year: { } year } => Invariant($"{_terms.Period} {year}"),
            _ => "All years",
        };
    }

    private ExhibitTable<ClassLine> Classes(List<ClassLine> lines)
    {
        var table = new ExhibitTable<ClassLine>("Classes", lines) { Title = "", IsNeverCut = true };
        void Add(string name, Func<ClassLine, object?> value, string? header = null, string? format = null)
        {
            if (_classes.Exists(line => value(line) is not null))
            {
                table.Column(name, value, header, format);
            }
        }

        table.Column("Class", line => line.Class);
        Add("State", line => line.State);
        Add("Payroll", line => line.Payroll, format: NumberFormats.Whole);
        Add("Hours", line => line.Hours, format: NumberFormats.Whole);
        Add("ELR", line => line.ELR, _terms.Elr, ModFormats.Rate);
        Add("Expected", line => line.Expected, "Expected losses", _amount);
        Add("DRatio", line => line.DRatio, _terms.DRatio, ModFormats.Rate);
        Add("ExpectedPrimary", line => line.ExpectedPrimary, "Expected primary", _amount);
        Add("Note", line => line.Note);
        table.AddTotal("Total", "Payroll", "Hours", "Expected", "ExpectedPrimary");
        return table;
    }

    private ExhibitTable<ClaimImpact> Claims(List<ClaimImpact> lines)
    {
        var table = new ExhibitTable<ClaimImpact>("Claims", lines) { Title = "", IsNeverCut = true };
        void Add(string name, Func<ClaimImpact, object?> value, string? header = null, string? format = null)
        {
            if (_claims.Exists(line => value(line) is not null))
            {
                table.Column(name, value, header, format);
            }
        }

        table.Column("Claim", line => line.Claim);
        Add("Claimant", line => showsClaimants ? line.Claimant : null);
        Add("AccidentDate", line => line.AccidentDate, "Date of loss");
        Add("Accident", line => line.Accident);
        Add("Type", line => line.InjuryType);
        Add("Status", line => line.Status);
        Add("Incurred", line => line.Incurred, format: _amount);
        Add("Primary", line => line.Primary, format: _amount);
        Add("Excess", line => _hasExcess ? line.Excess : null, format: _amount);
        Add("Points", line => line.Points, format: ModFormats.Points);
        Add("Note", line => line.Limits);
        table.AddTotal("Total", "Incurred", "Primary", "Excess");
        return table;
    }

    private ExhibitTable<LimitLine> Limits()
    {
        var table = new ExhibitTable<LimitLine>("Changes to several claims together", sheet.LimitLines);
        table.Column("Limit", line => line.Limit, "Rule");
        table.Column("Primary", line => line.Primary, format: _amount);
        if (_hasExcess)
        {
            table.Column("Excess", line => line.Excess, format: _amount);
        }

        return table;
    }

    private ExhibitTable<ModLines> Calculation()
    {
        var (primary, stabilizing, excess) = ModLines.Headers(sheet);
        var table = new ExhibitTable<ModLines>("Calculation", ModLines.Of(sheet)) { Title = "Calculation" };
        table.Column("Losses", line => line.Name);
        table.Column("Primary", line => line.Primary, primary, _amount);
        table.Column("Stabilizing", line => line.Stabilizing, stabilizing, _amount);
        if (excess is not null)
        {
            table.Column("Excess", line => line.Excess, excess, _amount);
        }

        table.Column("Total", line => line.Total, format: _amount);

        var values = ModLines.Values(sheet, CellValue.Text).ToList();
        values.Add(("Actual primary", CellValue.Text(sheet.ActualPrimary, _amount)));
        if (_hasExcess)
        {
            values.Add(("Actual excess", CellValue.Text(sheet.ActualExcess, _amount)));
        }

        table.Notes.Add(string.Join("; ", values.Select(value => $"{value.Name} {value.Value}")) + ".");
        return table;
    }

    private IEnumerable<string> LeftOut()
    {
        var payrollRows = sheet.ClassLines.Count - _classes.Count;
        var claims = sheet.ClaimLines.Where(line => !line.Counts).ToLookup(line => line.Policy.IsInPeriod);
        if (payrollRows > 0 || claims[false].Any())
        {
            var rows = $"{Counted(payrollRows, "exposure row")} and {Counted(claims[false].Count(), "claim")}";
            yield return $"Not shown, as outside the experience period: {rows}.";
        }

        if (claims[true].Any())
        {
            yield return $"Not shown, as excluded catastrophes: {Counted(claims[true].Count(), "claim")}.";
        }
    }
}
