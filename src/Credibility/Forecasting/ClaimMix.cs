using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>
/// The sizes of claims to come, as a few hundred amounts: medical-only and lost-time claims, each lognormal. Their
/// shape is fixed, and their scale is chosen so that the plan's rules give the risk's own primary share.
/// </summary>
internal sealed class ClaimMix
{
    // Round figures for workers' compensation: three claims in four are medical-only, and they cost a fortieth as much.
    private const double MedicalOnlyShare = 0.75;
    private const double MedicalOnlyCost = 1.0 / 40;
    private const double MedicalOnlySigma = 1.2;
    private const double LostTimeSigma = 1.6;
    private const int MedicalOnlyPoints = 64;
    private const int LostTimePoints = 256;
    private const double LargestMean = 1_000_000;

    /// <summary>The amounts at a mean lost-time claim of 1, with the medical-only ones first.</summary>
    private static readonly double[] Shape =
    [
        .. Points(MedicalOnlyPoints, MedicalOnlySigma).Select(size => MedicalOnlyCost * size),
        .. Points(LostTimePoints, LostTimeSigma),
    ];

    private readonly double _lostTimeMean;

    private ClaimMix(double lostTimeMean) => _lostTimeMean = lostTimeMean;

    /// <summary>For a plan whose expected losses say nothing of the claims' sizes.</summary>
    public static ClaimMix Usual { get; } = new(40_000);

    public static int PointCount => Shape.Length;

    /// <summary>The mix whose primary losses are this share of its limited ones, or as near as any comes.</summary>
    public static ClaimMix WithDRatio(ClaimRules rules, double dRatio) => Solve(dRatio, smallestMean: 500, mix =>
        {
            var counted = mix.Under(rules);
            return Ratio(counted.MeanPrimary, counted.MeanPrimary + counted.MeanExcess);
        });

    /// <summary>
    /// The same for a plan that only limits claims, by the share of its whole cost. Such a share may be a loose guide,
    /// so the claims are never taken as very small.
    /// </summary>
    public static ClaimMix WithLimitedShare(ClaimRules rules, double share) =>
        Solve(share, smallestMean: 10_000, mix => Ratio(mix.Under(rules).MeanPrimary, MeanOf(mix.AmountAt)));

    public static double ChanceOf(int point) =>
        point < MedicalOnlyPoints ? MedicalOnlyShare / MedicalOnlyPoints : (1 - MedicalOnlyShare) / LostTimePoints;

    public static double MeanOf(Func<int, double> value) =>
        Enumerable.Range(0, PointCount).Sum(point => ChanceOf(point) * value(point));

    public static int Draw(Random random)
    {
        var chance = random.NextDouble();
        return chance < MedicalOnlyShare
            ? (int)(chance / MedicalOnlyShare * MedicalOnlyPoints)
            : MedicalOnlyPoints + (int)((chance - MedicalOnlyShare) / (1 - MedicalOnlyShare) * LostTimePoints);
    }

    public CountedMix Under(ClaimRules rules)
    {
        var claims = new CountedClaim[PointCount];
        for (var point = 0; point < claims.Length; point++)
        {
            var traits = point < MedicalOnlyPoints ? ClaimTraits.MedicalOnly : ClaimTraits.None;
            var facts = new ClaimFacts(Money.Of(AmountAt(point)), traits);
            claims[point] = new(default, rules, facts, rules.Count(facts));
        }

        return new(this, claims);
    }

    /// <summary>The means of slices of equal chance, of a lognormal with a mean of 1.</summary>
    private static IEnumerable<double> Points(int count, double sigma)
    {
        double ShareBelow(int slice) => Normal.CDF(0, 1, Normal.InvCDF(0, 1, (double)slice / count) - sigma);
        return Enumerable.Range(0, count).Select(slice => count * (ShareBelow(slice + 1) - ShareBelow(slice)));
    }

    /// <summary>By bisection, since the share falls as claims grow.</summary>
    private static ClaimMix Solve(double share, double smallestMean, Func<ClaimMix, double?> shareOf)
    {
        const int Steps = 14;
        var (low, high) = (smallestMean, LargestMean);
        for (var step = 0; step < Steps; step++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = shareOf(new(middle)) <= share ? (low, middle) : (middle, high);
        }

        return new(Math.Sqrt(low * high));
    }

    private double AmountAt(int point) => Math.Ceiling(_lostTimeMean * Shape[point]);
}

/// <summary>What each amount of a mix counts for under one state's rules.</summary>
internal sealed class CountedMix
{
    public CountedMix(ClaimMix mix, CountedClaim[] claims)
    {
        Mix = mix;
        Claims = Array.ConvertAll(claims, NewClaims.Of);
        MeanPrimary = ClaimMix.MeanOf(point => Claims[point].Primary);
        MeanExcess = ClaimMix.MeanOf(point => Claims[point].Excess);
    }

    public ClaimMix Mix { get; }

    public NewClaims[] Claims { get; }

    public double MeanPrimary { get; }

    public double MeanExcess { get; }
}
