using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>Bühlmann's formulas, which every model here applies somewhere.</summary>
internal static class Buhlmann
{
    /// <summary>
    /// The EPV over the VHM. A VHM that is not positive means that the data cannot tell entities apart.
    /// </summary>
    public static double K(double within, double between) => between > 0 ? within / between : double.PositiveInfinity;

    [MethodImpl(Hot.Inline)]
    public static double Z(double weight, double k) => weight > 0 ? weight / (weight + k) : 0;

    /// <summary>
    /// The mean under the weights Z, and their sum. With an infinite K, the weights themselves serve.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static (double Mean, double Total) Collective(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double k
    )
    {
        double sum = 0;
        double total = 0;
        var noCredibility = double.IsPositiveInfinity(k);
        for (var i = 0; i < weights.Length; i++)
        {
            var z = noCredibility ? weights[i] : Z(weights[i], k);
            sum += z * means[i];
            total += z;
        }

        return (total > 0 ? sum / total : 0, total);
    }
}
