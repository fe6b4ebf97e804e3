namespace Credibility;

/// <summary>
/// Heckman's tuning of a hierarchy in stages: each class's K, then the K of the levels above, in turn.
/// </summary>
internal static class HierarchyTuner
{
    private const int MaxRounds = 10;
    private const double Tolerance = 1e-9;

    // A round that lowers the loss by less than this share is the last.
    private const double LeastGain = 1e-4;

    public static Fit Tune(Holdout given, IReadOnlyCollection<TuningParameter> tune, Work work)
    {
        var plain = new HierarchyTrial(given, work);
        var (trial, constants) = CredibilityTuner
            .Candidates(given, tune, Learn(given.Whole.Panel), work)
            .Select(candidate => candidate == given ? plain : new HierarchyTrial(candidate, work))
            .Select(each => (Trial: each, Constants: TuneInTurn(each, tune, work)))
            .OrderBy(each => each.Trial.Loss(each.Constants))
            .First();
        var reason = $"{string.Join(" and ", tune.Distinct())} tuned for the least hold-out loss.";
        return Results(trial, constants, plain, reason);
    }

    /// <summary>
    /// Moves from the estimated constants toward the tuned ones by the evidence, and gives a class its own K only where
    /// that is strong.
    /// </summary>
    public static Fit Choose(Holdout given, Work work)
    {
        const double SearchTolerance = 1e-6;
        const int FewCells = 30;
        var plain = new HierarchyTrial(given, work);
        var holdout = new RestatementChoice(given, Learn, work).Choose(Learn(given.Whole.Panel));
        var trial = new HierarchyTrial(holdout, work);
        var error = new CellError(given.Whole.Panel);
        var coordinates = new DynamicsCoordinates(
            trial.AverageCellWeight,
            PeriodLevels.Spacing(given.Whole.Panel.Periods())
        );
        double Loss(HierarchyConstants each) => holdout.Sum(work, fold => trial.Errors(fold, each, error).Sum());

        var estimated = EstimateRobustly(trial.Whole);
        var typicalWeights = Array.ConvertAll(trial.Whole.Tiers, tier => tier.Weight.Average());
        var search = new LevelSearch(coordinates, Loss, SearchTolerance, work);
        var tuned = search.Best(estimated, estimated.LevelK.Length, [TuningParameter.Decay]);
        var share = EvidenceFor(trial, estimated, tuned, error);
        var mixed = estimated with
        {
            LevelK =
            [
                .. estimated.LevelK.Select(
                    (k, depth) => Evidence.MixK(k, tuned.LevelK[depth], share, typicalWeights[depth])
                ),
            ],
            Decay = Math.Round(1 - (share * (1 - tuned.Decay)), 4),
        };

        // Among many classes some will pass any fixed bar by chance, and a few cells can show no law at all.
        var bar = 1 - (0.05 / mixed.ClassK.Length);
        var constants = ClassSearch.Tune(
            trial,
            mixed.Pooled(),
            evidence => evidence.Count >= FewCells && evidence.Share() > bar,
            work
        );
        var reason = TuningReason.OfRestatements(holdout.Whole) + " " + TuningReason.OfHierarchy(constants, share);
        return Results(trial, constants, plain, reason);
    }

    private static Predictor Learn(Panel whole)
    {
        var constants = EstimateRobustly(HierarchyTrial.TreeOf(whole));
        return (history, at) => constants.Predict(HierarchyTrial.TreeOf(history), at);
    }

    /// <summary>The textbook's estimator overstates the variance in small classes that have large claims.</summary>
    private static HierarchyConstants EstimateRobustly(Hierarchy tree)
    {
        if (tree.Leaves.Within is { } within && within > 0)
        {
            LevelVariances.Estimate(tree, within);
        }
        else
        {
            HierarchyEstimators.Estimate(tree, HierarchicalEstimator.BuhlmannGisler, new Work());
        }

        return HierarchyConstants.Of(tree);
    }

