namespace Credibility;

/// <summary>Fits each method on the periods before a held-out one, and scores it there.</summary>
internal static class Backtest
{
    private const int DefaultHoldout = 3;
    private const int PeriodsToFitOn = 2;

    /// <param name="panel">For the Classical method, its second amount is the claim count.</param>
    /// <param name="holdout">By default three periods, or as many as leave two to fit on.</param>
    /// <param name="chosen">Whether the user named the methods. One that cannot be fitted is then an error.</param>
    public static List<BacktestResult> Run(
        Panel panel,
        IReadOnlyList<BacktestMethod> methods,
        int? holdout,
        bool chosen,
        Work work
    )
    {
        var heldOut = HeldOutPeriods(panel, holdout);
        var scores = methods
            .Prepend(BacktestMethod.BuhlmannStraub)
            .Distinct()
            .ToDictionary(method => method, _ => new List<Score>());
        for (var t = 0; t < heldOut.Length; t++)
        {
            var period = heldOut[t];
            var earlier = panel.Before(period);
            var cells = CellsToScore(panel, earlier, period, work);
            foreach (var method in scores.Keys.ToArray())
            {
                work.Progress("Back-testing", (double)t / heldOut.Length);
                try
                {
                    scores[method].Add(ScoreOf(panel, cells, Predict(method, earlier, period, work.Quiet())));
                }
                catch (CredibilityException error) when (method != BacktestMethod.BuhlmannStraub)
                {
                    scores.Remove(method);
                    var subject = Invariant($"{method} is left out, since it cannot be fitted before period {period}");
                    var level = chosen ? DiagnosticLevel.Error : DiagnosticLevel.Notice;
                    work.Report(Diagnostic.Of(error.About(subject, method)) with { Level = level });
                }
            }
        }

        var baseline = scores[BacktestMethod.BuhlmannStraub];
        if (baseline.All(score => score.Outcomes.Length == 0))
        {
            throw ErrorCode.NothingMatched.Error($"No Id of the held-out periods has any history.");
        }

        var fitted = methods.Distinct().Where(scores.ContainsKey).ToList();
        var totals = fitted.ToDictionary(method => method, method => Score.Total(scores[method]));
        var baselineTotal = Score.Total(baseline);
        return fitted.ConvertAll(method =>
        {
            var total = totals[method];
            var (statistic, gini) = Ranking.Score(total.Outcomes, EqualBy.Weight);
            return new BacktestResult
            {
                Method = method,
                Sse = total.Sse,
                RelativeSse = Ratio(total.Sse, baselineTotal.Sse),
                Deviance = total.Deviance,
                RelativeDeviance = total.DevianceOver(baselineTotal),
                Rank = 1 + totals.Values.Count(other => other.Sse < total.Sse),
                Statistic = statistic,
                Gini = gini,
                Periods = new(heldOut.Select((period, t) => Describe(method, period, scores[method][t], baseline[t]))),
                Sources = panel.Layout.Sources,
            };
        });
    }

    private static int[] HeldOutPeriods(Panel panel, int? holdout)
    {
        var periods = panel.Periods();
        var most = periods.Length - PeriodsToFitOn;
        var count = holdout ?? Math.Clamp(most, 1, DefaultHoldout);
        if (count > most)
        {
            throw ErrorCode.TooFewPeriods.Error(
                $"The table has {Counted(periods.Length, "period")}. Holding out {count} must leave two to fit on."
            );
        }

        return [.. periods.Skip(periods.Length - count)];
    }

    /// <summary>The held-out cells of the entities that have history.</summary>
    private static List<(int Entity, int Cell)> CellsToScore(Panel panel, Panel earlier, int period, Work work)
    {
        var cells = new List<(int, int)>();
        var newcomers = 0;
        for (var entity = 0; entity < panel.EntityCount; entity++)
        {
            if (panel.CellOf(entity, period) is not { } cell)
            {
                continue;
            }

            if (earlier.CellCountOf(entity) > 0)
            {
                cells.Add((entity, cell));
            }
            else
            {
                newcomers++;
            }
        }

        work.Note(
            $"Period {period}: {Counted(cells.Count, "Id")} scored, and {newcomers:N0} with no history left out."
        );
        return cells;
    }

    private static Predictions Predict(BacktestMethod method, Panel earlier, int period, Work work)
    {
        if (method is BacktestMethod.Flat or BacktestMethod.Raw)
        {
            var means = new EntityMeans(earlier);
            return new(means.OverallMean, entity =>
                method == BacktestMethod.Flat ? means.OverallMean : means.Mean[entity]
            );
        }

        var tuning = new TuningOptions(Hierarchical: earlier.Levels.Length > 1 && earlier.Detail is null)
        {
            At = period,
        };
        var fit = method switch
        {
            BacktestMethod.Hierarchical => HierarchicalCredibility.Fit(earlier, new(), work),
            BacktestMethod.Regression => RegressionCredibility.Fit(earlier, new(At: period), work),
            BacktestMethod.Classical => ClassicalCredibility.Fit(
                earlier,
                new(ClassicalCredibility.FullStandard()),
                work
            ),
            BacktestMethod.Glm => GlmCredibility.Fit(earlier, new(), work),
            BacktestMethod.Tuned => CredibilityTuner.Fit(earlier, tuning, work),
            _ => BuhlmannStraub.Fit(earlier, new(), work),
        };
        return new(fit.Models[0].Mean, entity => fit.Estimate(entity, 0).Estimate);
    }

    private static Score ScoreOf(Panel panel, List<(int Entity, int Cell)> cells, Predictions predictions)
    {
        double sse = 0;
        double? deviance = 0;
        var outcomes = new Outcome[cells.Count];
        for (var i = 0; i < outcomes.Length; i++)
        {
            var (entity, cell) = cells[i];
            var weight = panel.Weight[cell];
            var loss = panel.Loss[cell];
            var estimate = predictions.Estimate(entity);
            sse += weight * Square((loss / weight) - estimate);
            deviance += Deviance.Of(Math.Max(loss, 0), weight * estimate);
            outcomes[i] = new(Ratio(estimate, predictions.Mean) ?? 1, weight, loss);
        }

        return new(Finite(sse), deviance, outcomes);
    }

    private static BacktestPeriod Describe(BacktestMethod method, int period, Score score, Score baseline)
    {
        var (statistic, gini) = Ranking.Score(score.Outcomes, EqualBy.Weight);
        return new()
        {
            Method = method,
            Period = period,
            EntityCount = score.Outcomes.Length,
            Sse = score.Sse,
            RelativeSse = Ratio(score.Sse, baseline.Sse),
            Deviance = score.Deviance,
            RelativeDeviance = score.DevianceOver(baseline),
            Statistic = statistic,
            Gini = gini,
        };
    }

    /// <summary>A method's mean, and its estimate of each entity.</summary>
    private sealed record Predictions(double Mean, Func<int, double> Estimate);

    private sealed record Score(double Sse, double? Deviance, Outcome[] Outcomes)
    {
        public static Score Total(List<Score> periods) =>
            new(
                periods.Sum(period => period.Sse),
                periods.Aggregate((double?)0, (sum, period) => sum + period.Deviance),
                [.. periods.SelectMany(period => period.Outcomes)]
            );

        public double? DevianceOver(Score baseline) => baseline.Deviance > 0 ? Deviance / baseline.Deviance : null;
    }
}
