namespace Credibility;

/// <summary>Heckman's tuning in stages: each class's K, then the K of the levels above, in turn.</summary>
internal sealed class HierarchyTuner
{
    private const int MostRounds = 10;
    private const double Tolerance = 1e-9;
    private readonly Holdout _holdout;
    private readonly Work _work;
    private readonly Hierarchy _whole;
    private readonly Hierarchy[] _trees;
    private readonly double _unit;
    private readonly double[] _estimated;

    // The K of each level, and of each parent of the lowest. Every fold has the same tree, with other weights.
    private double[] _levelK,
        _classK;

    private HierarchyTuner(Holdout holdout, Work work)
    {
        var means = new EntityMeans(holdout.Whole);
        means.RequireVariances("");
        (_holdout, _work, _whole, _unit) = (
            holdout,
            work,
            Hierarchy.Of(holdout.Whole, means),
            means.TotalWeight / holdout.Whole.CellCount
        );
        _trees = [.. holdout.Folds.Select(fold => Hierarchy.Of(fold.Earlier, new(fold.Earlier)))];
        HierarchyEstimators.Estimate(_whole, HierarchicalEstimator.BuhlmannGisler, work);
        _levelK = _estimated = [.. _whole.Tiers.Select(tier => tier.K[0])];
        _classK = Pooled(_levelK);
    }

    public static Fit Fit(Holdout holdout, IReadOnlyCollection<TuningParameter>? tune, Work work)
    {
        if (tune?.Any(parameter => parameter is TuningParameter.Decay or TuningParameter.VarianceFloor) == true)
        {
            throw ErrorCode.InvalidParameter.Error($"With -Level, only K and PeriodEffect can be tuned.");
        }

        var given = new HierarchyTuner(holdout, work);
        var plainLoss = given.Loss();
        if (tune is null)
        {
            var chosen = new HierarchyTuner(holdout.WithLevels(wary: true, work), work);
            return chosen.Results(holdout, plainLoss, chosen.Choose());
        }

        HierarchyTuner[] tuners = tune.Contains(TuningParameter.PeriodEffect)
            ? [given, new(holdout.WithLevels(wary: false, work), work)]
            : [given];
        Array.ForEach(tune.Contains(TuningParameter.K) ? tuners : [], tuner => tuner.TuneInTurn());
        return tuners
            .OrderBy(tuner => tuner.Loss())
            .First()
            .Results(holdout, plainLoss, $"{string.Join(" and ", tune.Distinct())} tuned for the least hold-out loss.");
    }

    private double[] Pooled(double[] levelK) => Filled(_whole.Leaves.ParentCount, levelK[levelK.Length - 1]);

    private static void Apply(Hierarchy tree, double[] levelK, double[] classK) =>
        tree.Ascend(
            (tier, depth) =>
            {
                tier.SetK(levelK[depth]);
                tier.K = tier == tree.Leaves ? classK : tier.K;
            }
        );

    private Func<int, double> Predictions(int fold, double[] levelK, double[] classK)
    {
        var tree = _trees[fold];
        Apply(tree, levelK, classK);
        var estimates = tree.Descend(tree.CollectiveMean)[tree.Tiers.Length - 1];
        return entity => estimates[tree.Leaves.Appearance[entity]];
    }

    private double Loss(double[] levelK, double[] classK) =>
        _holdout.Sum(_work, fold => _holdout.Folds[fold].Loss(Predictions(fold, levelK, classK)));

    private double Loss() => Loss(_levelK, _classK);

    /// <param name="pooled">Whether the lowest level is tuned too, with one K for all classes.</param>
    private double[] BestLevels(bool pooled)
    {
        var count = _levelK.Length - (pooled ? 0 : 1);
        double[] At(double[] x) =>
            [.. _levelK.Select((k, depth) => depth < count ? DynamicsSearch.ToK(x[depth], _unit) : k)];
        double LossAt(double[] levelK) => Loss(levelK, pooled ? Pooled(levelK) : _classK);

        double[][] starts =
        [
            [.. _levelK.Select(k => DynamicsSearch.FromK(k, _unit))],
            Filled(_levelK.Length, 0.0),
            Filled(_levelK.Length, 4.0),
        ];
        var best = At(
            Search.Minimize(x => LossAt(At(x)), starts, [.. Enumerable.Range(0, count)], Tolerance, _work, effort: 40)
        );
        return LossAt(best) < LossAt(_levelK) ? best : _levelK;
    }

