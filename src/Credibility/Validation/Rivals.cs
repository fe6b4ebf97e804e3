namespace Credibility;

/// <summary>One entity's expected losses under the current and the proposed rates, and its actual loss.</summary>
internal readonly record struct Rivals(string Id, double Current, double Proposed, double Loss, double Weight)
{
    /// <summary>
    /// Both predictions at the level of the actual total, since only their relativities are on trial.
    /// </summary>
    public static Rivals[] Scaled(IReadOnlyList<Rivals> rows)
    {
        foreach (var row in rows.Where(row => row.Current < 0 || row.Proposed < 0 || row.Weight < 0))
        {
            throw ErrorCode.ValueOutOfRange.Error($"'{row.Id}' has a negative weight or expected loss.", row.Id);
        }

        var loss = rows.Sum(row => row.Loss);
        var current = rows.Sum(row => row.Current);
        var proposed = rows.Sum(row => row.Proposed);
        if (loss <= 0 || current <= 0 || proposed <= 0)
        {
            throw ErrorCode.NoData.Error(
                $"The actual losses ({loss}) and both expected totals ({current}, {proposed}) must be above zero."
            );
        }

        return [.. rows.Select(row => row.Times(loss / current, loss / proposed))];
    }

    /// <summary>Whether the predictions differ by more than the rounding of their scaling.</summary>
    public bool Differ => Math.Abs(Current - Proposed) > 1e-12 * Math.Max(Current, Proposed);

    private Rivals Times(double currentFactor, double proposedFactor) =>
        new(Id, Current * currentFactor, Proposed * proposedFactor, Loss, Weight);
}