    private static double EvidenceFor(
        HierarchyTrial trial,
        HierarchyConstants first,
        HierarchyConstants second,
        CellError error
    )
    {
        Evidence evidence = default;
        for (var fold = 0; fold < trial.Trees.Length; fold++)
        {
            foreach (
                var gain in trial.Errors(fold, first, error).Zip(trial.Errors(fold, second, error), (a, b) => a - b)
            )
            {
                evidence.Add(gain);
            }
        }

        return evidence.NotableShare(parameterCount: second.LevelK.Length + 1);
    }

    private static HierarchyConstants TuneInTurn(
        HierarchyTrial trial,
        IReadOnlyCollection<TuningParameter> tune,
        Work work
    )
    {
        var search = new LevelSearch(new(trial.AverageCellWeight), trial.Loss, Tolerance, work);
        var depths = trial.Estimated.LevelK.Length;
        if (!tune.Contains(TuningParameter.K))
        {
            return search.Best(trial.Estimated, levelCount: 0, tune);
        }

        var constants = search.Best(trial.Estimated, depths, tune);
        var lastLoss = double.MaxValue;
        for (var round = 0; round < MaxRounds; round++)
        {
            var loss = trial.Loss(constants);
            if (loss >= lastLoss * (1 - LeastGain))
            {
                break;
            }

            var byClass = ClassSearch.Tune(trial, constants, evidence => evidence.Share() > 0, work);
            if (trial.Loss(byClass) < loss)
            {
                constants = byClass;
            }

            constants = search.Best(constants, depths - 1, tune);
            lastLoss = loss;
        }

        return constants;
    }

    private static Fit Results(HierarchyTrial trial, HierarchyConstants constants, HierarchyTrial plain, string reason)
    {
        var plainLoss = plain.Loss(plain.Estimated);
        var loss = trial.Loss(constants);
        var foldMeans = Array.ConvertAll(trial.Trees, tree => tree.CollectiveMean);
        var history = trial.Holdout.Whole;
        var panel = history.Panel;
        var means = new EntityMeans(history.Restatement.Given);
        var whole = trial.Whole;
        constants.ApplyTo(whole, history.At);

        bool[] extras =
        [
            history.Levels is not null,
            history.Cap is not null,
            constants.Decay != 1,
            constants.Floor != 0,
        ];
        var parameterCount =
            constants.ClassK.Distinct().Count() + constants.LevelK.Length - 1 + extras.Count(isUsed => isUsed);
        var posterior = history.Posterior(constants.Decay, constants.Floor, isHierarchical: true);
        var model = new TunedModel(panel.Layout, panel.Group(0))
        {
            EntityCount = means.Count,
            TotalWeight = means.TotalWeight,
            Mean = Finite(whole.CollectiveMean),
            WithinVariance = whole.Leaves.Within,
            BetweenVariance = whole.Leaves.Between,
            K = constants.LowestK,
            Decay = constants.Decay,
            VarianceFloor = constants.Floor,
            Cap = history.Cap,
            ExcessLoad = history.ExcessLoad,
            LevelK = new(panel.Layout.Levels.Select((level, depth) => (level, constants.LevelK[depth]))),
            ClassK = NameClasses(whole, constants.ClassK),
            PeriodLevels = history.Levels?.ByPeriod ?? new([]),
            HoldoutPeriods = trial.Holdout.Periods,
            HoldoutLoss = Finite(loss),
            PlainHoldoutLoss = plainLoss,
            Efficiency = trial.Holdout.Efficiency(loss, foldMeans, parameterCount),
            Reason = reason,
            Quantile = posterior.Quantile,
        };
        return HierarchicalCredibility.Results(whole, means, model, meanGiven: false);
    }

    /// <summary>Each class's K under its labels, joined by a slash. A slash within a label is doubled.</summary>
    private static NamedValues NameClasses(Hierarchy tree, double[] classK)
    {
        var depths = Enumerable.Range(0, tree.Tiers.Length - 1).ToArray();
        var classes = tree.Tiers[depths.Length - 1];
        string Name(int entity) =>
            string.Join("/", depths.Select(depth => tree.Panel.Label(depth, entity).Replace("/", "//")));
        return new(classes.Appearance.Select(node => (Name(classes.Entity[node]), classK[node])));
    }
}
