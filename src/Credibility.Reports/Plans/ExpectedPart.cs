using static Credibility.Reports.ModFormats;

namespace Credibility.Reports;

/// <summary>How a plan's expected losses are shown for one mod, and what its actual losses are set against.</summary>
/// <param name="PrimaryHeader">What a worksheet calls the part of the expected losses that is primary.</param>
/// <param name="Comparison">For an employer: the figure to hold the counted losses against.</param>
internal sealed record ExpectedPart(string PrimaryHeader, PlanFigure[] Figures, string Comparison)
{
    private const string Average = "An average employer with your payroll would have about";

    /// <summary>Whether the primary part is the sum of the classes', and not a share of the size.</summary>
    public bool IsByClass { get; init; }

    /// <summary>Whether the expected losses are a ratio of the size, which then needs a column of its own.</summary>
    public bool IsRatioOfSize { get; init; }

    /// <summary>The share of the expected losses that lies above the limit, under a plan that charges for it.</summary>
    public decimal? LimitCharge { get; init; }

    public static ExpectedPart Of(ExperienceMod mod) =>
        mod.Rules.Expected switch
        {
            SplitByDRatios => ByDRatios(mod),
            WhollyPrimary => new(
                "Expected primary",
                [],
                $"The plan sets this against all your expected losses, {InDollars(mod.Expected)}."
            ),
            SplitByLimitCharge => ByLimitCharge(mod),
            ExpectedByRatio => ByRatio(mod),
            var rule => throw PlanParts.Unknown(rule),
        };

    private static string AverageCounted(ExperienceMod mod) =>
        $"{Average} {InDollars(mod.Rated(new(mod.ExpectedPrimary, mod.ExpectedExcess)))} counted.";

    private static PlanFigure ExpectedExcess(ExperienceMod mod) =>
        new("Expected excess", mod.ExpectedExcess == 0 ? null : mod.ExpectedExcess, Amount(mod));

    private static ExpectedPart ByDRatios(ExperienceMod mod)
    {
        var excess = mod.RatesExcess
            ? ""
            : $" In place of your own excess losses the plan takes the average, {InDollars(mod.ExpectedExcess)}.";
        return new("Expected primary", [ExpectedExcess(mod)], AverageCounted(mod) + excess) { IsByClass = true };
    }

    private static ExpectedPart ByLimitCharge(ExperienceMod mod)
    {
        var charge = mod.ExpectedExcess / mod.Size;
        var meaning =
            $" The other {InDollars(mod.ExpectedExcess)} of your {InDollars(mod.Expected)} in expected losses is the "
            + $"limit charge of {InPercent(charge)}, which stands in for losses above the limit on each claim.";
        return new(
            "Expected limited",
            [new("Expected losses", mod.Expected, Amount(mod)), new("Limit charge", charge, Rate)],
            AverageCounted(mod) + meaning
        )
        {
            LimitCharge = charge,
        };
    }

    private static ExpectedPart ByRatio(ExperienceMod mod) =>
        new(
            "Expected limited",
            [
                new("Expected losses", mod.Size, Amount(mod)),
                new("Expected limited losses", mod.Expected, Amount(mod)),
                ExpectedExcess(mod),
            ],
            AverageCounted(mod)
        )
        {
            IsRatioOfSize = true,
        };
}
