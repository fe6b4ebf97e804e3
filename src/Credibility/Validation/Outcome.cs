namespace Credibility;

/// <summary>A prediction beside what then happened.</summary>
/// <param name="Raw">The prediction that full credibility would have made, where it is known.</param>
/// <param name="Size">What size bands go by.</param>
internal readonly record struct Outcome(
    double Prediction,
    double Weight,
    double Loss,
    double? Raw = null,
    double Size = 0
);

/// <summary>The outcomes of one group and measure.</summary>
internal sealed record OutcomeSet(string? Group, string? Measure, List<Outcome> Outcomes, int Unmatched = 0);

/// <summary>The totals of some outcomes, which are added in the order of their predictions.</summary>
internal struct OutcomeTotals
{
    private double _raw;
    private bool _lacksRaw;
    private double _lossSquares;
    private double _products;
    private double _predictedSquares;

    public int Count { get; private set; }

    public double Weight { get; private set; }

    public double Loss { get; private set; }

    /// <summary>The sum of weight x prediction.</summary>
    public double Predicted { get; private set; }

    public double MinPrediction { get; private set; }

    public double MaxPrediction { get; private set; }

    /// <summary>The sum of weight x raw prediction; null where an outcome has none.</summary>
    public readonly double? Raw => _lacksRaw ? null : _raw;

    public readonly double? ManualRatio => Ratio(Loss, Weight);

    public readonly double? StandardRatio => Ratio(Loss, Predicted);

    /// <summary>The sampling variance of the standard ratio, from the scatter of the outcomes about it.</summary>
    public readonly double? StandardRatioVariance
    {
        get
        {
            if (Count < 2 || StandardRatio is not { } ratio)
            {
                return null;
            }

            var residualSquares = _lossSquares - (2 * ratio * _products) + (ratio * ratio * _predictedSquares);
            return Math.Max(residualSquares, 0) / Square(Predicted) * Count / (Count - 1);
        }
    }

    public void Add(in Outcome outcome, int copies)
    {
        if (Count == 0)
        {
            MinPrediction = outcome.Prediction;
        }

        MaxPrediction = outcome.Prediction;
        Count += copies;
        Weight += copies * outcome.Weight;
        Loss += copies * outcome.Loss;
        Predicted += copies * outcome.Weight * outcome.Prediction;
        _raw += copies * outcome.Weight * outcome.Raw.GetValueOrDefault();
        _lacksRaw |= outcome.Raw is null;

        var predicted = outcome.Weight * outcome.Prediction;
        _lossSquares += copies * outcome.Loss * outcome.Loss;
        _products += copies * outcome.Loss * predicted;
        _predictedSquares += copies * predicted * predicted;
    }
}
