namespace Credibility;

/// <summary>The book as a scenario would have it. It holds only the risks that the scenario touches.</summary>
internal static class ChangedBook
{
    private const ClaimTraits TraitsOfType = ClaimTraits.MedicalOnly | ClaimTraits.Death;

    public static Book Of(Book book, IReadOnlyList<RiskChanges> risks)
    {
        var changed = Read(book, risks, change => change.AccidentDate);
        var newClaims = risks.SelectMany(risk => risk.NewClaims);
        if (book.OtherReading is null && newClaims.All(claim => claim.OtherAccidentDate is null))
        {
            return changed;
        }

        var dayFirst = Read(book.OtherReading ?? book, risks, change =>
            change.OtherAccidentDate ?? change.AccidentDate
        );
        return changed with { OtherReading = dayFirst };
    }

    private static Book Read(Book book, IReadOnlyList<RiskChanges> risks, Func<ScenarioRow, int?> dateOf) =>
        new(
            ExposuresOf(book.Exposures, risks),
            ClaimsOf(book.Claims, [.. risks.SelectMany(RowsOf)], dateOf),
            book.Rates
        )
        {
            IsUnnamed = book.IsUnnamed,
        };

    private static string LabelOf(RiskChanges risk) =>
        risk.Actual.Book.Exposures.Id[risk.Actual.ClassLines[0].Row] ?? "";

    private static IEnumerable<ClaimRow> RowsOf(RiskChanges risk)
    {
        var id = LabelOf(risk);
        var kept = risk.Actual.ClaimLines.Select(claim => new ClaimRow(
            id,
            claim.Row,
            risk.ChangedClaims.GetValueOrDefault(claim.Row)
        ));
        var added = risk.NewClaims.Select(claim => new ClaimRow(id, null, claim));
        return kept.Concat(added).Where(row => row.Change?.Incurred != 0);
    }

    private static Exposures ExposuresOf(Exposures all, IReadOnlyList<RiskChanges> risks)
    {
        static ExposureCopy CopyOf(RiskChanges risk, int row) =>
            new(row, risk.PayrollFactors.TryGetValue(row, out var factor) ? factor : 1);

        var rows = risks.SelectMany(risk => risk.Actual.ClassLines.Select(line => CopyOf(risk, line.Row)));
        return ExposureCopy.TableOf(all, [.. rows]);
    }

    private static Claims ClaimsOf(Claims all, List<ClaimRow> rows, Func<ScenarioRow, int?> dateOf)
    {
        var pick = new RowPicker(rows.ConvertAll(each => each.Row));
        IEnumerable<T> Cells<T>(Func<int, T> ofRow, Func<ScenarioRow, T> ofNewClaim) =>
            rows.Select(each => each is { Row: null, Change: { } added } ? ofNewClaim(added) : ofRow(each.Row ?? 0));

        double[] incurred = [.. rows.Select(each => each.Change?.Incurred ?? all.Incurred[each.Row ?? 0])];
        return new(rows.Count, LabelColumn.Of(rows.Select(each => each.Id)), incurred)
        {
            PolicyYear = pick.Of(all.PolicyYear),
            PolicyDate = pick.Of(all.PolicyDate),
            AccidentYear = pick.Of(all.AccidentYear),
            AccidentDate = RowPicker.Integers(Cells(row => all.AccidentDate[row], dateOf)),
            Claim = LabelColumn.Of(Cells(row => all.Claim?[row], added => added.Claim)),
            Identity = LabelColumn.Of(Cells(row => (all.Identity ?? all.Claim)?[row], added => added.Claim)),
            State = LabelColumn.Of(Cells(row => all.State?[row], added => added.State)),
            Accident = pick.Of(all.Accident),
            Traits = [.. rows.Select(each => TraitsOf(each, all))],
            Catastrophe = pick.Of(all.Catastrophe),
            ClaimCount = pick.Of(all.ClaimCount),
            Expense = pick.Of(all.Expense),
            Deductible = pick.Of(all.Deductible),
            Locate = pick.Of(all.Locate),
        };
    }

    /// <summary>A claim that is retyped is still a disease or a longshore claim.</summary>
    private static ClaimTraits TraitsOf(ClaimRow claim, Claims all)
    {
        var own = claim.Row is { } row && all.Traits is { } traits ? traits[row] : ClaimTraits.None;
        return claim.Change is { InjuryType: not null } change ? (own & ~TraitsOfType) | change.Traits : own;
    }

    /// <param name="Row">Its row in the loss run; null for a new claim.</param>
    private sealed record ClaimRow(string Id, int? Row, ScenarioRow? Change);
}
