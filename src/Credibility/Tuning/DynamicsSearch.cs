namespace Credibility;

/// <summary>Dynamics on trial. With no K, each history uses the one that Bühlmann-Straub estimates from it.</summary>
internal readonly record struct TrialDynamics(double? K, double Decay = 1, double Floor = 0)
{
    public static TrialDynamics BuhlmannStraub => new(K: null);

    public RiskDynamics Or(double estimatedK) => new(K ?? estimatedK, Decay, Floor);
}

/// <summary>
/// Coordinates for a search, in which a decay of 1 and a floor of 0 are ordinary points, and K is free of the unit of
/// money.
/// </summary>
/// <param name="Unit">The average weight of a cell.</param>
/// <param name="Spacing">The distance between periods, over which the coordinate gives the decay.</param>
internal readonly record struct DynamicsCoordinates(double Unit, long Spacing = 1)
{
    private const double Range = 25;

    public static double ToFloor(double x) => Square(Math.Sinh(Math.Clamp(x, -8, 8)));

    public double ToDecay(double x) => Math.Pow(Square(Math.Cos(x)), 1.0 / Spacing);

    public double ToK(double x) => Unit * Math.Exp(Math.Clamp(x, -Range, Range));

    /// <summary>A K near 0 or infinity lies on a plateau, from which a search could not find its way.</summary>
    public double StartAt(double k) => Math.Clamp(FromK(k), -3, 5);

    public double FromK(double k) => Math.Clamp(Math.Log(k / Unit), -Range / 2, Range / 2);
}

/// <summary>Searches K, the decay and the variance floor for the least of a loss.</summary>
/// <param name="tolerance">The search ends when the loss is settled to this share of itself.</param>
internal sealed class DynamicsSearch(
    DynamicsCoordinates coordinates,
    Func<TrialDynamics, double> loss,
    double tolerance,
    Work work
)
{
    private static readonly TuningParameter[] Axes =
    [
        TuningParameter.K,
        TuningParameter.Decay,
        TuningParameter.VarianceFloor,
    ];

    /// <summary>Starts from a wide range of K, since a squared error may have several minima.</summary>
    public TrialDynamics Widely(IReadOnlyCollection<TuningParameter> tune, double estimatedK)
    {
        if (!tune.Contains(TuningParameter.K))
        {
            return From([0], tune);
        }

        var tunesOthers = tune.Contains(TuningParameter.Decay) || tune.Contains(TuningParameter.VarianceFloor);
        var others = tunesOthers ? [-6, -2, 2] : Enumerable.Range(-5, 10).Select(step => 2.0 * step);
        return From([coordinates.FromK(estimatedK), .. others], tune);
    }

    public TrialDynamics Near(IReadOnlyCollection<TuningParameter> tune, double k) =>
        From([coordinates.StartAt(k)], tune);

    private TrialDynamics From(double[] startingKs, IReadOnlyCollection<TuningParameter> tune)
    {
        var tunesK = tune.Contains(TuningParameter.K);
        TrialDynamics At(double[] x) =>
            new(tunesK ? coordinates.ToK(x[0]) : null, coordinates.ToDecay(x[1]), DynamicsCoordinates.ToFloor(x[2]));

        double[] startingDecays = tune.Contains(TuningParameter.Decay) ? [0, 0.5] : [0];
        var starts = startingKs.SelectMany(k => startingDecays.Select(decay => new[] { k, decay, 0 }));
        int[] free = [.. Enumerable.Range(0, Axes.Length).Where(axis => tune.Contains(Axes[axis]))];
        return OnItsBounds(At(Search.Minimize(x => loss(At(x)), starts, free, tolerance, work)));
    }

    /// <summary>A value that the search has run up against its bound is put on it.</summary>
    private TrialDynamics OnItsBounds(TrialDynamics best)
    {
        var acceptable = loss(best) * (1 + tolerance);
        Prefer(best with { Decay = 1 });
        Prefer(best with { Floor = 0 });
        if (best.K is not null)
        {
            Prefer(best with { K = 0 });
            Prefer(best with { K = double.PositiveInfinity });
        }

        return best;

        void Prefer(TrialDynamics bounded)
        {
            if (bounded != best && loss(bounded) <= acceptable)
            {
                best = bounded;
            }
        }
    }
}
