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
        var keys = new HashSet<RateKey>(tonight.Select(KeyOf));
        var withdrawn = good
            .Rows.Where(row => row.EffectiveDate is not null && !keys.Contains(KeyOf(row)))
            .ToLookup(row => KeyOf(row) with { EffectiveDate = null });
        foreach (var row in tonight)
        {
            var key = KeyOf(row);
            var was = _good[key].FirstOrDefault(other => other.SplitPoint == row.SplitPoint);
            var mayBeRefiled = _mayBeRefiled.Contains(key.Class) && row.EffectiveDate is null;
            var newer = withdrawn[key with { EffectiveDate = null }]
                .FirstOrDefault(other => other.EffectiveDate > row.EffectiveDate);
            if (newer is not null && !tonight.Any(other => IsAsNew(other, newer)))
            {
                Add(row, $"Class {row.Class} lost its rate of {newer.EffectiveDate:yyyy-MM-dd}.");
            }
            else if (was is not null && (mayBeRefiled ? HasSlipped(was, row) : was.Elr != row.Elr))
            {
                Add(row, $"The ELR of class {row.Class} went from {was.Elr} to {row.Elr}.");
            }
            else if (was is not null && !mayBeRefiled && !hasNewPlan && was.DRatio != row.DRatio)
            {
                Add(row, $"The D-ratio of class {row.Class} went from {was.DRatio} to {row.DRatio}.");
            }
        }
    }

    public bool HasChanges => _changed.Count > 0;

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

    private static bool IsAsNew(ClassRateRow row, ClassRateRow other) =>
        row.EffectiveDate >= other.EffectiveDate
        && KeyOf(row) with { EffectiveDate = other.EffectiveDate } == KeyOf(other);

    private static bool HasSlipped(ClassRateRow was, ClassRateRow row) =>
        row.Elr > BeyondFiling * was.Elr || was.Elr > BeyondFiling * row.Elr;

    private void Add(ClassRateRow row, FormattableString reason) =>
        _changed.TryAdd(KeyOf(row), Hold.Of(RunFindingCode.RateChanged, reason));

    private readonly record struct RateKey(string Class, string? State, int? Period, DateTime? EffectiveDate);
}
