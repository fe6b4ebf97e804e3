namespace Credibility;

/// <summary>
/// Chooses a model from the data. The least hold-out loss would overfit, since a few large entities carry the squared
/// error. So K and the decay are fitted to every period, and each departure from Bühlmann-Straub goes only as far as
/// the evidence for it.
/// </summary>
internal static class AutomaticChoice
{
    private const double Tolerance = 1e-5;

    // K is sought within e to this power of the weight of an average cell.
    private const int KRange = 16;

    private static readonly TuningParameter[] AllDynamics =
    [
        TuningParameter.K,
        TuningParameter.Decay,
        TuningParameter.VarianceFloor,
    ];

    public static Fit Fit(Holdout given, Work work)
    {
        var plain = new DynamicsTrial(given, work);
        var restated = new RestatementChoice(given, panel => Learn(panel, work), work).Choose(plain.PredictPlainly);
        return TunedResults.Of(ChooseDynamics(new DynamicsTrial(restated, work), work), plain, work);
    }

    private static Predictor Learn(Panel whole, Work work)
    {
        var means = new EntityMeans(whole);
        var k = means.EstimateK() ?? double.PositiveInfinity;
        if (means.Within > 0)
        {
            k = BestStaticK(new OneStepErrors(whole, new(whole), work), new(means.TotalWeight / whole.CellCount), k);
        }

        return (history, at) => new ShiftingRisk(history, new(k), at).Predict;
    }

    private static double BestStaticK(OneStepErrors errors, DynamicsCoordinates coordinates, double estimatedK)
    {
        var best = Search.MinimizeOnLine(
            x => errors.Total(new(coordinates.ToK(x))),
            coordinates.StartAt(estimatedK),
            KRange
        );
        return best == KRange ? double.PositiveInfinity : coordinates.ToK(best);
    }

    private static TunedChoice ChooseDynamics(DynamicsTrial trial, Work work)
    {
        var history = trial.Holdout.Whole;
        var panel = history.Panel;
        var means = new EntityMeans(panel);
        var estimatedK = trial.EstimatedK;
        var restatements = TuningReason.OfRestatements(history);
        var restatementCount = (history.Cap is null ? 0 : 1) + (history.Levels is null ? 0 : 1);
        if (means.Within == 0)
        {
            var nothing = restatements + " No entity's ratio varies, so there is nothing to tune.";
            return new(trial, new(estimatedK), 1 + restatementCount, nothing) { Share = 0, StaticK = estimatedK };
        }

        var errors = new OneStepErrors(panel, new(panel), work);
        var coordinates = new DynamicsCoordinates(trial.AverageCellWeight, PeriodLevels.Spacing(panel.Periods()));
        var bestStatic = new RiskDynamics(BestStaticK(errors, coordinates, estimatedK));
        var shareOfK = errors.EvidenceFor(new(estimatedK), bestStatic, addedParameters: 1);
        var staticK = Evidence.MixK(estimatedK, bestStatic.K, shareOfK, means.TotalWeight / means.Count);

        // The mean hardly moves with the dynamics, and holding it halves the work of the search.
        var mean = errors.Mean(bestStatic);
        var search = new DynamicsSearch(coordinates, each => errors.Total(each.Or(estimatedK), mean), Tolerance, work);
        var shifting = search.Near(AllDynamics, bestStatic.K);
        var shiftingDynamics = shifting.Or(estimatedK);
        var share = shiftingDynamics.Shifts ? EvidenceOfShift(panel, bestStatic, shiftingDynamics, work) : 0;
        var reason = string.Join(
            " ",
            restatements,
            TuningReason.OfK(estimatedK, staticK),
            TuningReason.OfShift(shiftingDynamics, share)
        );
        var parameterCount = restatementCount + (share == 0 ? 1 : AllDynamics.Length);
        return new(trial, share == 0 ? new(staticK) : shifting, parameterCount, reason)
        {
            Share = share,
            StaticK = staticK,
        };
    }

    /// <summary>A decay moves the largest entities most, so it must also show a gain in squared error.</summary>
    private static double EvidenceOfShift(Panel panel, RiskDynamics unshifting, RiskDynamics shifting, Work work)
    {
        CellError[] measures = [new(panel), CellError.AlwaysSquared];
        return measures.Min(measure =>
            new OneStepErrors(panel, measure, work).EvidenceFor(unshifting, shifting, addedParameters: 2)
        );
    }
}
