namespace Credibility.PowerShell;

/// <summary>Estimates or mods that are to be tested.</summary>
/// <param name="Layout">The columns of the fit, where they are known.</param>
internal sealed record PredictionSet(
    List<Prediction> Predictions,
    bool AreEstimates,
    PanelLayout? Layout,
    IReadOnlyList<InputSource> Sources
)
{
    public int KeyLength => Predictions[0].Path.Length;

    public static bool IsResult(object? value) => value is CredibilityEstimate or ExperienceMod;

    public static PredictionSet Of(IReadOnlyList<object> results)
    {
        var estimate = results[0] as CredibilityEstimate;
        return results.Any(result => result is CredibilityEstimate != estimate is not null)
            ? throw ErrorCode.InvalidInput.Error($"Estimates and mods cannot be tested together.")
            : new(
                [
                    .. results.Select(result =>
                        result is ExperienceMod mod ? Prediction.Of(mod) : Prediction.Of((CredibilityEstimate)result)
                    ),
                ],
                estimate is not null,
                estimate?.Model.Layout,
                [.. results.Select(result => ((ITraceable)result).Sources).Distinct().SelectMany(sources => sources)]
            );
    }

    /// <summary>From results that were saved, or from any table of Ids and predictions.</summary>
    public static PredictionSet Read(TableReader reader, IEnumerable<Input> inputs)
    {
        var (predictions, areEstimates, sources) = OutcomeReader.Predictions(reader, inputs);
        return new(predictions, areEstimates, null, sources);
    }
}
