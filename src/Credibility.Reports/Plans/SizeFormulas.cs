namespace Credibility.Reports;

/// <summary>
/// Writes the plan's values that go by one risk's size as formulas of its size cell, and keeps the range of sizes in
/// which they all hold.
/// </summary>
internal sealed class SizeFormulas(decimal size, CellRange cell)
{
    // A formula carries the bands from a quarter of the size to four times it, and not the whole table.
    private const int Reach = 4;

    // In a very fine table it carries fewer, since a cell's formula is limited in length.
    private const int MostStepsEachWay = 40;
    private const int Decimals = 12;

    public decimal Size => size;

    public CellRange Cell => cell;

    /// <summary>In whole dollars; null where there is no bound.</summary>
    public decimal? Least { get; private set; }

    public decimal? Most { get; private set; }

    /// <summary>A spreadsheet's product may fall a hair short of a half that is exact in decimals.</summary>
    public static FormattableString Rounded(FormattableString amount, int decimals) =>
        $"ROUND(ROUND({amount},{decimals + 7}),{decimals})";

    /// <summary>For a figure that no formula can follow to another size.</summary>
    public void Hold() => Narrow(Money.Round(size), Money.Round(size));

    /// <param name="valueAt">Has a value at the risk's own size.</param>
    public FormattableString Of(BandTable table, Func<decimal, decimal?> valueAt)
    {
        decimal? Try(decimal at)
        {
            try
            {
                return valueAt(at) is { } value ? Money.Round(value, Decimals) : null;
            }
            catch (CredibilityException)
            {
                // The plan or the rates have nothing for that size, so the formula stops short of it.
                return null;
            }
        }

        var own = Try(size) ?? 0;
        var band = table.Find(size);
        var other = band is { } index ? OtherSizeIn(table.Bands[index]) : 2 * size;
        if (Try(other) != own)
        {
            return Line(own, other, Try);
        }

        return band is null ? $"{own}" : Lookup(table.Bands, band.Value, Try);
    }

    private static FormattableString List(IEnumerable<decimal> numbers) =>
        $"{{{Formulas.Join(",", numbers.Select(number => (FormattableString)$"{number}"))}}}";

    private decimal OtherSizeIn(Band band)
    {
        var first = Math.Max(band.From, 1);
        return Math.Abs(size - first) >= 1 ? first : band.To ?? 2 * size;
    }

    /// <summary>For a value that moves within a band. It is followed if it moves in a straight line.</summary>
    private FormattableString Line(decimal own, decimal other, Func<decimal, decimal?> valueAt)
    {
        var slope = (valueAt(other) - own) / (other - size);
        bool IsOnLine(decimal at) => valueAt(at) - own - (slope * (at - size)) is > -1e-6m and < 1e-6m;
        if (IsOnLine(size / Reach) && IsOnLine(size * Reach) && IsOnLine((size + other) / 2))
        {
            var farSlope = (valueAt(size * Reach) - own) / (size * (Reach - 1));
            return $"({Money.Round(own - (farSlope * size) ?? 0, Decimals)}+{farSlope}*{cell})";
        }

        Hold();
        return $"{own}";
    }

    private FormattableString Lookup(IReadOnlyList<Band> bands, int own, Func<decimal, decimal?> valueAt)
    {
        decimal? ValueIn(int band) => valueAt(Math.Max(bands[band].From, 1));

        int Farthest(int direction, Func<int, bool> isWithinReach)
        {
            var (band, changes) = (own, 0);
            while (changes < MostStepsEachWay && isWithinReach(band) && ValueIn(band + direction) is { } next)
            {
                changes += next == ValueIn(band) ? 0 : 1;
                band += direction;
            }

            return band;
        }

        var first = Farthest(-1, band => band > 0 && bands[band].From > size / Reach);
        var last = Farthest(1, band => band < bands.Count - 1 && bands[band].To < size * Reach);
        Narrow(bands[first].From, bands[last].To);
        var steps = Enumerable
            .Range(first, last - first + 1)
            .Where(band => band == first || ValueIn(band) != ValueIn(band - 1))
            .ToList();
        if (steps.Count == 1)
        {
            return $"{ValueIn(first)}";
        }

        var starts = List(steps.Select(band => bands[band].From));
        return $"LOOKUP(ROUND({cell},0),{starts},{List(steps.Select(band => ValueIn(band) ?? 0))})";
    }

    private void Narrow(decimal least, decimal? most)
    {
        Least = Math.Max(least, Least ?? least);
        Most = Most is null || most < Most ? most : Most;
    }
}
