using System.Globalization;

namespace Credibility.Reports;

/// <summary>Patterns for numbers, which .NET and spreadsheets read alike.</summary>
internal static class NumberFormats
{
    public const string Whole = "#,##0";
    public const string Year = "0";
    public const string Change = "+0.0%;-0.0%;0.0%";

    /// <summary>These columns count or name things, and take no thousands separator.</summary>
    private static readonly string[] Ordinals =
    [
        "Period",
        "Year",
        "Line",
        "Seed",
        "At",
        "TestPeriod",
        "FirstPeriod",
        "LastPeriod",
    ];

    public static string WithDecimals(int decimals) => decimals == 0 ? Whole : Whole + "." + new string('0', decimals);

    /// <summary>A number by itself, to about so many digits.</summary>
    public static string Figure(double? number, int digits)
    {
        if (number is not { } value)
        {
            return "undefined";
        }

        if (double.IsInfinity(value))
        {
            return "infinite";
        }

        var optionalDecimals = new string('#', DecimalsFor(Math.Abs(value), digits));
        return value.ToString(Whole + "." + optionalDecimals, CultureInfo.InvariantCulture);
    }

    /// <summary>A pattern that shows about four digits of a column's typical value.</summary>
    public static string Choose(string column, IEnumerable<object?> sample)
    {
        var sizes = sample
            .Select(CellValue.Number)
            .OfType<double>()
            .Select(Math.Abs)
            .Where(size => size > 0)
            .OrderBy(size => size)
            .ToArray();
        if (sizes.Length == 0 || Ordinals.Contains(column))
        {
            return Year;
        }

        var typical = sizes[sizes.Length / 3];
        var most = DecimalsFor(typical, DigitsFor(column, typical));

        // Values that end after a few decimals, as rates and mods do, show no more.
        var decimals = 0;
        while (decimals < most && sizes.Any(size => Math.Round(size, decimals) != size))
        {
            decimals++;
        }

        return WithDecimals(decimals);
    }

    private static int DigitsFor(string column, double typical)
    {
        // Near their minimum, hold-out losses differ only in the later digits.
        if (column.EndsWith("HoldoutLoss", StringComparison.Ordinal))
        {
            return 6;
        }

        return typical < 1 ? 3 : 4;
    }

    private static int DecimalsFor(double size, int digits) =>
        size == 0 ? 0 : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0, 10);
}
