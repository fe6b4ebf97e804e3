namespace Credibility.Data;

/// <summary>Which rows of a table a later one of the same group replaces.</summary>
internal sealed class Valuations
{
    private readonly Table _table;
    private readonly int[] _latestRows;

    public Valuations(Table table, double?[] times, RowKeys keys)
    {
        _table = table;
        Times = times;
        Keys = keys;
        _latestRows = [.. keys.FirstRows];
        for (var row = 0; row < table.Count; row++)
        {
            if (times[LatestRowLike(row)] is not { } latest || times[row] > latest)
            {
                _latestRows[Keys.Groups[row]] = row;
            }
        }

        Earlier = table.RowsWhere(IsEarlier);
    }

    public List<int> Earlier { get; }

    public RowKeys Keys { get; }

    /// <summary>When each row was valued.</summary>
    public double?[] Times { get; }

    /// <summary>Null where all rows were valued at once.</summary>
    /// <param name="groups">Gives the rows that stand for the same thing, which takes time in a large table.</param>
    public static Valuations? Of(Table table, Func<RowKeys> groups)
    {
        var clock = new ValuationTimes(table);
        if (clock.OfRows() is not { } times)
        {
            return null;
        }

        var keys = groups();
        clock.ReportUnordered(times, keys);
        return new(table, times, keys);
    }

    public int LatestRowLike(int row) => _latestRows[Keys.Groups[row]];

    public bool IsEarlier(int row) => Times[row] < Times[LatestRowLike(row)];

    /// <param name="subject">What each group is, such as a claim.</param>
    public void SetAsideEarlier(string subject)
    {
        if (Earlier.Count > 0)
        {
            _table.Ledger.SetAside(
                RowsSetAside.EarlierValuations,
                new(Fault.EarlierRows, subject) { Rows = Earlier, Column = _table.HeaderOf(Roles.Valuation) }
            );
        }
    }
}
