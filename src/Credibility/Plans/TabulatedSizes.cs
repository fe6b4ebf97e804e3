namespace Credibility;

/// <summary>
/// Claims of the listed sizes only. Survival[k] is the share of claims of at least Size[k], and holds for every dollar
/// above Size[k - 1].
/// </summary>
internal sealed class TabulatedSizes : ClaimSizes
{
    private readonly double[] _sizes;
    private readonly double[] _survival;
    private readonly double[] _limitedMeans;

    public TabulatedSizes(double[] sizes, double[] survival)
    {
        Array.Sort(sizes, survival);
        _sizes = sizes;
        _survival = survival;
        _limitedMeans = new double[sizes.Length];

        double limitedMean = 0;
        for (var k = 0; k < sizes.Length; k++)
        {
            var previousSize = k == 0 ? 0 : sizes[k - 1];
            var previousSurvival = k == 0 ? 1 : survival[k - 1];
            var isRepeated = k > 0 && sizes[k] == previousSize;
            if (sizes[k] < 0 || isRepeated || survival[k] < 0 || survival[k] > previousSurvival)
            {
                const string Rule =
                    "Sizes are distinct and not negative, and Survival falls from at most 1 to at least 0.";
                throw ErrorCode.ValueOutOfRange.Error(
                    $"The size table has Survival {survival[k]} at Size {sizes[k]}. {Rule}"
                );
            }

            limitedMean += survival[k] * (sizes[k] - previousSize);
            _limitedMeans[k] = limitedMean;
        }

        if (limitedMean <= 0)
        {
            throw ErrorCode.NoData.Error($"There is no claim above zero.");
        }
    }

    public double ShareAboveZero => Average(size => size > 0 ? 1 : 0);

    /// <param name="counts">The number of claims that each amount is the total of, where rows may be groups.</param>
    public static TabulatedSizes OfClaims(double[] amounts, double[]? counts = null)
    {
        if (amounts.Any(amount => amount < 0))
        {
            throw ErrorCode.NegativeClaim.Error(
                $"A claim is negative ({amounts.Min()}). Net a recovery against the claim that it belongs to."
            );
        }

        var weights = counts?.Select(count => count > 1 ? count : 1).ToArray() ?? Filled(amounts.Length, 1.0);
        var sizes = amounts.Select((amount, i) => amount / weights[i]).ToArray();
        Array.Sort(sizes, weights);

        var distinctSizes = new List<double>();
        var survival = new List<double>();
        var total = weights.Sum();
        var atLeastThisSize = total;
        for (var i = 0; i < sizes.Length; i++)
        {
            if (i == 0 || sizes[i] != sizes[i - 1])
            {
                distinctSizes.Add(sizes[i]);
                survival.Add(atLeastThisSize / total);
            }

            atLeastThisSize -= weights[i];
        }

        return new([.. distinctSizes], [.. survival]);
    }

    public override double Limited(double limit)
    {
        var found = Array.BinarySearch(_sizes, limit);
        var k = found >= 0 ? found : ~found;
        return k == _sizes.Length ? _limitedMeans[k - 1] : _limitedMeans[k] - (_survival[k] * (_sizes[k] - limit));
    }

    public override double Average(Func<double, double> value)
    {
        double sum = 0;
        for (var k = 0; k < _sizes.Length; k++)
        {
            var shareLarger = k + 1 < _sizes.Length ? _survival[k + 1] : 0;
            sum += value(_sizes[k]) * (_survival[k] - shareLarger);
        }

        return sum;
    }

    /// <summary>The same sizes, with each dollar's survival replaced by a rising function of it.</summary>
    public TabulatedSizes Transform(Func<double, double> survival) => new([.. _sizes], [.. _survival.Select(survival)]);
}
