using MathNet.Numerics.Distributions;

namespace Credibility;

/// <summary>How surely one set of predictions is better than another, from its gain in each cell.</summary>
internal struct Evidence
{
    /// <summary>A share below this would only clutter a model.</summary>
    private const double Negligible = 0.05;

    private double _sum;
    private double _squares;

    /// <summary>The number of cells.</summary>
    public int Count { get; private set; }

    /// <summary>The K whose Z, at a typical weight, is that share of the way from one K's to another's.</summary>
    public static double MixK(double from, double to, double share, double typicalWeight)
    {
        if (share == 0)
        {
            return from;
        }

        // The constants themselves cannot be averaged, since one may be infinite.
        var z = ((1 - share) * Buhlmann.Z(typicalWeight, from)) + (share * Buhlmann.Z(typicalWeight, to));
        return typicalWeight * (1 - z) / z;
    }

    /// <summary>
    /// From 0, where there is no gain, to 1: the chi-square distribution at the square of the gain's t statistic. For
    /// one parameter, that is the chance that the gain is real less the chance that it is a loss.
    /// </summary>
    /// <param name="parameterCount">The parameters that were fitted to earn the gain. More need a larger one.</param>
    public readonly double Share(int parameterCount = 1)
    {
        if (_sum <= 0 || Count < 2)
        {
            return 0;
        }

        var variance = Math.Max(_squares - (_sum * _sum / Count), 0) * Count / (Count - 1);
        return variance > 0 ? ChiSquared.CDF(parameterCount, _sum * _sum / variance) : 1;
    }

    /// <summary>The share, or 0 where it is negligible.</summary>
    public readonly double NotableShare(int parameterCount)
    {
        var share = Share(parameterCount);
        return share < Negligible ? 0 : share;
    }

    public void Add(double gain)
    {
        Count++;
        _sum += gain;
        _squares += gain * gain;
    }
}
