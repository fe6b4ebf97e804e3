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
            ? OutcomeReader.ActualFor(layout, NewReader(), inputs, within)
            : OutcomeReader.Actual(NewReader(), inputs, within);
        sources.AddRange([.. predictions.Sources, .. panel.Layout.Sources]);
        return new(panel, split: within is not null && predictions.Layout?.Within is null);
    }
}
