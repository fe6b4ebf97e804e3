namespace Credibility.Reports;

/// <summary>Claims, with what each counts for and what it costs.</summary>
internal static class ClaimTable
{
    private const string Columns =
        "Id Period Claim AccidentDate Accident State InjuryType Status Cause Incurred Primary Excess ModWithout Points "
        + "PremiumCost TotalCost YearsLeft RemainingCost Limits";

    public static ExhibitTable Of(IReadOnlyList<ClaimImpact> claims, bool showsClaimants, TableUse use)
    {
        var table = ExhibitTable.Of("Claims", claims, Columns, use);
        if (claims.Count == 0)
        {
            return table;
        }

        if (showsClaimants)
        {
            table.Add("Claimant", row => ((ClaimImpact)row).Claimant, before: "Incurred");
        }

        var mod = claims[0].Rating;
        foreach (var name in (string[])["Incurred", "Primary", "Excess"])
        {
            table.Get(name).Format = ModFormats.Amount(mod);
        }

        foreach (var name in (string[])["PremiumCost", "TotalCost", "RemainingCost"])
        {
            table[name]?.Format = NumberFormats.Whole;
        }

        table["Period"]?.Header = mod.Run.Plan.Terms.Period;
        table.Get("Points").Format = ModFormats.Points;
        table.Get("ModWithout").Format = ModFormats.Mod(mod);
        if (ModFormats.HasFullPrimaryCredibility(mod))
        {
            table.Get("Excess").Header = "Excess (Not Rated)";
        }

        return table;
    }
}
