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

    /// <summary>The ratings that made the mods among them.</summary>
    public IReadOnlyList<RatingRun> Ratings { get; init; } = [];

    public static bool IsResult(object? value) => value is CredibilityEstimate or ExperienceMod;

    public static PredictionSet Of(IReadOnlyList<object> results)
    {
        var estimates = results.OfType<CredibilityEstimate>().ToList();
        var mods = results.OfType<ExperienceMod>().ToList();
        if (estimates.Count > 0 && mods.Count > 0)
        {
            throw ErrorCode.InvalidInput.Error($"Estimates and mods cannot be tested together.");
        }

        var sources = results.Cast<ITraceable>().Select(result => result.Sources).Distinct().SelectMany(each => each);
        return new(
            [.. estimates.Select(Prediction.Of), .. mods.Select(Prediction.Of)],
            AreEstimates: estimates.Count > 0,
            estimates.FirstOrDefault()?.Model.Layout,
            [.. sources]
        )
        {
            Ratings = [.. mods.Select(mod => mod.Run).Distinct()],
        };
    }

    /// <summary>From results that were saved, or from any table of Ids and predictions.</summary>
    public static PredictionSet Read(TableReader reader, IEnumerable<Input> inputs, string? within = null)
    {
        var (predictions, areEstimates, sources) = OutcomeReader.Predictions(reader, inputs, within);
        return new(predictions, areEstimates, null, sources);
    }
}
