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

    public void Add(YearTally other)
    {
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
    private readonly List<(DoubtKind Kind, DoubtTotals Totals)> _doubts = [];
    private double[] _stableByPolicy = new double[16];

    public List<Diagnostic> Faults { get; } = [];

    public LossAdjustments Adjustments { get; } = new();

    public List<YearTally> Years { get; } = [];

    public int RatedCount { get; private set; }

    public int UnratedCount { get; private set; }

    public long ExposureRowsOutside { get; private set; }

    /// <summary>Whether any risk has payroll up to the end of its experience period, or has no such period.</summary>
    public bool ReachesNewestYear { get; private set; }

    public decimal Expected { get; private set; }

    public decimal SumOfMods { get; private set; }

    public decimal ExpectedTimesMod { get; private set; }

    public decimal Counted { get; private set; }

    public IEnumerable<Diagnostic> Doubts => _doubts.Select(doubt => doubt.Kind.Describe(doubt.Totals));

    public void AddUnrated(Claims claims, ReadOnlySpan<int> claimRows, decimal givenLosses)
    {
        UnratedCount++;
        MoneySum incurred = default;
        foreach (var row in claimRows)
        {
            incurred.Add(claims.Incurred[row]);
            incurred.Add(claims.ExpenseRemoved[row] ?? 0);
            incurred.Add(claims.RecoveryRemoved[row] ?? 0);
        }

        if (!claimRows.IsEmpty || givenLosses != 0)
        {
            Adjustments.Add(LossAdjustment.NotRated, incurred.Total + givenLosses, Math.Max(claimRows.Length, 1));
        }
    }

    /// <summary>Takes note of the risk that a rater has just rated.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(RiskRater rater, RatingDepth depth)
    {
        RatedCount++;
        ReachesNewestYear = ReachesNewestYear || !rater.Risk.Policies.EndsEarly();
        foreach (var doubt in rater.Risk.Doubts)
        {
            var totals = TotalsOf(doubt.Kind);
            totals.Add(totals.WantsLabels ? doubt.Label ?? rater.Id : null, doubt.Amount);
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
        Faults.AddRange(other.Faults);
        Adjustments.Add(other.Adjustments);
        foreach (var (kind, totals) in other._doubts)
        {
            TotalsOf(kind).Add(totals);
        }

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

    private DoubtTotals TotalsOf(DoubtKind kind)
    {
        foreach (var doubt in _doubts)
        {
            if (doubt.Kind == kind)
            {
                return doubt.Totals;
            }
        }

        _doubts.Add((kind, new()));
        return _doubts[_doubts.Count - 1].Totals;
    }
}
