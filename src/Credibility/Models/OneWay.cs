using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Credibility;

/// <summary>The spread of weighted means about their own mean: the analysis of variance under every model here. Zero weights are passed over.</summary>
/// <param name="Squares">The sum of w (X - Xw)².</param>
/// <param name="Divisor">C: the total weight, less the sum of the squared weights over it.</param>
internal readonly record struct OneWay(int Count, double Squares, double Divisor)
{
    public const int MostPasses = 100_000;

    [MethodImpl(Hot.Loop)]
    public static OneWay Of(ReadOnlySpan<double> weights, ReadOnlySpan<double> means)
    {
        var (centre, total) = Average(weights, means, double.PositiveInfinity);
        double squares = 0,
            pairs = 0,
            before = 0;
        var count = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            squares += weights[i] * Square(means[i] - centre);
            // Products of pairs give C without a difference of large sums, where one entity has nearly all the weight.
            pairs += weights[i] * before;
            before += weights[i];
            count += weights[i] > 0 ? 1 : 0;
        }

        return new(
            count,
            squares <= EntityMeans.Tolerance * total * centre * centre ? 0 : squares,
            count > 1 ? 2 * pairs / total : 0
        );
    }

    /// <summary>B: the squares, less what chance alone would give.</summary>
    public double Excess(double within) => Count > 1 ? Squares - ((Count - 1) * within) : 0;

    /// <summary>The unbiased estimate of the variance between true means. It may be negative.</summary>
    public double Between(double within) => Count > 1 ? Finite(Excess(within) / Divisor) : 0;

    // A negative estimate means that the data cannot tell the entities apart (F < 1).
    public static double K(double within, double between) => between > 0 ? within / between : double.PositiveInfinity;

    [MethodImpl(Hot.Inline)]
    public static double Credibility(double weight, double k) => weight > 0 ? weight / (weight + k) : 0;

    /// <summary>The mean under the weights Z, and their sum. With an infinite K, the mean under the weights themselves.</summary>
    [MethodImpl(Hot.Loop)]
    public static (double Mean, double Total) Average(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double k
    )
    {
        double sum = 0,
            total = 0;
        var plain = double.IsPositiveInfinity(k);
        for (var i = 0; i < weights.Length; i++)
        {
            var z = plain ? weights[i] : Credibility(weights[i], k);
            sum += z * means[i];
            total += z;
        }

        return (total > 0 ? sum / total : 0, total);
    }

    /// <summary>The sum of Z (X - M)².</summary>
    [MethodImpl(Hot.Loop)]
    public static double CredibleSquares(ReadOnlySpan<double> weights, ReadOnlySpan<double> means, double k)
    {
        var centre = Average(weights, means, k).Mean;
        double squares = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            squares += Credibility(weights[i], k) * Square(means[i] - centre);
        }

        return squares;
    }

    /// <summary>Bichsel and Straub's estimator, from the unbiased one.</summary>
    public double Iterate(double[] weights, double[] means, double within, Work work)
    {
        var between = Between(within);
        for (var pass = 0; between > 0; pass++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var next = CredibleSquares(weights, means, within / between) / (Count - 1);
            if (Settled(between, next, pass))
            {
                return next;
            }

            between = next;
        }

        return between;
    }

    public static bool Settled(double before, double after, int pass) =>
        Math.Abs(after - before) <= 1e-12 * before
        || (
            pass < MostPasses
                ? false
                : throw ErrorCode.NotSettled.Error(
                    $"The iterative estimator did not settle in {MostPasses:N0} passes. Use the default estimator."
                )
        );

    public static double PValue(double f, int between, int within) =>
        double.IsPositiveInfinity(f)
            ? 0
            : SpecialFunctions.BetaRegularized(within / 2.0, between / 2.0, within / (within + (between * f)));
}
