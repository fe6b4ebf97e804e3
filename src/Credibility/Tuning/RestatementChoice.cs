namespace Credibility;

/// <summary>
/// Chooses, one after another, the rating variables and their power, the cap and the period effect. Each is scored on
/// the held-out periods by deviance and squared error together: the first speaks for the many small entities, and the
/// second for the few large ones.
/// </summary>
/// <param name="learn">Finds a model's constants from all periods, and gives the model that predicts with them.</param>
internal sealed class RestatementChoice(Holdout given, Func<Panel, Predictor> learn, Work work)
{
    private static readonly double[] Powers = [1.5, 2];
    private static readonly double[] Caps = [8, 4, 2, 1];

    private readonly CellError _error = new(given.Whole.Panel);

    /// <param name="pilot">Gives the fitted losses that a cap's limits come from.</param>
    public Holdout Choose(Predictor pilot)
    {
        var withPriors = given.WithPriors(power: 1, work);
        var best = BestCap(Score(given.Only(withPriors.Periods)), pilot);
        if (withPriors.Whole.Variables is not null)
        {
            var powers = Powers.Select(power => (Func<Holdout>)(() => withPriors.WithPriors(power, work)));
            var withVariables = BestCap(Descend(Score(withPriors), powers), pilot);
            if (withVariables.Value < best.Value)
            {
                best = withVariables;
            }
        }

        // The forecast is already shrunk by its own doubt, so it stands unless the held-out periods speak against it.
        if (best.Holdout.Whole.WithLevels(wary: true).Levels is null)
        {
            return best.Holdout;
        }

        var leveled = best.Holdout.WithLevels(wary: true, work);
        return Score(leveled).Value > best.Value ? best.Holdout : leveled;
    }

    private Scored BestCap(Scored uncapped, Predictor pilot)
    {
        // A cap would bias a quantity whose losses may be negative.
        var caps = _error.IsDeviance ? Caps : [];
        return Descend(uncapped, caps.Select(cap => (Func<Holdout>)(() => uncapped.Holdout.WithCap(cap, pilot, work))));
    }

    private Scored Descend(Scored best, IEnumerable<Func<Holdout>> candidates)
    {
        var foldCount = best.Holdout.Folds.Length;
        foreach (var candidate in candidates)
        {
            if (
                TryMake(candidate) is not { } holdout
                || holdout.Folds.Length != foldCount
                || holdout.Whole.ExcessLoad == 1
            )
            {
                continue;
            }

            var scored = Score(holdout);
            if (scored.Value < best.Value)
            {
                best = scored;
            }
        }

        return best;
    }

    /// <summary>A candidate that cannot be fitted is simply not chosen.</summary>
    private Holdout? TryMake(Func<Holdout> candidate)
    {
        try
        {
            return candidate();
        }
        catch (CredibilityException error)
        {
            work.Note($"A candidate model was passed over. {error.Message}");
            return null;
        }
    }

    private Scored Score(Holdout holdout)
    {
        var predictor = learn(holdout.Whole.Panel);
        var errors = new double[holdout.Folds.Length];
        var squaredError = holdout.Sum(work, i =>
        {
            var fold = holdout.Folds[i];
            var cells = fold.Beside(predictor(fold.History.Panel, fold.History.At));
            errors[i] = cells.Sum(cell => _error.Of(cell.Weight, cell.Ratio, cell.Prediction));
            return cells.Sum(cell => CellError.Squared(cell.Weight, cell.Ratio, cell.Prediction));
        });
        return new(holdout, Math.Sqrt(errors.Sum()) * Math.Sqrt(squaredError));
    }

    /// <param name="Value">The geometric mean of the two errors, so that a percent of each counts the same.</param>
    private sealed record Scored(Holdout Holdout, double Value);
}
