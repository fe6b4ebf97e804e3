namespace Credibility.PowerShell;

/// <summary>A cmdlet that tests predictions on held-out experience.</summary>
public abstract class PredictionCommand : TableCommand
{
    private protected PredictionCommand() { }

    /// <summary>
    /// Paths or objects: the held-out experience. For estimates it is read with the fit's columns. For mods it is a
    /// table of Id, a weight (manual premium or expected losses) and a loss, or the held-out period's own mods.
    /// </summary>
    [Parameter]
    public object? Actual { get; set; }

    private protected HeldOut ReadActual(PredictionSet predictions, string? within, List<InputSource> sources)
    {
        if (!Given(nameof(Actual)))
        {
            throw ErrorCode.InvalidParameter.Error(
                $"Estimates and mods are tested against -Actual, the held-out experience."
            );
        }

        var inputs = RequireInputs(nameof(Actual), Actual);
        var panel = predictions.Layout is { } layout
            ? HeldOutReader.ForFit(layout, NewReader(), inputs, within)
            : HeldOutReader.ForMods(NewReader(), inputs, within);
        sources.AddRange([.. predictions.Sources, .. panel.Layout.Sources]);
        DoubtYearsInMods(predictions.Ratings, inputs, sources);
        return new(panel, split: within is not null && predictions.Layout?.Within is null);
    }

    private static IEnumerable<int> YearsOf(IEnumerable<RatingRun> ratings) =>
        ratings.SelectMany(run => run.Summary?.Periods.Select(year => year.Period) ?? []).OfType<int>();

    /// <summary>
    /// A mod predicts the losses that made it, so such a test favors the plan with the most credibility.
    /// </summary>
    private void DoubtYearsInMods(IReadOnlyList<RatingRun> ratings, List<Input> actual, List<InputSource> sources)
    {
        if (ratings.Count == 0)
        {
            return;
        }

        var actualRatings = Values.Flatten(Actual).OfType<ExperienceMod>().Select(mod => mod.Run).Distinct().ToList();
        var tested =
            actualRatings.Count > 0 ? YearsOf(actualRatings) : HeldOutColumns.Years(NewReader(named: false), actual);
        var shared = YearsOf(ratings).Intersect(tested).OrderBy(year => year).ToList();
        if (shared.Count > 0)
        {
            var fault = $"The mods are tested on years that made them ({string.Join(", ", shared)})";
            const string Advice = "Keep only later years in -Actual, or rate at an earlier -EffectiveDate.";
            var doubt = Diagnostic.Doubt(Check.NotHeldOut, $"{fault}, so they look better than they are. {Advice}");
            sources.Add(new("Test", null, 0, []) { Doubts = [doubt] });
            Work.Report(doubt);
        }
    }
}
