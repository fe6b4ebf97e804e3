namespace Credibility.Data;

/// <summary>A claim may stand once for each date at which it was valued. Only the latest counts.</summary>
internal static class LatestValuation
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    /// <summary>
    /// Which rows are one claim. Groups of small claims, and claims with no number, stand or fall with the others of
    /// their day or their policy.
    /// </summary>
    public static RowKeys ClaimKeys(Table claims)
    {
        var numbers = new ClaimNumbers(claims);
        var byNumber = RowKeys.Of(claims, Roles.Risk, numbers.Identity);
        var others = claims.RowsWhere(row => !numbers.NamesOneClaim(row));
        if (others.Count == 0)
        {
            return byNumber;
        }

        Role[] times = [Roles.AccidentDate, Roles.PolicyDate, Roles.Year, Roles.AccidentYear];
        var byTime = RowKeys.Of(claims, [Roles.Within, Roles.Risk, .. times]);
        var groups = byNumber.Groups;
        others.ForEach(row => groups[row] = byNumber.Count + byTime.Groups[row]);
        return new(groups, Rows.Number(null, groups, byNumber.Count + byTime.Count, claims.Count, groups));
    }

    private static void Apply(Table claims)
    {
        if (Valuations.Of(claims, () => ClaimKeys(claims)) is not { Earlier.Count: > 0 } valuations)
        {
            return;
        }

        SpareOtherTypes(claims, valuations);
        ReportDroppedClaims(claims, valuations);
        valuations.SetAsideEarlier("claim");
    }

    /// <summary>A later run of only medical-only claims does not replace unnumbered ones with lost time.</summary>
    private static void SpareOtherTypes(Table claims, Valuations valuations)
    {
        var types = RowKeys.Of(claims, [.. TypeColumn.Both, Roles.MedicalOnly]).Groups;
        var inLatest = new HashSet<int>(claims.RowsWhere(row => !valuations.IsEarlier(row)).Select(row => types[row]));
        var dates = claims.IntegerColumn(Roles.AccidentDate);
        var numbers = new ClaimNumbers(claims);
        valuations.Earlier.RemoveAll(row =>
            !inLatest.Contains(types[row]) && dates[row] is null && !numbers.NamesOneClaim(row)
        );
    }

    /// <summary>A claim that the latest run lacks may be closed and purged, or may have been voided.</summary>
    private static void ReportDroppedClaims(Table claims, Valuations valuations)
    {
        var times = valuations.Times;
        var policies = RowKeys.Of(claims, Roles.Within, Roles.Risk, Roles.PolicyDate, Roles.Year);
        List<int> rows = [.. new Valuations(claims, times, policies).Earlier.Except(valuations.Earlier)];
        var field = claims.FieldOf(Roles.Valuation);
        if (rows.Count == 0 || field is { IsNamed: true })
        {
            return;
        }

        var finding = new Finding(Fault.ClaimsNotInLatestRun) { Rows = rows, Column = field?.Header };
        if (field is not null && claims.LabelsOf(field)[Array.IndexOf(times, times.Max())] is { } newest)
        {
            Remedy[] remedies =
            [
                Remedy.Include(RecordKind.Claim, field.Header, [newest]),
                Remedy.Column(Roles.Valuation, field.Header),
            ];
            finding = finding with { Fault = Fault.ClaimsNotAtLatestDate, Remedies = remedies };
        }

        claims.Report(finding);
    }
}
