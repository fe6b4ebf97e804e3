namespace Credibility;

/// <summary>The Bühlmann-Straub fit of a restated panel, and its estimates in the units that were given.</summary>
internal sealed class BuhlmannStraubFit
{
    private readonly BuhlmannStraubOptions _options;
    private readonly EntityMeans _means;
    private readonly ShiftingRisk? _shifting;
    private readonly double? _givenMean;

    // Of the collective mean about the true one, where risks do not shift.
    private readonly double? _meanVariance;

    private BuhlmannStraubFit(Restatement restatement, BuhlmannStraubOptions options, Work work)
    {
        var panel = restatement.Fitted;
        Restatement = restatement;
        _options = options;
        _means = new EntityMeans(panel);
        _givenMean = options.Mean / restatement.ExcessLoad;
        Given = restatement.IsRestated ? new EntityMeans(restatement.Given) : _means;
        CheckCorrection();
        Variances = FindVariances(work);
        if (Dynamics.Shifts)
        {
            _shifting = new ShiftingRisk(panel, Dynamics, panel.NextPeriod());
            Mean = Finite(_givenMean ?? _shifting.Mean);
            return;
        }

        // The mean keeps the uncorrected Z, since only that balances.
        var (collective, total) = Buhlmann.Collective(_means.Weight, _means.Mean, Variances.K);
        Mean = Finite(_givenMean ?? collective);
        var unitVariance = double.IsPositiveInfinity(Variances.K) ? Variances.Within : Between;
        _meanVariance = _givenMean is null ? unitVariance / total : 0;
    }

    public Restatement Restatement { get; }

    /// <summary>The entities' weights and means as they were given.</summary>
    public EntityMeans Given { get; }

    public VarianceComponents Variances { get; }

    /// <summary>The collective mean of the fitted panel.</summary>
    public double Mean { get; }

    /// <summary>The collective mean in the units that were given.</summary>
    public double AverageComplement =>
        _options.Mean is { } given && Restatement.Priors is null ? given : Mean * Restatement.AverageScale(Given);

    private RiskDynamics Dynamics => new(Variances.K, _options.Decay, _options.VarianceFloor);

    private double? Between => Variances.Between < 0 ? 0 : Variances.Between;

    /// <summary>Fits the panel; with a cap, it fits once to find the limits and again with them.</summary>
    public static BuhlmannStraubFit Of(Restatement restatement, BuhlmannStraubOptions options, Work work)
    {
        if (options.Cap is { } cap)
        {
            var uncapped = new BuhlmannStraubFit(restatement, options, work.Quiet());
            restatement = restatement.Capped(cap, uncapped.Predict);
        }

        return new(restatement, options, work);
    }

    /// <summary>The estimate in the units of the fitted panel.</summary>
    public double Predict(int entity) =>
        _shifting?[entity].Predict(Mean) ?? Mean + (Z(entity) * (_means.Mean[entity] - Mean));

    public CredibilityEstimate Estimate(int entity, CredibilityModel model)
    {
        var scale = Restatement.Scale(entity);
        var figures = new EstimateFigures(
            Restatement.Given.Id(entity),
            entity,
            Given.Weight[entity],
            Given.Observed(entity),
            Z(entity),
            Restatement.Priors is null ? model.Mean : scale * Mean,
            scale * Predict(entity),
            scale * Root(ErrorVariance(entity))
        );
        if (_shifting is { } shifting)
        {
            return new ShiftingEstimate(model, figures, Restatement.Given, shifting.PeriodWeights);
        }

        if (Restatement.IsRestated)
        {
            return new AdjustedEstimate(model, figures)
            {
                EffectiveWeight = _means.Weight[entity],
                AdjustedObserved = scale * _means.Observed(entity),
            };
        }

        return new CredibilityEstimate(model, figures);
    }

    private double Z(int entity)
    {
        if (_shifting is not null)
        {
            return 1 - _shifting[entity].ComplementWeight;
        }

        var z = Buhlmann.Z(_means.Weight[entity], Variances.K);
        return _options.Correction == Correction.Iso && z > 0 ? BuhlmannStraub.IsoCredibility(z, _means.Count) : z;
    }

    private double? ErrorVariance(int entity)
    {
        if (_shifting is not null)
        {
            var between = Variances.K > 0 ? Variances.Within / Dynamics.FiniteK : Variances.Between;
            return between * _shifting.ErrorVariance(entity, meanGiven: _givenMean is not null);
        }

        var z = Buhlmann.Z(_means.Weight[entity], Variances.K);
        return z == 1
            ? Variances.Within / _means.Weight[entity]
            : (Between * (1 - z)) + (Square(1 - z) * _meanVariance);
    }

    private VarianceComponents FindVariances(Work work)
    {
        const string Remedy = ", or give -K";
        var within = _options.Within ?? _means.Within;
        if (_options.Poisson)
        {
            PoissonCounts.Require(Restatement.Given, work);
            within = Math.Max(_givenMean ?? _means.OverallMean, 0);
        }

        if (_options.K is { } k)
        {
            return VarianceComponents.FromK(k, _means, within);
        }

        _means.RequireTwoEntities(Remedy);
        within ??= _means.RequireVariances(Remedy + ", or use -Poisson for claim counts");
        return VarianceComponents.Estimate(_means, within.Value, _options, work);
    }

    private void CheckCorrection()
    {
        if (_options.Correction != Correction.Iso)
        {
            return;
        }

        if (_options.Decay != 1 || _options.VarianceFloor != 0)
        {
            const string Remedy = "Leave out -Correction, or -Decay and -VarianceFloor.";
            throw ErrorCode.InvalidParameter.Error(
                $"The ISO correction is derived for risks that do not shift. {Remedy}"
            );
        }

        if (_means.Count <= 3)
        {
            throw ErrorCode.TooFewEntities.Error(
                $"The ISO correction needs more than 3 entities, and there are {_means.Count}. Leave out -Correction."
            );
        }
    }
}
