namespace Credibility;

/// <summary>
/// Bailey's ideal primary value: the t-th dollar of a claim has the credibility n S(t) / (n S(t) + k).
/// </summary>
public sealed class PrimaryValue : ITraceable
{
    private PrimaryValue() { }

    public double ExpectedClaims { get; private init; }

    public double Amount { get; private init; }

    public double Primary { get; private init; }

    /// <summary>The mean of Primary over the claim sizes.</summary>
    public double AveragePrimary { get; private init; }

    /// <summary>The expected losses at which the plan is read.</summary>
    public double Expected { get; private init; }

    public string? Plan { get; private init; }

    /// <summary>
    /// What the plan adds to the adjusted losses for the claim: its two parts, each times its credibility.
    /// </summary>
    public double? PlanValue { get; private init; }

    public double? AveragePlanValue { get; private init; }

    /// <summary>The mean, over the claim sizes, of the absolute difference between Primary and PlanValue.</summary>
    public double? AverageError { get; private init; }

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    private IReadOnlyList<InputSource> Sources { get; init; } = [];

    /// <param name="expected">By default, the expected claims times the mean claim.</param>
    internal static IEnumerable<PrimaryValue> Of(
        TabulatedSizes sizes,
        double expectedClaims,
        IEnumerable<double> amounts,
        double k,
        RatingPlan? plan,
        double? expected,
        IReadOnlyList<InputSource> sources,
        string? state = null
    )
    {
        var ideal = sizes.Transform(survival => survival > 0 ? 1 / (1 + (k / (expectedClaims * survival))) : 0);
        var size = expected ?? (expectedClaims * sizes.Mean);
        var charge = plan is null ? null : PlanAxioms.Charge(plan.RulesFor(state), Money.Of(size));
        var average = sizes.Average(ideal.Limited);
        double? averagePlanValue = null;
        double? averageError = null;
        if (charge is not null)
        {
            averagePlanValue = sizes.Average(charge);
            averageError = sizes.Average(claim => Math.Abs(ideal.Limited(claim) - charge(claim)));
        }

        return amounts.Select(amount => new PrimaryValue
        {
            ExpectedClaims = expectedClaims,
            Amount = amount,
            Primary = ideal.Limited(amount),
            AveragePrimary = average,
            Expected = size,
            Plan = plan?.Name,
            PlanValue = charge?.Invoke(amount),
            AveragePlanValue = averagePlanValue,
            AverageError = averageError,
            Sources = sources,
        });
    }
}
