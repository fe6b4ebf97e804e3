using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// Heckman's shifting risk. In units of the between variance, an entity's periods t and u have the covariance
/// Decay^|t - u|, plus K / weight + Floor where t = u.
/// </summary>
internal readonly record struct RiskDynamics(double K, double Decay = 1, double Floor = 0)
{
    /// <summary>So small a K gives full credibility, and unlike zero never leads to 0/0.</summary>
    public const double SmallestK = 1e-100;

    /// <summary>
    /// So large a K gives no credibility, and unlike infinity leaves the weights of the mean defined.
    /// </summary>
    public const double LargestK = 1e100;

    public double FiniteK => Math.Min(K, LargestK);

    /// <summary>Whether recent periods count more, or some variance does not shrink with weight.</summary>
    public bool Shifts => Decay != 1 || Floor != 0;

    /// <summary>The variance of a cell's ratio about its true mean.</summary>
    [MethodImpl(Hot.Inline)]
    public double Noise(double weight) => (Math.Max(K, SmallestK) / weight) + Floor;

    /// <summary>The correlation of true means that are so many periods apart.</summary>
    [MethodImpl(Hot.Inline)]
    public double Correlation(long periods) => periods == 1 ? Decay : Math.Pow(Decay, periods);
}
