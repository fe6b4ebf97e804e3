namespace Credibility.Data;

/// <summary>Two runs of the same unnumbered claims, with nothing to say which is later.</summary>
internal static class RunsGivenTogether
{
    public static Rule Rule { get; } = new(Step.Table, Apply);

    private static void Apply(Table claims)
    {
        var hasOnlyDates = claims.Parts.Count > 1 && claims.Has(Roles.AccidentDate) && !claims.HasLabels(Roles.Claim);
        if (!hasOnlyDates || claims.IsOff(Roles.Valuation) || new ValuationTimes(claims).OfRows() is not null)
        {
            return;
        }

        var days = RowKeys.Of(claims, Roles.Risk, Roles.AccidentDate);
        var repeats = claims.RowsWhere(row => days.FirstRowLike(row) < claims.PartOf(row).FirstRow);
        if (4 * repeats.Count > claims.Count)
        {
            claims.Report(
                new(Fault.RunsGivenTogether) { Rows = repeats, Remedies = [Remedy.TurnOff(Roles.Valuation)] }
            );
        }
    }
}
