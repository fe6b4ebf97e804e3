namespace Credibility;

/// <summary>Searches the K of a hierarchy's levels, with the entities' decay and variance floor.</summary>
internal sealed class LevelSearch(
    DynamicsCoordinates coordinates,
    Func<HierarchyConstants, double> loss,
    double tolerance,
    Work work
)
{
    private const int Effort = 40;

    /// <param name="levelCount">
    /// How many levels' K may move, from the top. With all, every class takes the lowest.
    /// </param>
    /// <param name="tune">Says whether the decay and the variance floor may move.</param>
    /// <returns>The present constants, where the search finds none better.</returns>
    public HierarchyConstants Best(
        HierarchyConstants present,
        int levelCount,
        IReadOnlyCollection<TuningParameter> tune
    )
    {
        var depths = present.LevelK.Length;
        var tunesDecay = tune.Contains(TuningParameter.Decay);
        var tunesFloor = tune.Contains(TuningParameter.VarianceFloor);
        var free = Enumerable.Range(0, levelCount).ToList();
        free.AddRange(tunesDecay ? [depths] : []);
        free.AddRange(tunesFloor ? [depths + 1] : []);

        double[][] startingKs =
        [
            [.. present.LevelK.Select(coordinates.FromK)],
            Filled(depths, 0.0),
            Filled(depths, 4.0),
        ];
        double[] startingDecays = tunesDecay ? [0, 0.5] : [0];
        var starts = startingKs.SelectMany(ks => startingDecays.Select(decay => (double[])[.. ks, decay, 0]));
        var best = At(Search.Minimize(x => loss(At(x)), starts, [.. free], tolerance, work, Effort));
        return loss(best) < loss(present) ? best : present;

        HierarchyConstants At(double[] x)
        {
            var constants = present with
            {
                LevelK = [.. present.LevelK.Select((k, depth) => depth < levelCount ? coordinates.ToK(x[depth]) : k)],
                Decay = tunesDecay ? coordinates.ToDecay(x[depths]) : present.Decay,
                Floor = tunesFloor ? DynamicsCoordinates.ToFloor(x[depths + 1]) : present.Floor,
            };
            return levelCount == depths ? constants.Pooled() : constants;
        }
    }
}
