namespace Credibility.Data;

/// <summary>The mark before the decimals. The other one may group thousands.</summary>
internal enum NumberFormat
{
    Point,
    Comma,
}

/// <summary>What a cell means under each format; null where it is no number under that format.</summary>
internal readonly record struct NumberReading(double? Point, double? Comma)
{
    public double? this[NumberFormat format] => format == NumberFormat.Point ? Point : Comma;

    public bool IsNumber => Point is not null || Comma is not null;

    /// <summary>The only format under which the cell is a number.</summary>
    public NumberFormat? Evidence =>
        (Point, Comma) switch
        {
            (not null, null) => NumberFormat.Point,
            (null, not null) => NumberFormat.Comma,
            _ => null,
        };

    /// <summary>Such as 1,234.</summary>
    public bool IsAmbiguous => Point is not null && Comma is not null && Point != Comma;
}
