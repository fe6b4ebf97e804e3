namespace Credibility.Data;

/// <summary>A column of a few dates, under each of which the same claims come again, holds their valuations.</summary>
internal static class UnnamedValuations
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        var canTellClaimsApart = claims.Has(Roles.Claim) || claims.Has(Roles.AccidentDate);
        if (!canTellClaimsApart || claims.Has(Roles.Valuation) || claims.IsOff(Roles.Valuation))
        {
            return;
        }

        foreach (var column in CodeColumn.AllOpen(claims))
        {
            if (column is { Field.Standing: Standing.Spare, Codes.Length: > 1 } && PeriodParser.AreDates(column.Values))
            {
                Check(claims, column);
            }
        }
    }

    private static void Check(Table claims, CodeColumn column)
    {
        var keys = LatestValuation.ClaimKeys(claims);
        var dates = column.Labels.Codes;
        var repeats = claims.RowsWhere(row => dates[row] != dates[keys.FirstRowLike(row)]);
        var isCommon = repeats.Count > 0 && 5 * repeats.Count >= claims.Count;
        if (isCommon && (claims.Has(Roles.Claim) || repeats.Count >= column.Codes.Length))
        {
            var header = column.Field.Header;
            claims.Report(
                new(Fault.UnnamedValuations)
                {
                    Rows = repeats,
                    Column = header,
                    Remedies = [Remedy.Column(Roles.Valuation, header), column.KeepAll],
                }
            );
        }
    }
}
