namespace Credibility;

/// <summary>Tunes each class's K on its own held-out cells, with the estimate above the class held as it is.</summary>
internal sealed class ClassSearch
{
    private const double Tolerance = 1e-9;
    private const int Effort = 25;

    private readonly HierarchyTrial _trial;
    private readonly HierarchyConstants _constants;
    private readonly int _classDepth;

    // For each fold, the estimates of the level above the classes.
    private readonly double[][] _complements;

    private ClassSearch(HierarchyTrial trial, HierarchyConstants constants)
    {
        _trial = trial;
        _constants = constants;
        _classDepth = constants.LevelK.Length - 2;
        _complements = new double[trial.Trees.Length][];
        for (var fold = 0; fold < _complements.Length; fold++)
        {
            var tree = trial.Trees[fold];
            constants.ApplyTo(tree, trial.Holdout.Folds[fold].Period);
            _complements[fold] =
                _classDepth == 0 ? [tree.CollectiveMean] : tree.Descend(tree.CollectiveMean)[_classDepth - 1];
        }
    }

    /// <param name="isConvincing">Whether the evidence is enough for a class to take its tuned K.</param>
    public static HierarchyConstants Tune(
        HierarchyTrial trial,
        HierarchyConstants constants,
        Func<Evidence, bool> isConvincing,
        Work work
    )
    {
        var search = new ClassSearch(trial, constants);
        var classK = new double[constants.ClassK.Length];
        work.For(classK.Length, parent => classK[parent] = search.Best(parent, isConvincing, work));
        return constants with { ClassK = classK };
    }

    private double Best(int parent, Func<Evidence, bool> isConvincing, Work work)
    {
        var coordinates = new DynamicsCoordinates(_trial.AverageCellWeight);
        var present = _constants.ClassK[parent];
        double[] starts = [coordinates.FromK(present), -4, 0, 4, 8];
        double Loss(double[] x) => Errors(parent, coordinates.ToK(x[0])).Sum();
        var best = Search.Minimize(Loss, starts.Select(start => new[] { start }), [0], Tolerance, work, Effort);
        var tuned = coordinates.ToK(best[0]);

        Evidence evidence = default;
        foreach (var gain in Errors(parent, present).Zip(Errors(parent, tuned), (before, after) => before - after))
        {
            evidence.Add(gain);
        }

        return isConvincing(evidence) ? tuned : present;
    }

    /// <summary>The squared error in each of a class's held-out cells.</summary>
    private IEnumerable<double> Errors(int parent, double k)
    {
        for (var fold = 0; fold < _trial.Trees.Length; fold++)
        {
            var tree = _trial.Trees[fold];
            var leaves = tree.Leaves;
            var first = leaves.Start[parent];
            var filters = tree.Shift is null ? null : new KalmanFilter[leaves.Start[parent + 1] - first];
            var (weight, mean) = tree.PoolEntities(parent, k, filters);
            var complement = _complements[fold][tree.Tiers[_classDepth].Parent[parent]];
            var classEstimate = complement + (Buhlmann.Z(weight, _constants.LevelK[_classDepth]) * (mean - complement));
            for (var node = first; node < leaves.Start[parent + 1]; node++)
            {
                var cell = _trial.Holdout.Folds[fold].Cells[leaves.Entity[node]];
                if (cell.Weight > 0)
                {
                    var prediction = filters?[node - first].Predict(classEstimate)
                        ?? classEstimate + (Buhlmann.Z(leaves.Weight[node], k) * (leaves.Mean[node] - classEstimate));
                    yield return CellError.Squared(cell.Weight, cell.Ratio, prediction);
                }
            }
        }
    }
}
