namespace Credibility;

/// <summary>When a loss run's claims were valued. Dates are day numbers.</summary>
/// <param name="OfTable">
/// The date for a risk that has no dated claim; null where the loss run gives none, or its files differ.
/// </param>
/// <param name="OfRow">Null where every row has the table's date.</param>
internal sealed record ValuationDates(int? OfTable, Func<int, int?>? OfRow = null)
{
    public static ValuationDates Unknown { get; } = new(OfTable: null);

    /// <summary>Whether a date could have the day first, and was read with the month first.</summary>
    public bool HasOpenOrder { get; init; }

    public bool AreKnown => OfTable is not null || OfRow is not null;

    /// <summary>The latest date of one risk's claims.</summary>
    /// <param name="counts">Picks some of the rows. The result is then null where none of those has a date.</param>
    public int? Of(ReadOnlySpan<int> rows, Func<int, bool>? counts = null)
    {
        if (OfRow is null)
        {
            return OfTable;
        }

        int? latest = null;
        foreach (var row in rows)
        {
            if (OfRow(row) is { } day && !(latest > day) && counts?.Invoke(row) != false)
            {
                latest = day;
            }
        }

        return counts is null ? latest ?? OfTable : latest;
    }
}
