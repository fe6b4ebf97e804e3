namespace Credibility;

/// <summary>A range of expected losses in whole dollars, with both ends included. The last may be open.</summary>
internal readonly record struct Band(decimal From, decimal? To);

/// <summary>The bands of a plan's table, which the format has checked for gaps and overlaps.</summary>
internal sealed class BandTable(Band[] bands, string planName)
{
    private readonly decimal[] _starts = Array.ConvertAll(bands, band => band.From);

    public IReadOnlyList<Band> Bands => bands;

    /// <summary>The index of the band that holds a size; null outside the table.</summary>
    public int? Find(decimal size)
    {
        if (bands.Length == 0)
        {
            return null;
        }

        var dollars = Money.Round(size);
        if (dollars < _starts[0] || dollars > bands[bands.Length - 1].To)
        {
            return null;
        }

        var found = Array.BinarySearch(_starts, dollars);
        return found >= 0 ? found : ~found - 1;
    }

    public int IndexOf(decimal size) =>
        Find(size)
        ?? throw ErrorCode.OutsidePlanTable.Error(
            $"Expected losses of {size:N0} are outside the Table of {planName}. Extend the table."
        );
}
