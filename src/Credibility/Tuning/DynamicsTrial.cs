namespace Credibility;

/// <summary>Fits any dynamics to each history of a hold-out, and scores them on the held-out periods.</summary>
internal sealed class DynamicsTrial
{
    private readonly Work _work;

    // Bühlmann-Straub's K before each held-out period.
    private readonly double[] _foldK;

    public DynamicsTrial(Holdout holdout, Work work)
    {
        Holdout = holdout;
        _work = work;
        var means = new EntityMeans(holdout.Whole.Panel);
        means.RequireVariances();
        EstimatedK = means.EstimateK() ?? double.PositiveInfinity;

        // One period cannot give a K, and takes that of the first two.
        _foldK = new double[holdout.Folds.Length];
        var laterK = EstimatedK;
        for (var fold = _foldK.Length - 1; fold >= 0; fold--)
        {
            laterK = new EntityMeans(holdout.Folds[fold].History.Panel).EstimateK() ?? laterK;
            _foldK[fold] = laterK;
        }
    }

    public Holdout Holdout { get; }

    /// <summary>Bühlmann-Straub's K from all periods.</summary>
    public double EstimatedK { get; }

    public double AverageCellWeight
    {
        get
        {
            var panel = Holdout.Whole.Panel;
            return panel.Weight.Take(panel.CellCount).Average();
        }
    }

    /// <summary>Bühlmann-Straub on any history. One that is too short for a K takes that of all periods.</summary>
    public Func<int, double> PredictPlainly(Panel history, long at) =>
        new ShiftingRisk(history, new(new EntityMeans(history).EstimateK() ?? EstimatedK), at).Predict;

    public ShiftingRisk Before(int fold, TrialDynamics dynamics)
    {
        var history = Holdout.Folds[fold].History;
        return new(history.Panel, dynamics.Or(_foldK[fold]), history.At);
    }

    public ShiftingRisk Final(TrialDynamics dynamics) =>
        new(Holdout.Whole.Panel, dynamics.Or(EstimatedK), Holdout.Whole.At);

    /// <summary>The hold-out loss.</summary>
    public double Loss(TrialDynamics dynamics) =>
        Holdout.Sum(_work, fold => Holdout.Folds[fold].Loss(Before(fold, dynamics).Predict));
}
