using System.Globalization;

namespace Credibility.Reports;

/// <summary>The few kinds of value that a cell holds: null, text, a Boolean, a date, a decimal or a double.</summary>
internal static class CellValue
{
    public static object? Of(object? value) =>
        value switch
        {
            null or DBNull or double.NaN => null,
            string or bool or DateTime or decimal or double => value,
            IConvertible number and not Enum when number.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Single =>
                number.ToDouble(CultureInfo.InvariantCulture),
            Array items => string.Join("; ", items.Cast<object?>().Select(InvariantText)),
            _ => InvariantText(value),
        };

    /// <summary>Null for anything that a spreadsheet cannot hold as a number.</summary>
    public static double? Number(object? cell) =>
        cell switch
        {
            decimal amount => (double)amount,
            double number when double.IsFinite(number) => number,
            _ => null,
        };

    public static string Text(object? cell, string format) => TextIn(CultureInfo.InvariantCulture, cell, format);

    public static string TextIn(CultureInfo culture, object? cell, string format) =>
        cell switch
        {
            null => "",
            true => "Yes",
            false => "No",
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double number when double.IsInfinity(number) => "Infinite",
            IFormattable number => number.ToString(format, culture),
            _ => (string)cell,
        };

    private static string? InvariantText(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture);
}
