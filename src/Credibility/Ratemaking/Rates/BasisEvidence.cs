namespace Credibility;

internal static class BasisEvidence
{
    /// <summary>
    /// Estimates of unknown basis are taken for loss ratios only where the book bears that out. Loss ratios times
    /// the base rates are close to the current rates, where pure premiums are close to those rates by themselves.
    /// </summary>
    public static RateBasis Infer(ClassEstimates estimates, List<BookClass> book, Work work)
    {
        var asLossRatios = new List<double>();
        var asPurePremiums = new List<double>();
        foreach (var row in book)
        {
            if (estimates[row.Class]?.Estimate is > 0 and var estimate && row is { Rate: > 0, BaseRate: null or > 0 })
            {
                asLossRatios.Add(Math.Log(estimate * (row.BaseRate ?? row.Rate) / row.Rate));
                asPurePremiums.Add(Math.Log(estimate / row.Rate));
            }
        }

        const string Remedy =
            "Give -Basis Premium if they are loss ratios or relativities, or -Basis Payroll if they are pure premiums.";

        // With one base rate for all classes, either basis gives the same rates.
        var basesAgree = book.TrueForAll(row => (row.BaseRate ?? row.Rate) == (book[0].BaseRate ?? book[0].Rate));
        var isTwiceAsClose = 2 * Spread(asLossRatios) < Spread(asPurePremiums);
        if (!basesAgree && !isTwiceAsClose)
        {
            throw ErrorCode.AmbiguousBasis.Error($"The estimates may be ratios to premium or to payroll. {Remedy}");
        }

        work.Warn($"The estimates are taken for loss ratios, which agrees with the book's rates. {Remedy}");
        return RateBasis.Premium;
    }

    private static double Spread(List<double> values)
    {
        var mean = values.DefaultIfEmpty().Average();
        return Math.Sqrt(values.Sum(value => Square(value - mean)));
    }
}
