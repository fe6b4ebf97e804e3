namespace Credibility;

/// <summary>
/// A panel's last periods, each set apart from the ones before it, and the whole panel, from which the next period is
/// estimated. Every restatement of a history uses that history alone.
/// </summary>
internal sealed record Holdout(History Whole, Fold[] Folds)
{
    private const int DefaultCount = 4;

    public ValueList<int> Periods => new(Folds.Select(fold => fold.Period));

    /// <param name="count">By default up to four periods, leaving at least one to fit on.</param>
    /// <param name="at">The period to estimate; by default the one after the last.</param>
    public static Holdout Of(Panel panel, int? count, Work work, long? at = null)
    {
        var periods = panel.Periods();
        if ((count ?? 1) >= periods.Length)
        {
            throw ErrorCode.TooFewPeriods.Error(
                $"The table has {Counted(periods.Length, "period")}. Holding out {count ?? 1} must leave one to fit on."
            );
        }

        var folds = new Fold[count ?? Math.Min(DefaultCount, periods.Length - 1)];
        work.For(folds.Length, i => folds[i] = Fold.Of(panel, periods[periods.Length - folds.Length + i]));
        return new(new(Restatement.None(panel), at ?? panel.NextPeriod()), folds);
    }

    /// <summary>
    /// The same, relative to the priors of the panel's rating variables, if it has any. A fold is left out where they
    /// cannot be fitted before it, as a covariate that is the year cannot on one year.
    /// </summary>
    public Holdout WithPriors(double power, Work work)
    {
        if (Whole.Restatement.Given.Detail is null)
        {
            return this;
        }

        var whole = Whole.WithPriors(power, null, work);
        var folds = new Fold?[Folds.Length];
        var errors = new CredibilityException?[Folds.Length];
        work.For(folds.Length, i =>
        {
            try
            {
                folds[i] = Folds[i] with { History = Folds[i].History.WithPriors(power, whole, work) };
            }
            catch (CredibilityException error)
            {
                errors[i] = error;
            }
        });

        var last = Folds.Length - 1;
        if (errors[last] is { } failure)
        {
            throw failure.About(Invariant($"Before the held-out period {Folds[last].Period}"), Folds[last].Period);
        }

        return new(whole, [.. folds.OfType<Fold>()]);
    }

    public Holdout Only(IReadOnlyCollection<int> periods) =>
        this with
        {
            Folds = Array.FindAll(Folds, fold => periods.Contains(fold.Period)),
        };

    public Holdout WithCap(double cap, Predictor pilot, Work work)
    {
        var whole = Whole.WithCap(cap, pilot, null, work);
        return new(whole, MapFolds(history => history.WithCap(cap, pilot, whole, work), work));
    }

    public Holdout WithLevels(bool wary, Work work) =>
        new(Whole.WithLevels(wary), MapFolds(history => history.WithLevels(wary), work));

    /// <summary>The sum of a figure over the folds, in their order.</summary>
    public double Sum(Work work, Func<int, double> figure)
    {
        var figures = new double[Folds.Length];
        work.For(figures.Length, fold => figures[fold] = figure(fold));
        return figures.Sum();
    }

    /// <summary>Heckman's efficiency; null where there are too few entities for the parameters.</summary>
    /// <param name="means">The model's mean before each fold.</param>
    /// <param name="tuned">The number of parameters that were tuned.</param>
    public double? Efficiency(double loss, IReadOnlyList<double> means, int tuned)
    {
        var panel = Whole.Panel;
        var entities = Enumerable.Range(0, panel.EntityCount).Count(entity => panel.CellCountOf(entity) > 0);
        var degrees = entities - tuned - 1;
        if (degrees <= 0)
        {
            return null;
        }

        var lossOfMean = Folds.Select((fold, i) => fold.Loss(_ => means[i])).Sum();
        return 1 - Ratio(entities * loss, degrees * lossOfMean);
    }

    private Fold[] MapFolds(Func<History, History> restate, Work work)
    {
        var folds = new Fold[Folds.Length];
        work.For(folds.Length, i => folds[i] = Folds[i] with { History = restate(Folds[i].History) });
        return folds;
    }
}
