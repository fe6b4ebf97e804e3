namespace Credibility;

/// <summary>The rates by which the next night's are judged.</summary>
/// <param name="ClassesOfEarlierDate">Those that have had no good rate since the rating date changed.</param>
internal sealed record GoodRates(IReadOnlyList<ClassRateRow> Rows, IReadOnlyList<string> ClassesOfEarlierDate);

/// <summary>Sets a night's rates against the last good ones. Rates change with a date, and not overnight.</summary>
internal sealed class RateReview
{
    /// <summary>No new filing moves a class by this factor, and a slipped decimal moves it by ten.</summary>
    private const decimal BeyondFiling = 5;

    private readonly IReadOnlyList<ClassRateRow> _tonight;
    private readonly Dictionary<RateKey, Hold> _changed = [];
    private readonly ILookup<RateKey, ClassRateRow> _good;
    private readonly HashSet<string> _mayBeRefiled;

    /// <param name="hasNewPlan">New plan values, such as a split point, bring new D-ratios.</param>
    public RateReview(GoodRates good, IReadOnlyList<ClassRateRow> tonight, bool hasNewDate, bool hasNewPlan)
    {
        _tonight = tonight;
        _good = good.Rows.ToLookup(KeyOf);
        _mayBeRefiled = [.. hasNewDate ? _good.Select(rows => rows.Key.Class) : good.ClassesOfEarlierDate];
        var byClass = good.Rows.ToLookup(row => (ClassCode.Canonical(row.Class), row.SplitPoint));
        foreach (var row in tonight)
        {
            // A new filing or year has no good row of its own, and is set against the newest of its class.
            var key = KeyOf(row);
            var own = _good[key].FirstOrDefault(other => other.SplitPoint == row.SplitPoint);
            var ofState = byClass[(key.Class, row.SplitPoint)].Where(other => KeyOf(other).State == key.State);
            var was = own ?? ofState.OrderBy(other => (other.EffectiveDate, other.Period)).LastOrDefault();
            var mayBeRefiled = own is null || (_mayBeRefiled.Contains(key.Class) && row.EffectiveDate is null);
            if (was is not null && Compare(was, row, mayBeRefiled, hasNewPlan) is { } hold)
            {
                _changed.TryAdd(key, hold);
            }
        }
    }

    public bool HasChanges => _changed.Count > 0;

    /// <summary>Sets the rates that a risk took on two nights side by side, whichever rows they came from.</summary>
    public static Hold? Compare(RiskRater before, RiskRater after, bool hasNewPlan)
    {
        static IEnumerable<(object Line, ClassRateRow Rate)> Lines(RiskRater rater) =>
            from line in rater.Risk.Exposure.Items()
            let rate = line.Rates?.Row
            where line.Policy.IsInPeriod && rate is not null
            select ((object)(KeyOf(rate).Class, rater.Book.Exposures.State?[line.Row], line.Policy.Year), rate);

        var hasNewDate = before.Risk.RatingDate != after.Risk.RatingDate;
        var holds = Lines(before)
            .Join(
                Lines(after),
                was => was.Line,
                now => now.Line,
                (was, now) =>
                    Compare(
                        was.Rate,
                        now.Rate,
                        hasNewDate || now.Rate.EffectiveDate > (was.Rate.EffectiveDate ?? DateTime.MinValue),
                        hasNewPlan
                    )
            );
        return holds.FirstOrDefault(hold => hold is not null);
    }

    /// <summary>The changed rates that a risk takes, but for those that its last good mod took too.</summary>
    public List<ClassRateRow> TakenBy(Risk risk, RiskRating? lastGood)
    {
        var taken = RatesOf(risk).FindAll(row => _changed.ContainsKey(KeyOf(row)));
        if (taken.Count > 0 && lastGood?.Book.Rate(lastGood.Risk, rater => RatesOf(rater.Risk)) is { } own)
        {
            // A rate whose D-ratios go by split point has several rows, and the first does not show which changed.
            taken.RemoveAll(row => row.SplitPoint is null && own.Exists(other => AreSame(other, row)));
        }

        return taken;
    }

    public Hold HoldFor(ClassRateRow row) => _changed[KeyOf(row)];

    /// <summary>Tonight's rates, with the last good ones in place of the changes that are not accepted.</summary>
    /// <param name="held">The changed rates of the risks that are held.</param>
    /// <param name="accepted">Those of the risks that were released.</param>
    public GoodRates Good(IEnumerable<ClassRateRow> held, IEnumerable<ClassRateRow> accepted)
    {
        var doubted = _changed.Keys.Except(accepted.Select(KeyOf).Except(held.Select(KeyOf)));
        var classes = new HashSet<string>(doubted.Select(key => key.Class));

        // A class that drops out for a night is judged by its old rate when it comes back.
        classes.UnionWith(_good.Select(rows => rows.Key.Class).Except(_tonight.Select(row => KeyOf(row).Class)));
        var kept = _good.Where(rows => classes.Contains(rows.Key.Class)).SelectMany(rows => rows);
        return new(
            [.. _tonight.Where(row => !classes.Contains(KeyOf(row).Class)), .. kept],
            [.. classes.Intersect(_mayBeRefiled)]
        );
    }

    private static RateKey KeyOf(ClassRateRow row) =>
        new(ClassCode.Canonical(row.Class), row.State?.ToUpperInvariant(), row.Period, row.EffectiveDate);

    private static List<ClassRateRow> RatesOf(Risk risk) =>
        [
            .. risk
                .Exposure.Items()
                .Where(line => line.Policy.IsInPeriod)
                .Select(line => line.Rates?.Row)
                .OfType<ClassRateRow>(),
        ];

    private static bool AreSame(ClassRateRow a, ClassRateRow b) =>
        KeyOf(a) == KeyOf(b) && a.Elr == b.Elr && a.DRatio == b.DRatio;

    private static Hold? Compare(ClassRateRow was, ClassRateRow row, bool mayBeRefiled, bool hasNewPlan)
    {
        const RunFindingCode Cause = RunFindingCode.RateChanged;
        if (was.PerCapita != row.PerCapita)
        {
            return Hold.Of(
                Cause,
                $"The rate of class {row.Class} is {(row.PerCapita ? "now" : "no longer")} per capita."
            );
        }

        if (mayBeRefiled ? HasSlipped(was.Elr, row.Elr) : was.Elr != row.Elr)
        {
            return Hold.Of(Cause, $"The ELR of class {row.Class} went from {was.Elr} to {row.Elr}.");
        }

        var hasNewDRatio = mayBeRefiled || hasNewPlan ? HasSlipped(was.DRatio, row.DRatio) : was.DRatio != row.DRatio;
        return hasNewDRatio && was.SplitPoint == row.SplitPoint
            ? Hold.Of(Cause, $"The D-ratio of class {row.Class} went from {was.DRatio} to {row.DRatio}.")
            : null;
    }

    private static bool HasSlipped(decimal? was, decimal? now) => now > BeyondFiling * was || was > BeyondFiling * now;

    private readonly record struct RateKey(string Class, string? State, int? Period, DateTime? EffectiveDate);
}
