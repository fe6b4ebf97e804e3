namespace Credibility;

/// <summary>
/// Doubts a book whose actual losses are far from its expected ones, in all or in one year: the mark of a cut-off loss
/// run, a doubled payroll or a wrong unit. The gap must be both large and more than chance, so a small book that is
/// only lucky or unlucky passes.
/// </summary>
internal static class LossLevelCheck
{
    /// <summary>How much true loss ratios differ between employers, as a coefficient of variation.</summary>
    public const double Heterogeneity = 0.5;

    private const double FarRatio = 1.75;
    private const double StandardDeviations = 4;

    // A claim adds at most about this much primary loss, so it bounds the variance per expected dollar.
    private const double PrimaryClaimSize = 25_000;
    private const double WholeClaimSize = 250_000;

    // A year should have had this many claims before having almost none is more than chance.
    private const double FewestExpectedClaims = 20;

    private const string Advice =
        "Check that the payroll and the loss run are whole, are each given once, and are in dollars.";

    public static IEnumerable<Diagnostic> Run(List<YearTally> years, RatingPlan plan)
    {
        var claimSize = plan.Rules.Expected.EstimatesPrimary ? PrimaryClaimSize : WholeClaimSize;
        var book = Sum(years);

        // An employer that is better or worse than its class is so in every year.
        var spread = years.Sum(year => Math.Sqrt(year.ExpectedSquares));
        if (IsFar(book.ActualStable, book.ExpectedStable, Square(spread), claimSize))
        {
            yield return Doubt("The book's", book, plan);
            yield break;
        }

        // Claims that name no policy cannot be set against a year.
        if (years.Count < 2 || years.Exists(year => year.Year is null))
        {
            yield break;
        }

        foreach (var year in years.OrderBy(year => year.Year))
        {
            var others = Sum(years.Where(other => other != year));
            var claimsAtOthersRate = Ratio(others.ClaimCount * year.Expected, others.Expected) ?? 0;
            var hasAlmostNoClaims =
                claimsAtOthersRate >= FewestExpectedClaims && year.ClaimCount < claimsAtOthersRate / 4;
            if (hasAlmostNoClaims || IsFar(year.ActualStable, year.ExpectedStable, year.ExpectedSquares, claimSize))
            {
                yield return Doubt(Invariant($"In {year.Year} the"), year, plan);
            }
        }
    }

    private static YearTally Sum(IEnumerable<YearTally> years)
    {
        var sum = new YearTally(null);
        foreach (var year in years)
        {
            sum.Add(year);
        }

        return sum;
    }

    private static bool IsFar(double actual, double expected, double expectedSquares, double claimSize)
    {
        var variance = (Math.Max(actual, expected) * claimSize) + (Square(Heterogeneity) * expectedSquares);
        var isLarge = actual > FarRatio * expected || actual < expected / FarRatio;
        return expected > 0 && isLarge && Math.Abs(actual - expected) > StandardDeviations * Math.Sqrt(variance);
    }

    private static Diagnostic Doubt(string subject, YearTally tally, RatingPlan plan)
    {
        var totalsAreNear = tally.Actual <= FarRatio * tally.Expected && tally.Actual >= tally.Expected / FarRatio;
        if (totalsAreNear && plan.Rules.Expected.EstimatesPrimary)
        {
            var primary = Invariant(
                $"actual primary losses ({tally.ActualStable:N0} in {Counted(tally.ClaimCount, "claim")})"
            );
            var expected = Invariant($"the expected ones ({tally.ExpectedStable:N0}), though the totals are near");
            const string Cause =
                "Check that the D-ratios are for the plan's split point, and that the loss run has its small claims.";
            return Diagnostic.Doubt(Check.LossLevel, $"{subject} {primary} are far from {expected}. {Cause}");
        }

        var actual = Invariant($"actual losses ({tally.Actual:N0} in {Counted(tally.ClaimCount, "claim")})");
        return Diagnostic.Doubt(
            Check.LossLevel,
            $"{subject} {actual} are far from the expected losses ({tally.Expected:N0}). {Advice}"
        );
    }
}
