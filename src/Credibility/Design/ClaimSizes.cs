using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>A distribution of claim sizes.</summary>
internal abstract class ClaimSizes
{
    public double Mean => Limited(double.PositiveInfinity);

    /// <summary>E[min(claim, limit)].</summary>
    public abstract double Limited(double limit);

    /// <summary>The mean of a function of the claim.</summary>
    public abstract double Average(Func<double, double> value);
}

internal sealed class LogNormalSizes(double mean, double cv) : ClaimSizes
{
    public double Sigma { get; } = Math.Sqrt(Math.Log(1 + (cv * cv)));

    public double Mu => Math.Log(mean) - (Sigma * Sigma / 2);

    /// <summary>By maximum likelihood, from the claims above zero.</summary>
    public static LogNormalSizes Fit(TabulatedSizes sizes)
    {
        var share = sizes.Average(size => size > 0 ? 1 : 0);
        var mu = sizes.Average(size => size > 0 ? Math.Log(size) : 0) / share;
        var variance = sizes.Average(size => size > 0 ? Square(Math.Log(size) - mu) : 0) / share;
        return new(Finite(Math.Exp(mu + (variance / 2))), Finite(Math.Sqrt(Math.Exp(variance) - 1)));
    }

    public override double Limited(double limit)
    {
        if (double.IsPositiveInfinity(limit) || limit <= 0 || Sigma == 0)
        {
            return Math.Min(mean, limit);
        }

        var z = (Math.Log(limit) - Mu) / Sigma;
        return (mean * Normal.CDF(0, 1, z - Sigma)) + (limit * Normal.CDF(0, 1, -z));
    }

    // The functions have kinks, so this takes many small steps across the normal scale where a quadrature rule would take few.
    public override double Average(Func<double, double> value)
    {
        const double Step = 0.001;
        return Enumerable
            .Range(-9000, 18001)
            .Sum(i => Step * Normal.PDF(0, 1, i * Step) * value(Math.Exp(Mu + (Sigma * i * Step))));
    }
}

/// <summary>Claims of the listed sizes only. Survival[k] is the share of claims of at least Size[k], and holds for every dollar above Size[k - 1].</summary>
internal sealed class TabulatedSizes : ClaimSizes
{
    private readonly double[] _size,
        _survival,
        _limited;

    public TabulatedSizes(double[] size, double[] survival)
    {
        Array.Sort(size, survival);
        (_size, _survival, _limited) = (size, survival, new double[size.Length]);
        for (var k = 0; k < size.Length; k++)
        {
            if (
                size[k] < 0
                || survival[k] < 0
                || survival[k] > (k == 0 ? 1 : survival[k - 1])
                || (k > 0 && size[k] == size[k - 1])
            )
            {
                throw ErrorCode.ValueOutOfRange.Error(
                    $"The size table has Survival {survival[k]} at Size {size[k]}. Sizes are distinct and not negative, and Survival falls from at most 1 to at least 0."
                );
            }

            _limited[k] = (k == 0 ? 0 : _limited[k - 1]) + (survival[k] * (size[k] - (k == 0 ? 0 : size[k - 1])));
        }

        if (size.Length == 0 || _limited[size.Length - 1] <= 0)
        {
            throw ErrorCode.NoData.Error($"There is no claim above zero.");
        }
    }

    /// <param name="counts">The claims that each amount is the total of, where rows may be groups.</param>
    public static TabulatedSizes OfClaims(double[] amounts, double[]? counts = null)
    {
        foreach (var amount in amounts.Where(amount => amount < 0))
        {
            throw ErrorCode.NegativeClaim.Error(
                $"A claim is negative ({amount}). Net a recovery against the claim that it belongs to."
            );
        }

        var weights = counts?.Select(count => count > 1 ? count : 1).ToArray() ?? Filled(amounts.Length, 1.0);
        var sizes = amounts.Select((amount, i) => amount / weights[i]).ToArray();
        Array.Sort(sizes, weights);
        var (distinct, survival) = (new List<double>(), new List<double>());
        var total = weights.Sum();
        var above = total;
        for (var i = 0; i < sizes.Length; above -= weights[i++])
        {
            if (i == 0 || sizes[i] != sizes[i - 1])
            {
                distinct.Add(sizes[i]);
                survival.Add(above / total);
            }
        }

        return new([.. distinct], [.. survival]);
    }

    public override double Limited(double limit)
    {
        var at = Array.BinarySearch(_size, limit);
        var k = at >= 0 ? at : ~at;
        return k == _size.Length ? _limited[k - 1] : _limited[k] - (_survival[k] * (_size[k] - limit));
    }

    public override double Average(Func<double, double> value) =>
        _size.Select((size, k) => value(size) * (_survival[k] - (k + 1 < _size.Length ? _survival[k + 1] : 0))).Sum();

    /// <summary>The same sizes, with each dollar's survival replaced by a rising function of it.</summary>
    public TabulatedSizes Transform(Func<double, double> survival) => new([.. _size], [.. _survival.Select(survival)]);
}
