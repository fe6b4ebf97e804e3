namespace Credibility;

/// <summary>One risk's expected and actual losses in one policy year.</summary>
internal readonly record struct RiskYear(
    int Year,
    double Expected,
    double ExpectedPrimary,
    double ActualPrimary,
    double ActualExcess
);

/// <summary>One risk's experience year by year, for measuring credibility and tuning a plan.</summary>
/// <param name="FlatPrimary">The expected primary losses that would stay as they are if the split point moved.</param>
internal sealed record RiskHistory(string Id, RiskYear[] Years, StateShare[] States, double FlatPrimary)
{
    public static RiskHistory Of(RiskRater rater)
    {
        var years = new SortedDictionary<int, (SplitLoss Expected, SplitLoss Actual)>();
        void Add(Policy policy, SplitLoss expected, SplitLoss actual)
        {
            if (policy.Year is not { } year)
            {
                throw ErrorCode.ColumnNotFound.Error(
                    $"The exposure and the claims each need a Period or a date, to be told apart by year."
                );
            }

            years.TryGetValue(year, out var sum);
            years[year] = (sum.Expected + expected, sum.Actual + actual);
        }

        foreach (ref var line in rater.Risk.Exposure.AsSpan())
        {
            Add(line.Policy, new(line.ExpectedPrimary, line.Expected - line.ExpectedPrimary), default);
        }

        var history = rater.Risk.Policies;
        foreach (var policy in history.Policies.Append(history.Unplaced))
        {
            ref var losses = ref rater.Actual.ByPolicy[policy.Index];
            if (losses.ClaimCount > 0 || losses.Losses != default)
            {
                Add(policy, default, losses.Losses);
            }
        }

        var rows = years.Select(year => new RiskYear(
            year.Key,
            (double)year.Value.Expected.Total,
            (double)year.Value.Expected.Primary,
            (double)year.Value.Actual.Primary,
            (double)year.Value.Actual.Excess
        ));
        return new(rater.Id ?? "", [.. rows], rater.StateShares, (double)rater.Expected.FlatPrimary);
    }

    /// <summary>
    /// A panel weighted by expected losses, whose amounts are actual primary and actual excess losses.
    /// </summary>
    public static Panel ToPanel(IEnumerable<RiskHistory> risks, IReadOnlyList<InputSource> sources, Work work)
    {
        var ids = new LabelSet();
        var codes = new List<int>();
        var years = new List<RiskYear>();
        foreach (var risk in risks)
        {
            codes.AddRange(Enumerable.Repeat(ids.Add(risk.Id), risk.Years.Length));
            years.AddRange(risk.Years);
        }

        if (years.Count == 0)
        {
            throw ErrorCode.NoData.Error($"No risk could be read.");
        }

        double[] Column(Func<RiskYear, double> amount) => [.. years.Select(amount)];
        double[][] losses = [Column(year => year.ActualPrimary), Column(year => year.ActualExcess)];
        int[] periods = [.. years.Select(year => year.Year)];
        var rows = new PanelRows(years.Count, [new(ids, [.. codes])], periods, Column(year => year.Expected), losses)
        {
            Layout = new()
            {
                Period = "Period",
                Weight = "Expected",
                Measures = ["ActualPrimary", "ActualExcess"],
                Sources = sources,
            },
        };
        return PanelBuilder.Build(rows, work, work.Report);
    }
}
