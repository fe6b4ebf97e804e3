using System.Globalization;
using System.Text;

namespace Credibility.Data;

/// <summary>The text of a cell, whatever it came from.</summary>
internal static class CellText
{
    private static readonly char[] Invisible = ['\uFEFF', '\u200B', '\u200E', '\u200F', '\u001A', '\0'];

    /// <summary>Bytes that are not UTF-8 are Windows-1252. Deciding cell by cell also reads a file that was joined from both.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Clean((Encodings.IsUtf8(bytes) ? Encoding.UTF8 : Encodings.Windows1252).GetString(bytes));

    /// <summary>Trimmed, and without the wrappings that keep a spreadsheet from reading text as a number or formula: ="0042" and '=1+2.</summary>
    public static string Clean(string text)
    {
        text = text.Trim().Trim(Invisible).Trim();
        return text.Length > 2 && text.StartsWith("=\"", StringComparison.Ordinal) && text[text.Length - 1] == '"'
                ? text.Substring(2, text.Length - 3).Trim()
            : text.Length > 1 && text[0] == '\'' && text[1] is '=' or '+' or '-' or '@' ? text.Substring(1)
            : text;
    }

    public static string Of(object? value) =>
        value switch
        {
            null or DBNull => "",
            string text => Clean(text),
            int number => number.ToString(CultureInfo.InvariantCulture),
            DateTime date => date.ToString(
                date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            DateTimeOffset date => Of(date.DateTime),
            double number => number.ToString(
                number == Math.Floor(number) && Math.Abs(number) < 1e18 ? "F0" : "R",
                CultureInfo.InvariantCulture
            ),
            decimal number => number.ToString("0.############################", CultureInfo.InvariantCulture),
#if NET
            DateOnly date => Of(date.ToDateTime(default)),
#endif
            _ => Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>The value of a cell that holds a number and not text.</summary>
    public static double? Number(object? value) =>
        value switch
        {
            double number => number,
            float number => double.Parse(
                number.ToString("R", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            ),
            IConvertible other and not Enum when other.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal =>
                other.ToDouble(CultureInfo.InvariantCulture),
            _ => null,
        };

    /// <summary>What R and databases write for a blank.</summary>
    public static bool IsPlaceholder(string text) =>
        text.Length <= 4 && text.ToUpperInvariant() is "" or "NA" or "N/A" or "NULL" or "\\N" or "<NA>";

    public static bool? Flag(string text) =>
        text.ToUpperInvariant() switch
        {
            "1" or "1.0" or "-1" or "Y" or "YES" or "T" or "TRUE" or "X" => true,
            "0" or "0.0" or "N" or "NO" or "F" or "FALSE" or "-" => false,
            _ => null,
        };
}
