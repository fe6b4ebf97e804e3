namespace Credibility;

/// <summary>One factor's levels as a Bühlmann-Straub problem, given all the rest of the model.</summary>
/// <param name="Weights">Each level's weight, less what its entities' own effects take up.</param>
/// <param name="Observed">The relativity that each level's experience alone would give. Their mean is 1.</param>
internal sealed record FactorCredibility(double[] Weights, double[] Observed, double Between, double K)
{
    /// <param name="logs">The logarithms of the levels' present relativities.</param>
    /// <param name="within">The variance of a cell relative to its whole prior, per unit of weight.</param>
    public static FactorCredibility Of(
        ReadOnlySpan<double> logs,
        ReadOnlySpan<double> scores,
        ReadOnlySpan<double> information,
        double within,
        double power
    )
    {
        var weights = new double[logs.Length];
        var observed = new double[logs.Length];
        var varianceFactors = new List<double>();
        for (var level = 0; level < logs.Length; level++)
        {
            if (information[level] > 0)
            {
                var relativity = Math.Exp(logs[level]);
                weights[level] = information[level] / Math.Pow(relativity, 2 - power);
                observed[level] = relativity * (1 + (scores[level] / information[level]));
                varianceFactors.Add(Math.Pow(relativity, power));
            }
        }

        // A level's process variance grows with its relativity, and the EPV is the average over the levels.
        var epv = within * varianceFactors.DefaultIfEmpty(1).Average();

        // The unbiased estimator would listen only to the few largest levels.
        var between = Math.Max(BichselStraub.Between(weights, observed, epv), 0);
        var k = Buhlmann.K(epv, between);
        var scale = between > 0 ? ScaleToMeanOfOne(logs, weights, observed, k, power) : 1;
        return new(weights, Array.ConvertAll(observed, value => scale * value), between, k);
    }

    public double Z(int level) => Buhlmann.Z(Weights[level], K);

    /// <summary>The level's credibility estimate. Over the levels that have weight, these average 1.</summary>
    public double Relativity(int level) => 1 + (Z(level) * (Observed[level] - 1));

    /// <summary>
    /// The intercept makes the scores add up to zero. At a power of 1 the relativities then average 1; at a higher one
    /// their harmonic mean would be 1, and a level with no losses could drag it toward zero. This factor on the
    /// observed relativities lets both hold: the scores add up to zero, and the relativities average 1.
    /// </summary>
    private static double ScaleToMeanOfOne(
        ReadOnlySpan<double> logs,
        double[] weights,
        double[] observed,
        double k,
        double power
    )
    {
        // Far from the solution the formula means little, and must not throw the next step.
        const double Limit = 4;
        double pull = 0;
        double losses = 0;
        for (var level = 0; level < logs.Length; level++)
        {
            if (weights[level] > 0)
            {
                var relativity = Math.Exp(logs[level]);
                var unit = Math.Pow(relativity, 1 - power);
                pull += unit * k * (relativity - 1);
                losses += unit * weights[level] * observed[level];
            }
        }

        return losses > 0 ? Math.Clamp(1 + (pull / losses), 1 / Limit, Limit) : 1;
    }
}
