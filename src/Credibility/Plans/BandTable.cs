namespace Credibility;

/// <summary>A plan's table, entered by whole dollars of expected losses. The schema has checked that its bands meet.</summary>
internal sealed class BandTable(PlanValues[] rows)
{
    private readonly decimal[] _from = [.. rows.Select(row => row.Number("From")!.Value)];
    private readonly decimal? _end = rows.LastOrDefault()?.Number("To");

    public IReadOnlyList<PlanValues> Rows => rows;

    public bool Has(string column) => rows.Length > 0 && rows[0][column] is not null;

    /// <summary>The index of the band, or -1 outside the table.</summary>
    public int Find(decimal expected)
    {
        if (rows.Length == 0)
        {
            return -1;
        }

        var dollars = Money.Round(expected);
        var at = Array.BinarySearch(_from, dollars);
        return dollars > _end ? -1
            : at >= 0 ? at
            : ~at - 1;
    }

    public decimal?[] Column(string name) => [.. rows.Select(row => row.Number(name))];
}
