namespace Credibility.Reports;

/// <summary>
/// A worksheet for a page, as a bureau lays it out: each policy with its totals, and then the formula.
/// </summary>
/// <param name="showsClaimants">Whether the claims have the injured workers' names.</param>
internal sealed class WorksheetPage(ExperienceWorksheet sheet, bool showsClaimants)
{
    private readonly PlanTerms _terms = sheet.Run.Plan.Terms;
    private readonly List<ClassLine> _classes = [.. sheet.ClassLines.Where(line => line.Counts)];
    private readonly List<ClaimImpact> _claims = [.. sheet.ClaimLines.Where(line => line.Counts)];

    public Section ToSection(string title)
    {
        var section = new Section(title);
        section.Notes.AddRange(sheet.Values.Select(values => $"Taken: {values}."));

        var classes = _classes.ToLookup(line => line.Policy);
        var claims = _claims.ToLookup(line => line.Policy);
        var policies = classes.Select(each => each.Key).Union(claims.Select(each => each.Key));
        var claimTable = new ClaimTable(_claims, sheet, showsClaimants);
        foreach (var policy in policies.OrderBy(policy => policy.Year ?? int.MaxValue).ThenBy(policy => policy.Start))
        {
            var name = NameOf(policy, PolicyNumbers(classes[policy], claims[policy]));
            var payroll = ClassTable.Of([.. classes[policy]], sheet, _classes);
            payroll.AddTotal("Total", "Payroll", "Hours", "Expected", "ExpectedPrimary");
            AddTo(section, payroll, name + (claims.Contains(policy) ? "" : " (no claims)"));

            var losses = claimTable.Of([.. claims[policy]]);
            losses.AddTotal("Total", "Incurred", "Primary", "Excess");
            AddTo(section, losses, "Claims: " + name);
        }

        AddTo(section, LimitTable.Of(sheet.LimitLines, sheet), "Changes to several claims together");
        var calculation = CalculationTable.Of(sheet);
        calculation.Notes.Add(string.Join("; ", CalculationTable.Figures(sheet, CellValue.Text)) + ".");
        section.Tables.Add(calculation);
        section.Remarks.Add(
            (sheet.Eligible ? "Actual total ÷ expected total: " : "") + CalculationTable.Verdict(sheet)
        );
        section.Remarks.AddRange(LeftOut());
        return section;
    }

    /// <summary>Those that the payroll gives, or else those of the loss run.</summary>
    public static List<string> PolicyNumbers(IEnumerable<ClassLine> classes, IEnumerable<ClaimImpact> claims)
    {
        var ofPayroll = classes.Select(line => line.PolicyNumber).OfType<string>().Distinct().ToList();
        return ofPayroll.Count > 0
            ? ofPayroll
            : [.. claims.Select(claim => claim.PolicyNumber).OfType<string>().Distinct()];
    }

    private static void AddTo(Section section, ExhibitTable table, string caption)
    {
        table.Title = "";
        table.Caption = caption;
        table.IsNeverCut = true;
        if (table.Rows.Count > 0)
        {
            section.Tables.Add(table);
        }
    }

    private string NameOf(PolicyTerm policy, List<string> numbers)
    {
        var dated = NameOf(policy);
        return numbers.Count == 0 ? dated : $"{dated}, number {string.Join(" and ", numbers)}";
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
