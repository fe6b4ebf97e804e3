namespace Credibility.Data;

/// <summary>Finds a claim so large that it would decide a fit. The rating's own assembly checks all else.</summary>
internal static class DominantClaim
{
    private const int ManyClaims = 100;
    private const int FewestClaims = 5;

    public static void Report(Table table, Claims claims)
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
            table.Report(
                new(Fault.DominantClaim, claims.Id[at] ?? "", Math.Round(100 * amount / total))
                {
                    Rows = [at],
                    Column = table.HeaderOf(Roles.Incurred),
                    Dollars = amount,
                }
            );
        }
    }
}
