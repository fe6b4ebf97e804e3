namespace Credibility;

/// <summary>The constants of a hierarchy.</summary>
/// <param name="LevelK">The K of each level, top first.</param>
/// <param name="ClassK">The K among the entities of each class: each parent of the lowest level.</param>
internal sealed record HierarchyConstants(double[] LevelK, double[] ClassK, double Decay = 1, double Floor = 0)
{
    public double LowestK => LevelK[LevelK.Length - 1];

    public bool Shifts => Decay != 1 || Floor != 0;

    /// <summary>One K for all classes, and no decay.</summary>
    public static HierarchyConstants Of(Hierarchy estimated)
    {
        var levelK = Array.ConvertAll(estimated.Tiers, tier => tier.PooledK);
        return new(levelK, Filled(estimated.Leaves.ParentCount, estimated.Leaves.PooledK));
    }

    /// <summary>The same, with the lowest level's K for every class.</summary>
    public HierarchyConstants Pooled() => this with { ClassK = Filled(ClassK.Length, LowestK) };

    /// <summary>Ascends a tree under these constants.</summary>
    /// <param name="at">The period that is estimated.</param>
    public void ApplyTo(Hierarchy tree, long at)
    {
        tree.Shift = Shifts ? new(Decay, Floor, at) : null;
        tree.Ascend(
            (tier, depth) =>
            {
                tier.SetK(LevelK[depth]);
                if (tier == tree.Leaves)
                {
                    tier.K = ClassK;
                }
            }
        );
    }

    /// <summary>Each entity's estimate.</summary>
    public Func<int, double> Predict(Hierarchy tree, long at)
    {
        ApplyTo(tree, at);
        var estimates = tree.Descend(tree.CollectiveMean)[tree.Tiers.Length - 1];
        return entity => estimates[tree.Leaves.Appearance[entity]];
    }
}

/// <summary>Scores a hierarchy's constants on a hold-out. Every fold has the same tree, with other weights.</summary>
internal sealed class HierarchyTrial
{
    private readonly Work _work;

    public HierarchyTrial(Holdout holdout, Work work)
    {
        var panel = holdout.Whole.Panel;
        var means = new EntityMeans(panel);
        means.RequireVariances();
        _work = work;
        Holdout = holdout;
        Whole = Hierarchy.Of(panel, means);
        Trees = Array.ConvertAll(holdout.Folds, fold => TreeOf(fold.History.Panel));
        AverageCellWeight = means.TotalWeight / panel.CellCount;
        HierarchyEstimators.Estimate(Whole, HierarchicalEstimator.BuhlmannGisler, work);
        Estimated = HierarchyConstants.Of(Whole);
    }

    public Holdout Holdout { get; }

    public Hierarchy Whole { get; }

    /// <summary>The tree of each fold.</summary>
    public Hierarchy[] Trees { get; }

    public double AverageCellWeight { get; }

    /// <summary>The constants by the textbook's estimator.</summary>
    public HierarchyConstants Estimated { get; }

    public static Hierarchy TreeOf(Panel panel) => Hierarchy.Of(panel, new EntityMeans(panel));

    public Func<int, double> Predict(int fold, HierarchyConstants constants) =>
        constants.Predict(Trees[fold], Holdout.Folds[fold].Period);

    /// <summary>The hold-out loss.</summary>
    public double Loss(HierarchyConstants constants) =>
        Holdout.Sum(_work, fold => Holdout.Folds[fold].Loss(Predict(fold, constants)));

    /// <summary>The error in each held-out cell of a fold.</summary>
    public IEnumerable<double> Errors(int fold, HierarchyConstants constants, CellError error) =>
        Holdout
            .Folds[fold]
            .Beside(Predict(fold, constants))
            .Select(cell => error.Of(cell.Weight, cell.Ratio, cell.Prediction));
}
