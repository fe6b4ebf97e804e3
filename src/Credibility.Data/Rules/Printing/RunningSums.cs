namespace Credibility.Data;

/// <summary>
/// The sums of the rows above the current one, in runs between totals. A subtotal matches the last run, and a total
/// of subtotals matches the last few, which it then joins into one.
/// </summary>
internal sealed class RunningSums(RowSums sums)
{
    private const int MostRunsSearched = 500;
    private readonly List<Subtotal> _runs = [];
    private readonly Subtotal _all = sums.Empty();
    private Subtotal _current = sums.Empty();
    private int _runsInMatch;

    public void Add(int row, bool hasGap)
    {
        sums.Add(_current, row);
        sums.Add(_all, row);
        _current.HasGaps |= hasGap;
        _all.HasGaps |= hasGap;
    }

    /// <summary>The rows above whose sum the row is; null where there are none.</summary>
    /// <param name="searchesFar">Whether to look past the last total even where rows have come since.</param>
    public Subtotal? Match(int row, bool searchesFar)
    {
        _runsInMatch = 0;
        if (sums.Matches(row, _current))
        {
            return _current;
        }

        if ((searchesFar || _current.RowCount == 0) && MatchEarlierRuns(row) is { } joined)
        {
            return joined;
        }

        return sums.Matches(row, _all) ? Copy(_all) : null;
    }

    private Subtotal? MatchEarlierRuns(int row)
    {
        var joined = Copy(_current);
        for (var runs = 1; runs <= Math.Min(_runs.Count, MostRunsSearched); runs++)
        {
            joined.Add(_runs[_runs.Count - runs]);
            if (sums.Matches(row, joined))
            {
                _runsInMatch = runs;
                return joined;
            }
        }

        return null;
    }

    /// <summary>The rows that a total which matches nothing was most likely meant to sum.</summary>
    public Subtotal Nearest(int row)
    {
        double Difference(Subtotal rows)
        {
            var (_, stated, sum) = sums.LargestDifference(row, rows);
            return Math.Abs(stated - sum);
        }

        return _current.RowCount > 0 && Difference(_current) <= Difference(_all) ? _current : Copy(_all);
    }

    /// <summary>Ends the current run at a total row.</summary>
    /// <param name="match">What <see cref="Match"/> gave for that row.</param>
    public void MarkTotal(Subtotal? match)
    {
        if (match is not null && _runsInMatch > 0)
        {
            _runs.RemoveRange(_runs.Count - _runsInMatch, _runsInMatch);
            _runs.Add(match);
        }
        else if (_current.RowCount > 0)
        {
            _runs.Add(_current);
        }

        _current = sums.Empty();
    }

    private Subtotal Copy(Subtotal original)
    {
        var copy = sums.Empty();
        copy.Add(original);
        return copy;
    }
}
