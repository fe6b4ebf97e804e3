namespace Credibility;

/// <summary>
/// The Assigned Risk Adjustment Program: a surcharge on the modified premium, which leaves the mod alone.
/// </summary>
/// <param name="Maximum">The state's cap on the factor.</param>
internal sealed record ArapRule(decimal Maximum)
{
    /// <summary>What the formula gives at its largest.</summary>
    public const decimal LargestFactor = 1.49m;

    public decimal Factor(decimal mod, decimal weighting, SplitLoss actual, SplitLoss expected)
    {
        if (mod <= 0 || expected.Primary <= 0)
        {
            return 1.00m;
        }

        var primaryRatio = actual.Primary / (mod * expected.Primary);
        var totalRatio = actual.Total / (mod * expected.Total);
        var testRatio = Math.Min((((1 - weighting) * primaryRatio) + ((1 + weighting) * totalRatio)) / 2, 2);
        if (testRatio <= 1)
        {
            return 1.00m;
        }

        var thousands = Math.Min((double)expected.Total / 1000, 40);
        var surcharge = 0.08 * thousands * Math.Pow((double)testRatio - 1, 1.25) / Math.Sqrt(thousands + 3);
        return Math.Min(Money.Round(1 + (decimal)surcharge, 2), Maximum);
    }
}
