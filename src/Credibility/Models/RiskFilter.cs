using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>
/// Heckman's shifting risk. In units of the between variance, an entity's periods t and u have the covariance
/// Decay^|t - u|, plus K / weight + Floor where t = u.
/// </summary>
internal readonly record struct RiskDynamics(double K, double Decay = 1, double Floor = 0)
{
    /// <summary>So large a K gives no credibility, and unlike infinity leaves the weights of the mean defined.</summary>
    public double FiniteK => Math.Min(K, 1e100);

    /// <summary>The noise of a cell. It stays above zero, so that K = 0 is the limit of a small K and not 0/0.</summary>
    [MethodImpl(Hot.Inline)]
    public double Noise(double weight) => (Math.Max(K, 1e-100) / weight) + Floor;

    [MethodImpl(Hot.Inline)]
    public double Carry(long periods) => periods == 1 ? Decay : Math.Pow(Decay, periods);
}

/// <summary>
/// A scalar Kalman filter for one entity. Its prediction is Own + Rest x the collective mean,
/// so one pass serves for any mean, and gives the sums from which the mean is estimated.
/// </summary>
internal struct RiskFilter()
{
    /// <summary>The entity's ratios under their period weights.</summary>
    public double Own { get; private set; }

    /// <summary>1 - Z.</summary>
    public double Rest { get; private set; } = 1;

    /// <summary>The variance of the prediction about the true mean, in units of the between variance.</summary>
    public double Variance { get; private set; } = 1;

    [MethodImpl(Hot.Inline)]
    public void Advance(double carry)
    {
        Own *= carry;
        Rest = (carry * Rest) + (1 - carry);
        Variance = (carry * carry * Variance) + (1 - (carry * carry));
    }

    /// <summary>Takes in a ratio, and returns the share of the earlier prediction that is kept.</summary>
    [MethodImpl(Hot.Inline)]
    public double Observe(double ratio, double noise)
    {
        var gain = Variance / (Variance + noise);
        var kept = noise / (Variance + noise);
        Own = (kept * Own) + (gain * ratio);
        Rest *= kept;
        Variance *= kept;
        return kept;
    }
}
