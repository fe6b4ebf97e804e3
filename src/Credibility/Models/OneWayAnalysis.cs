using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Credibility;

/// <summary>
/// The spread of weighted means about their own mean: the one-way analysis of variance under every model here. Zero
/// weights are passed over.
/// </summary>
/// <param name="Squares">The sum of w (X - Xw)².</param>
/// <param name="Divisor">C: the total weight, less the sum of the squared weights over it.</param>
internal readonly record struct OneWayAnalysis(int Count, double Squares, double Divisor)
{
    private const int MaxPasses = 100_000;

    [MethodImpl(Hot.Loop)]
    public static OneWayAnalysis Of(ReadOnlySpan<double> weights, ReadOnlySpan<double> means)
    {
        var (center, total) = Buhlmann.Collective(weights, means, double.PositiveInfinity);
        double squares = 0;
        double pairProducts = 0;
        double weightSoFar = 0;
        var count = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            squares += weights[i] * Square(means[i] - center);

            // Products of pairs give C without a difference of large sums, where one entity has nearly all the weight.
            pairProducts += weights[i] * weightSoFar;
            weightSoFar += weights[i];
            count += weights[i] > 0 ? 1 : 0;
        }

        var areEqual = squares <= EntityMeans.Tolerance * total * center * center;
        return new(count, areEqual ? 0 : squares, count > 1 ? 2 * pairProducts / total : 0);
    }

    /// <summary>The sum of Z (X - M)².</summary>
    [MethodImpl(Hot.Loop)]
    public static double CredibleSquares(ReadOnlySpan<double> weights, ReadOnlySpan<double> means, double k)
    {
        var center = Buhlmann.Collective(weights, means, k).Mean;
        double squares = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            squares += Buhlmann.Z(weights[i], k) * Square(means[i] - center);
        }

        return squares;
    }

    /// <summary>Whether an iterative estimator has settled. Too many passes are an error.</summary>
    public static bool HasSettled(double before, double after, int pass)
    {
        if (Math.Abs(after - before) <= 1e-12 * before)
        {
            return true;
        }

        if (pass >= MaxPasses)
        {
            throw ErrorCode.NotSettled.Error(
                $"The iterative estimator did not settle in {MaxPasses:N0} passes. Use the default estimator."
            );
        }

        return false;
    }

    /// <param name="withinDegrees">Null where the within variance is known, which makes the test a chi-square.</param>
    public static double PValue(double f, int betweenDegrees, int? withinDegrees)
    {
        if (double.IsPositiveInfinity(f))
        {
            return 0;
        }

        if (withinDegrees is not { } degrees)
        {
            return SpecialFunctions.GammaUpperRegularized(betweenDegrees / 2.0, betweenDegrees * f / 2);
        }

        var x = degrees / (degrees + (betweenDegrees * f));
        return SpecialFunctions.BetaRegularized(degrees / 2.0, betweenDegrees / 2.0, x);
    }

    /// <summary>B: the squares, less what chance alone would give.</summary>
    public double Excess(double within) => Count > 1 ? Squares - ((Count - 1) * within) : 0;

    /// <summary>The unbiased estimate of the variance between true means. It may be negative.</summary>
    public double Between(double within) => Count > 1 ? Finite(Excess(within) / Divisor) : 0;

    /// <summary>The squares over what chance alone would give; null where both are zero.</summary>
    public double? F(double within)
    {
        var byChance = (Count - 1) * within;
        if (byChance != 0)
        {
            return Squares / byChance;
        }

        return Squares > 0 ? double.PositiveInfinity : null;
    }

    /// <summary>
    /// The variance between true means, by either estimator. The iterative one is Bichsel and Straub's.
    /// </summary>
    public double Between(Estimator estimator, double[] weights, double[] means, double within, Work work)
    {
        var between = Between(within);
        for (var pass = 0; estimator == Estimator.Iterative && between > 0; pass++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var next = CredibleSquares(weights, means, within / between) / (Count - 1);
            if (HasSettled(between, next, pass))
            {
                return next;
            }

            between = next;
        }

        return between;
    }
}