    /// <summary>
    /// Each class's K on its own cells, with the estimate above the class held as it is. It is kept where its evidence
    /// reaches the bar.
    /// </summary>
    private double[] BestClasses(double bar)
    {
        var depth = _levelK.Length - 2;
        var above = _trees
            .Select(tree =>
            {
                Apply(tree, _levelK, _classK);
                return depth == 0 ? [tree.CollectiveMean] : tree.Descend(tree.CollectiveMean)[depth - 1];
            })
            .ToArray();

        IEnumerable<(double Weight, double Ratio, double Prediction)> Cells(int parent, double k)
        {
            for (var fold = 0; fold < _trees.Length; fold++)
            {
                var (leaves, complement) = (_trees[fold].Leaves, above[fold][_trees[fold].Tiers[depth].Parent[parent]]);
                var (weight, mean) = leaves.Pool(parent, k);
                var estimate = complement + (Buhlmann.Z(weight, _levelK[depth]) * (mean - complement));
                for (var node = leaves.Start[parent]; node < leaves.Start[parent + 1]; node++)
                {
                    var cell = _holdout.Folds[fold].Cells[leaves.Entity[node]];
                    yield return (
                        cell.Weight,
                        cell.Ratio,
                        estimate + (Buhlmann.Z(leaves.Weight[node], k) * (leaves.Mean[node] - estimate))
                    );
                }
            }
        }

        var best = new double[_classK.Length];
        _work.For(best.Length, parent =>
        {
            double LossAt(double[] x) =>
                Cells(parent, DynamicsSearch.ToK(x[0], _unit))
                    .Sum(cell => cell.Weight * Square(cell.Ratio - cell.Prediction));
            double[][] starts =
            [
                [DynamicsSearch.FromK(_classK[parent], _unit)],
                [-4],
                [0],
                [4],
                [8],
            ];
            var k = DynamicsSearch.ToK(Search.Minimize(LossAt, starts, [0], Tolerance, _work, effort: 25)[0], _unit);
            var evidence = Holdout.Evidence(
                Cells(parent, _classK[parent])
                    .Zip(Cells(parent, k), (now, then) => (now.Weight, now.Ratio, now.Prediction, then.Prediction))
            );
            best[parent] = evidence > bar ? k : _classK[parent];
        });
        return best;
    }

    private void TuneInTurn()
    {
        _levelK = BestLevels(pooled: true);
        _classK = Pooled(_levelK);
        for (
            var (round, before) = (0, double.MaxValue);
            round < MostRounds && Loss() is var now && now < before * (1 - 1e-4);
            (round, before) = (round + 1, now)
        )
        {
            var classK = BestClasses(bar: 0);
            _classK = Loss(_levelK, classK) < now ? classK : _classK;
            _levelK = BestLevels(pooled: false);
        }
    }

    /// <summary>
    /// Moves from the estimated constants toward the tuned ones by the evidence, and gives a class its own K only where
    /// that is strong.
    /// </summary>
    private string Choose()
    {
        var tuned = BestLevels(pooled: true);
        var share = Holdout.Evidence(
            _holdout.Folds.SelectMany(
                (fold, i) =>
                {
                    var (plain, better) = (Predictions(i, _estimated, _classK), Predictions(i, tuned, Pooled(tuned)));
                    return fold.Cells.Select(
                        (cell, entity) => (cell.Weight, cell.Ratio, plain(entity), better(entity))
                    );
                }
            )
        );

        // The constants are mixed through the credibility of a node of average weight, since one may be 0 or infinite.
        _levelK =
        [
            .. _estimated.Select(
                (k, depth) =>
                {
                    var weight = _whole.Tiers[depth].Weight.Average();
                    var z = ((1 - share) * Buhlmann.Z(weight, k)) + (share * Buhlmann.Z(weight, tuned[depth]));
                    return share == 0 ? k : weight * (1 - z) / z;
                }
            ),
        ];
        _classK = Pooled(_levelK);

        // Among many classes some will pass any fixed bar by chance.
        _classK = BestClasses(bar: 1 - (0.05 / _classK.Length));
        var own = _classK.Count(k => k != _levelK[_levelK.Length - 1]);
        var effect = _holdout.Levels.Length == 0 ? "No period effect" : "A period effect";
        return Invariant(
            $"{effect}. The held-out periods give evidence to move {100 * share:F0}% of the way from the estimated constants to the tuned ones, and to give {Counted(own, "class", "classes")} a K of its own."
        );
    }

    private Fit Results(Holdout given, double plainLoss, string reason)
    {
        var (panel, loss) = (_holdout.Whole, Loss());
        var classes = _whole.Tiers[_whole.Tiers.Length - 2];
        var parameters = _classK.Distinct().Count() + _levelK.Length - 1 + Math.Sign(_holdout.Levels.Length);
        var means = new EntityMeans(given.Whole);
        Apply(_whole, _levelK, _classK);
        var model = new TunedModel(panel.Layout, panel.Group(0))
        {
            EntityCount = means.Count,
            TotalWeight = means.TotalWeight,
            Mean = Finite(_whole.CollectiveMean),
            WithinVariance = _whole.Leaves.Within,
            BetweenVariance = _whole.Leaves.Between,
            K = _levelK[_levelK.Length - 1],
            LevelK = new(panel.Layout.Levels.Select((level, depth) => (level, _levelK[depth]))),
            ClassK = new(
                classes.Appearance.Select(node =>
                    (
                        string.Join(
                            "/",
                            panel
                                .Levels.Take(_levelK.Length - 1)
                                .Select(labels => labels[classes.Entity[node]]!.Replace("/", "//"))
                        ),
                        _classK[node]
                    )
                )
            ),
            PeriodLevels = _holdout.NamedLevels,
            HoldoutPeriods = new(_holdout.Folds.Select(fold => fold.Period)),
            HoldoutLoss = Finite(loss),
            PlainHoldoutLoss = plainLoss,
            Efficiency = _holdout.Efficiency(loss, [.. _trees.Select(tree => tree.CollectiveMean)], parameters),
            Reason = reason,
        };
        return HierarchicalCredibility.Results(_whole, means, model, meanGiven: false);
    }
}
