namespace Credibility;

public enum BacktestMethod
{
    Flat,
    Raw,
    BuhlmannStraub,
    Hierarchical,
    Regression,
    Classical,
    Tuned,
}

/// <summary>How one method would have predicted the last periods of a book.</summary>
public sealed class BacktestResult : ITraceable
{
    internal BacktestResult() { }

    public BacktestMethod Method { get; internal init; }

    /// <summary>The sum of weight x (ratio - estimate)² over the held-out cells of the Ids that have history.</summary>
    public double Sse { get; internal init; }

    /// <summary>Over that of Bühlmann-Straub. Under 1 is better.</summary>
    public double? RelativeSse { get; internal init; }

    /// <summary>1 for the method with the least squared error.</summary>
    public int Rank { get; internal init; }

    /// <summary>The quintiles statistic, over the held-out periods together.</summary>
    public double? Statistic { get; internal init; }

    public double? Gini { get; internal init; }

    public ValueList<BacktestPeriod> Periods { get; internal init; } = new([]);

    IReadOnlyList<InputSource> ITraceable.Sources => Sources;

    internal IReadOnlyList<InputSource> Sources { get; init; } = [];
}

public sealed class BacktestPeriod
{
    internal BacktestPeriod() { }

    public BacktestMethod Method { get; internal init; }

    public int Period { get; internal init; }

    public int EntityCount { get; internal init; }

    public double Sse { get; internal init; }

    public double? RelativeSse { get; internal init; }

    public double? Statistic { get; internal init; }

    public double? Gini { get; internal init; }

    public override string ToString() => Invariant($"{Period}: {RelativeSse:F3}");
}

/// <summary>Fits each method on the periods before a held-out one, and scores it there.</summary>
internal static class Backtest
{
    /// <param name="panel">For the Classical method, its second amount is the claim count.</param>
    /// <param name="holdout">By default three periods, or as many as leave two to fit on.</param>
    /// <param name="chosen">Whether the user named the methods, so that one which cannot be fitted is an error and not a warning.</param>
    public static List<BacktestResult> Run(
        Panel panel,
        IReadOnlyList<BacktestMethod> methods,
        int? holdout,
        bool chosen,
        Work work
    )
    {
        var periods = panel.Periods();
        var count = holdout ?? Math.Min(3, periods.Length - 2);
        if (count < 1 || count > periods.Length - 2)
        {
            throw ErrorCode.TooFewPeriods.Error(
                $"The table has {Counted(periods.Length, "period")}. Holding out {Math.Max(count, 1)} must leave two to fit on."
            );
        }

        var heldOut = periods.Skip(periods.Length - count).ToArray();
        var trials = methods
            .Prepend(BacktestMethod.BuhlmannStraub)
            .Distinct()
            .ToDictionary(method => method, _ => new List<Trial>());
        for (var t = 0; t < count; t++)
        {
            var earlier = panel.Before(heldOut[t]);
            var known = Enumerable
                .Range(0, panel.EntityCount)
                .Where(entity => panel.CellOf(entity, heldOut[t]) >= 0)
                .ToLookup(entity => earlier.Start[entity + 1] > earlier.Start[entity]);
            work.Note(
                $"Period {heldOut[t]}: {Counted(known[true].Count(), "Id")} scored, and {known[false].Count():N0} with no history left out."
            );
            foreach (var method in trials.Keys.ToArray())
            {
                work.Progress("Back-testing", (double)t / count);
                try
                {
                    trials[method]
                        .Add(Try(panel, heldOut[t], [.. known[true]], Fit(method, earlier, heldOut[t], work.Quiet())));
                }
                catch (CredibilityException error) when (method != BacktestMethod.BuhlmannStraub)
                {
                    trials.Remove(method);
                    var failure = error.About(
                        Invariant($"{method} is left out, since it cannot be fitted before period {heldOut[t]}"),
                        method
                    );
                    (chosen ? work.Fail : (Action<CredibilityException>)(each => work.Warn($"{each.Message}")))(
                        failure
                    );
                }
            }
        }

        var baseline = trials[BacktestMethod.BuhlmannStraub];
        if (baseline.All(trial => trial.Outcomes.Length == 0))
        {
            throw ErrorCode.NothingMatched.Error($"No Id of the held-out periods has any history.");
        }

        var totals = methods
            .Distinct()
            .Where(trials.ContainsKey)
            .Select(method => (Method: method, Sse: trials[method].Sum(trial => trial.Sse)))
            .ToArray();
        return
        [
            .. totals.Select(total =>
            {
                var own = trials[total.Method];
                var (statistic, gini) = Ranking.Score([.. own.SelectMany(trial => trial.Outcomes)], EqualBy.Weight);
                return new BacktestResult
                {
                    Method = total.Method,
                    Sse = total.Sse,
                    RelativeSse = Ratio(total.Sse, baseline.Sum(trial => trial.Sse)),
                    Rank = 1 + totals.Count(other => other.Sse < total.Sse),
                    Statistic = statistic,
                    Gini = gini,
                    Periods = new(
                        own.Select(
                            (trial, t) =>
                            {
                                var score = Ranking.Score(trial.Outcomes, EqualBy.Weight);
                                return new BacktestPeriod
                                {
                                    Method = total.Method,
                                    Period = heldOut[t],
                                    EntityCount = trial.Outcomes.Length,
                                    Sse = trial.Sse,
                                    RelativeSse = Ratio(trial.Sse, baseline[t].Sse),
                                    Statistic = score.Statistic,
                                    Gini = score.Gini,
                                };
                            }
                        )
                    ),
                    Sources = panel.Layout.Sources,
                };
            }),
        ];
    }

    /// <summary>The model's mean, and each entity's estimate.</summary>
    private static (double Mean, Func<int, double> Estimate) Fit(
        BacktestMethod method,
        Panel earlier,
        int period,
        Work work
    )
    {
        if (method is BacktestMethod.Flat or BacktestMethod.Raw)
        {
            var means = new EntityMeans(earlier);
            return (means.OverallMean, entity =>
                method == BacktestMethod.Flat ? means.OverallMean : means.Mean[entity]
            );
        }

        var fit = method switch
        {
            BacktestMethod.Hierarchical => HierarchicalCredibility.Fit(earlier, new(), work),
            BacktestMethod.Regression => RegressionCredibility.Fit(earlier, new(At: period), work),
            BacktestMethod.Classical => ClassicalCredibility.Fit(earlier, ClassicalCredibility.FullStandard(), null),
            BacktestMethod.Tuned => CredibilityTuner.Fit(earlier, new(), work),
            _ => BuhlmannStraub.Fit(earlier, new(), work),
        };
        return (fit.Models[0].Mean, entity => fit.Estimate(entity, 0).Estimate);
    }

    private static Trial Try(Panel panel, int period, int[] entities, (double Mean, Func<int, double> Estimate) fit)
    {
        double sse = 0;
        var outcomes = new Outcome[entities.Length];
        for (var i = 0; i < outcomes.Length; i++)
        {
            var (cell, estimate) = (panel.CellOf(entities[i], period), fit.Estimate(entities[i]));
            sse += panel.Weight[cell] * Square((panel.Loss[cell] / panel.Weight[cell]) - estimate);
            outcomes[i] = new(Ratio(estimate, fit.Mean) ?? 1, panel.Weight[cell], panel.Loss[cell]);
        }

        return new(Finite(sse), outcomes);
    }

    private sealed record Trial(double Sse, Outcome[] Outcomes);
}
