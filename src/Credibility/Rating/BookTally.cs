using System.Runtime.CompilerServices;

namespace Credibility;

/// <summary>One policy year's experience, summed over risks.</summary>
internal sealed class YearTally(int? year)
{
    public int? Year => year;

    public double Expected { get; set; }

    public double Actual { get; set; }

    public long ClaimCount { get; set; }

    /// <summary>
    /// The part of the expected losses that the actual ones are best compared with: usually the primary.
    /// </summary>
    public double ExpectedStable { get; set; }

    public double ActualStable { get; set; }

    /// <summary>
    /// The sum of the squares of the policies' stable expected losses. A few large risks make it large.
    /// </summary>
    public double ExpectedSquares { get; set; }

    /// <summary>Whether a forecast has claims of this year still to come.</summary>
    public bool IsUnfinished { get; set; }

    public void Add(YearTally other)
    {
        IsUnfinished |= other.IsUnfinished;
        Expected += other.Expected;
        Actual += other.Actual;
        ClaimCount += other.ClaimCount;
        ExpectedStable += other.ExpectedStable;
        ActualStable += other.ActualStable;
        ExpectedSquares += other.ExpectedSquares;
    }
}

/// <summary>What a pass over some risks found: their faults and doubts, and their totals.</summary>
internal sealed class BookTally
{
    private readonly DoubtLedger _doubts = new();
    private double[] _stableByPolicy = new double[16];

    public List<Diagnostic> Faults { get; } = [];

    public LossAdjustments Adjustments { get; } = new();

    public List<YearTally> Years { get; } = [];

    public int RatedCount { get; private set; }

    public int UnratedCount { get; private set; }

    /// <summary>The risks that were not chosen for rating.</summary>
    public int OtherCount { get; private set; }

    public long ExposureRowsOutside { get; private set; }

    /// <summary>Whether any risk has payroll up to the end of its experience period, or has no such period.</summary>
    public bool ReachesNewestYear { get; private set; }

    public decimal Expected { get; private set; }

    public decimal SumOfMods { get; private set; }

    public decimal ExpectedTimesMod { get; private set; }

    public decimal Counted { get; private set; }

    public decimal ExcessNotRated { get; private set; }

    public IEnumerable<Diagnostic> Doubts => _doubts.Diagnostics;

    /// <summary>Takes note of a risk that gets no mod, so that its dollars are accounted for.</summary>
    public void AddUnrated(Book book, BookIndex index, int risk)
    {
        MoneySum losses = default;
        foreach (var row in index.ExposureRows(risk))
        {
            losses.Add(book.Exposures.Totals?.Primary[row] ?? 0);
            losses.Add(book.Exposures.Totals?.Excess[row] ?? 0);
        }

        var claimRows = index.ClaimRows(risk);
        foreach (var row in claimRows)
        {
            losses.Add(book.Claims.Incurred[row]);
            losses.Add(book.Claims.ExpenseRemoved[row] ?? 0);
            losses.Add(book.Claims.RecoveryRemoved[row] ?? 0);
        }

        var isChosen = index.IsChosen(risk);
        UnratedCount += isChosen ? 1 : 0;
        OtherCount += isChosen ? 0 : 1;
        if (!claimRows.IsEmpty || losses.Total != 0)
        {
            var reason = isChosen ? LossAdjustment.NotRated : LossAdjustment.NotChosen;
            Adjustments.Add(reason, losses.Total, Math.Max(claimRows.Length, 1));
        }
    }

    /// <summary>Takes note of the risk that a rater has just rated.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(RiskRater rater, RatingDepth depth)
    {
        RatedCount++;
        ReachesNewestYear = ReachesNewestYear || !rater.Risk.Policies.EndsEarly();
        if (rater.Risk.Doubts.Count > 0)
        {
            _doubts.Add(rater.Risk.Doubts, rater.Id);
        }

        if (depth >= RatingDepth.Losses)
        {
            Adjustments.Add(rater.Actual.Adjustments);
            AddYears(rater);
        }

        if (depth == RatingDepth.Mod)
        {
            var expected = rater.Expected.Total.Total;
            var counted = rater.Counted.Total;
            var unreported = rater.Expected.Unreported.Total;
            Expected += expected;
            var mod = rater.Mod;
            SumOfMods += mod;
            ExpectedTimesMod += expected * mod;
            Counted += counted;
            if (rater.Formula.Weights.Excess == 0)
            {
                ExcessNotRated += rater.Counted.Excess;
            }

            Adjustments.AddChange(LossAdjustment.Unreported, -unreported);
            Adjustments.AddChange(LossAdjustment.Rounding, rater.Actual.Total.Total + unreported - counted);
        }
    }

    public void Add(BookTally other)
    {
        RatedCount += other.RatedCount;
        ReachesNewestYear |= other.ReachesNewestYear;
        UnratedCount += other.UnratedCount;
        ExposureRowsOutside += other.ExposureRowsOutside;
        Expected += other.Expected;
        SumOfMods += other.SumOfMods;
        ExpectedTimesMod += other.ExpectedTimesMod;
        Counted += other.Counted;
        ExcessNotRated += other.ExcessNotRated;
        OtherCount += other.OtherCount;
        Faults.AddRange(other.Faults);
        Adjustments.Add(other.Adjustments);
        _doubts.Add(other._doubts);
        foreach (var year in other.Years)
        {
            YearOf(year.Year).Add(year);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddYears(RiskRater rater)
    {
        var history = rater.Risk.Policies;
        var rule = rater.Expected.MainState.Rules.Expected;

        // A plan may set losses against only a ratio of the rows' expected losses.
        var scale = rule.DRatios is null ? (double)(rater.Expected.Total.Total / rater.Expected.Size) : 1;
        if (_stableByPolicy.Length <= history.Policies.Count)
        {
            _stableByPolicy = new double[2 * history.Policies.Count];
        }

        foreach (ref var line in rater.Risk.Exposure.AsSpan())
        {
            if (line.Policy.IsInPeriod)
            {
                YearOf(line.Policy.Year).Expected += scale * (double)line.Expected;
                _stableByPolicy[line.Policy.Index] += (double)line.ExpectedPrimary;
            }
            else
            {
                ExposureRowsOutside++;
            }
        }

        for (var index = 0; index <= history.Policies.Count; index++)
        {
            var policy = index < history.Policies.Count ? history.Policies[index] : history.Unplaced;
            ref var losses = ref rater.Actual.ByPolicy[index];
            var expectedStable = _stableByPolicy[index];
            _stableByPolicy[index] = 0;
            if (expectedStable == 0 && losses.ClaimCount == 0 && losses.Losses == default)
            {
                continue;
            }

            var primary = (double)losses.Losses.Primary;
            var actual = primary + (double)losses.Losses.Excess;
            var year = YearOf(policy.Year);
            year.IsUnfinished |= rater.Run.IsForecast && rater.Risk.IsUnfinished(policy);
            year.Actual += actual;
            year.ClaimCount += losses.ClaimCount;
            year.ActualStable += rule.EstimatesPrimary ? primary : actual;
            year.ExpectedStable += expectedStable;
            year.ExpectedSquares += expectedStable * expectedStable;
        }
    }

    [MethodImpl(Hot.Inline)]
    private YearTally YearOf(int? year)
    {
        foreach (var tally in Years)
        {
            if (tally.Year == year)
            {
                return tally;
            }
        }

        Years.Add(new(year));
        return Years[Years.Count - 1];
    }
}
