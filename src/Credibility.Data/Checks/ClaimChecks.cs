namespace Credibility.Data;

/// <summary>Finds a claim so large that it would decide a fit. The rating's own assembly checks all else.</summary>
internal static class ClaimChecks
{
    private const int ManyClaims = 100;
    private const int FewestClaims = 5;

    public static void Run(DataChecks checks, Table table, Claims claims)
    {
        var count = 0;
        double total = 0;
        double squares = 0;
        int? largest = null;
        for (var row = 0; row < claims.Count; row++)
        {
            var isGroup = claims.ClaimCount[row] > 1;
            if (!isGroup)
            {
                count++;
                total += claims.Incurred[row];
                squares += Square(claims.Incurred[row]);
                largest = largest is { } other && claims.Incurred[other] >= claims.Incurred[row] ? other : row;
            }
        }

        if (largest is not { } at || count < FewestClaims || total <= 0)
        {
            return;
        }

        // Among a few claims one is bound to stand out, so there it must outweigh all the others.
        var amount = claims.Incurred[at];
        if (count >= ManyClaims ? Square(amount) > squares / 2 : amount > 0.8 * total)
        {
            var share = Invariant($"{100 * amount / total:F0}% of all losses, and most of their variance");
            const string Advice = "Check it, or cap it before a fit.";
            checks.Add(
                FindingSeverity.Warning,
                Check.DominantClaim,
                table,
                at,
                Roles.Incurred,
                $"A claim of '{claims.Id[at]}' ({amount:N0}) is {share}. {Advice}"
            );
        }
    }
}
