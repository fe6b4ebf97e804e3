namespace Credibility;

/// <summary>
/// The true means of entities, alone or in a hierarchy. The model is fitted at each likely value of its variances, and
/// the results are mixed. The variances are estimated afresh, so that the intervals hold even where a model's K is
/// poor.
/// </summary>
internal sealed class NestedPosterior : Posterior
{
    // Below this correlation between periods, their products say too little of the variance between entities.
    private const double LeastCorrelation = 0.05;

    private readonly Lazy<Restatement> _restatement;
    private readonly Lazy<Mixture?> _mixture;
    private readonly Lazy<bool> _hasPositiveLosses;

    /// <param name="restate">Gives the experience with no cap, since the true means have none.</param>
    public NestedPosterior(Func<Restatement> restate)
    {
        _restatement = new(restate);
        _mixture = new(Mix);
        _hasPositiveLosses = new(() => _restatement.Value.Fitted.HasPositiveLosses());
    }

    /// <summary>Whether the panel's levels are a hierarchy. Otherwise they only name the entities.</summary>
    public bool IsHierarchical { get; init; }

    public double Decay { get; init; } = 1;

    public double Floor { get; init; }

    /// <summary>The period that is estimated; by default the one after the last.</summary>
    public long? At { get; init; }

    /// <summary>The collective mean of the fitted panel, where it was given.</summary>
    public double? Mean { get; init; }

    /// <summary>The within variance, where it is known and not estimated.</summary>
    public double? Within { get; init; }

    /// <summary>The relative variance of a forecast of the level that all entities share.</summary>
    public double LevelVariance { get; init; }

    protected override TrueMean? Of(CredibilityEstimate estimate)
    {
        if (_mixture.Value is not { } mixture)
        {
            return FromStandardError(estimate, _hasPositiveLosses.Value);
        }

        var depth = IsHierarchical ? estimate.Parents.Count : 0;
        var (mean, variance) = mixture.Of(depth, estimate.Index);
        var trueMean =
            _hasPositiveLosses.Value || mixture.IsPositive
                ? TrueMean.Skewed(mean, variance, mixture.CollectiveMean)
                : new TrueMean(mean, variance, IsPositive: false);

        var scale = _restatement.Value.Scale(estimate.Index);
        return trueMean with
        {
            Mean = scale * mean,
            Variance = Square(scale) * (trueMean.Variance + (LevelVariance * Square(mean))),
        };
    }

    /// <summary>Null where the panel cannot show the variances.</summary>
    private Mixture? Mix()
    {
        var panel = _restatement.Value.Fitted;
        var means = new EntityMeans(panel);
        if (means.Count < 2 || (Within ?? means.Within) is not { } within || within <= 0)
        {
            return null;
        }

        var tree = TreeOf(panel, means, within);
        var variances = EstimateVariances(tree, within);
        var lowest = variances.Length - 1;
        var dynamics = new RiskDynamics(tree.Leaves.K[0], Decay, Floor);
        if (dynamics.Shifts)
        {
            var correlation = LevelVariances.AverageCorrelation(panel, dynamics);
            if (correlation < LeastCorrelation)
            {
                return null;
            }

            variances[lowest] = variances[lowest].Times(1 / correlation);
            tree.Shift = new(Decay, Floor, At ?? panel.NextPeriod());
        }

        // An estimated within variance has its own error, which widens an interval as Student's t does.
        if (Within is null)
        {
            tree.Leaves.Within = within * means.Degrees / Math.Max(means.Degrees - 2, 1);
        }

        var mixture = new Mixture(tree);
        for (var scenario = 0; scenario < UncertainVariance.ScenarioCount; scenario++)
        {
            tree.Ascend((tier, depth) => tier.SetBetween(variances[depth].Scenarios[scenario]));
            mixture.Add(tree, Mean);
        }

        return mixture;
    }

    private Hierarchy TreeOf(Panel panel, EntityMeans means, double within)
    {
        var tree = IsHierarchical ? Hierarchy.Of(panel, means) : Hierarchy.Flat(panel, means);
        tree.Leaves.Within = within;
        return tree;
    }

    private UncertainVariance[] EstimateVariances(Hierarchy tree, double within)
    {
        var variances = LevelVariances.Estimate(tree, within);
        if (Within is not null)
        {
            return variances;
        }

        var fitted = tree.Descend(tree.CollectiveMean)[tree.Tiers.Length - 1];
        return CappedCheck.Refine(
            variances,
            tree.Panel,
            entity => fitted[tree.Leaves.Appearance[entity]],
            capped =>
            {
                var means = new EntityMeans(capped);
                return means.Within is { } own && own > 0
                    ? LevelVariances.Estimate(TreeOf(capped, means, own), own)
                    : variances;
            }
        );
    }

    /// <summary>The mean and variance of each node's true mean, over equally likely scenarios.</summary>
    private sealed class Mixture(Hierarchy shape)
    {
        private readonly Moments[][] _moments = [.. shape.Tiers.Select(tier => new Moments[tier.Parent.Length])];

        public double CollectiveMean { get; private set; }

        /// <summary>Whether no estimate is negative.</summary>
        public bool IsPositive { get; private set; } = true;

        public void Add(Hierarchy tree, double? givenMean)
        {
            var collectiveMean = givenMean ?? tree.CollectiveMean;
            CollectiveMean += collectiveMean / UncertainVariance.ScenarioCount;
            var estimates = tree.Descend(collectiveMean);
            for (var depth = 0; depth < estimates.Length; depth++)
            {
                for (var node = 0; node < estimates[depth].Length; node++)
                {
                    var variance = tree.ErrorVariance(depth, node, meanGiven: givenMean is not null) ?? 0;
                    _moments[depth][node].Add(estimates[depth][node], variance);
                    IsPositive &= estimates[depth][node] >= 0;
                }
            }
        }

        public (double Mean, double Variance) Of(int depth, int node) =>
            (_moments[depth][node].Mean, _moments[depth][node].Variance);
    }
}

/// <summary>The mean and variance of a mixture of equally likely distributions.</summary>
internal struct Moments
{
    private int _count;
    private double _squares;

    public double Mean { get; private set; }

    public readonly double Variance => _squares / _count;

    public void Add(double mean, double variance)
    {
        _count++;
        var step = mean - Mean;
        Mean += step / _count;
        _squares += variance + (step * (mean - Mean));
    }
}
