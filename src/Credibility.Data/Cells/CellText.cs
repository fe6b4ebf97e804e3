using System.Globalization;

namespace Credibility.Data;

/// <summary>The text of a cell, whatever it came from.</summary>
internal static class CellText
{
    private static readonly char[] Invisible = ['\uFEFF', '\u200B', '\u200E', '\u200F', '\u001A', '\0'];

    /// <summary>Deciding the encoding cell by cell also reads a file that was joined from two.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => Clean(Encodings.Decode(bytes));

    /// <summary>
    /// Trims the text, and removes the wrappings that keep a spreadsheet from reading it as a number or a formula:
    /// ="0042" and '=1+2.
    /// </summary>
    public static string Clean(string text)
    {
        if (text.Length == 0 || (IsAsciiLetterOrDigit(text[0]) && IsAsciiLetterOrDigit(text[text.Length - 1])))
        {
            return text;
        }

        text = text.Trim().Trim(Invisible).Trim();
        if (text is ['=', '"', .., '"'])
        {
            return text.Substring(2, text.Length - 3).Trim();
        }

        return text is ['\'', '=' or '+' or '-' or '@', ..] ? text.Substring(1) : text;
    }

    public static string Of(object? value) =>
        value switch
        {
            null or DBNull => "",
            string text => Clean(text),
            int number => number.ToString(CultureInfo.InvariantCulture),
            double number => OfNumber(number),
            DateTime date => OfDate(date),
            DateTimeOffset date => OfDate(date.DateTime),
            decimal number => number.ToString("0.############################", CultureInfo.InvariantCulture),
#if NET
            DateOnly date => OfDate(date.ToDateTime(default)),
#endif
            _ => Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>The value of a cell that holds a number and not text.</summary>
    public static double? Number(object? value) =>
        value switch
        {
            double number => number,
            float number => WithSameDigits(number),
            IConvertible other and not Enum when other.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal =>
                other.ToDouble(CultureInfo.InvariantCulture),
            _ => null,
        };

    /// <summary>A cell's number under either format. It serves to guess what a column is, and never as data.</summary>
    public static double? RoughNumber(object? value)
    {
        if (value is not string text)
        {
            return Number(value);
        }

        var reading = NumberParser.Read(text);
        return reading.Point ?? reading.Comma;
    }

    /// <summary>Whether the text is empty, or is what R and databases write for a blank.</summary>
    public static bool IsPlaceholder(string text) =>
        text.Length <= 4 && text.ToUpperInvariant() is "" or "NA" or "N/A" or "NULL" or "\\N" or "<NA>";

    public static bool? Flag(string text) =>
        text.ToUpperInvariant() switch
        {
            "1" or "1.0" or "-1" or "Y" or "YES" or "T" or "TRUE" or "X" => true,
            "0" or "0.0" or "N" or "NO" or "F" or "FALSE" or "-" => false,
            _ => null,
        };

    /// <summary>Full-width digits, and the many kinds of space, dash and apostrophe, as ASCII.</summary>
    public static string Plain(string text)
    {
        var plain = text.ToCharArray();
        for (var i = 0; i < plain.Length; i++)
        {
            plain[i] = plain[i] switch
            {
                >= '\uFF01' and <= '\uFF5E' => (char)(plain[i] - 0xFEE0),
                '\u2212' or '\u2013' or '\u2014' => '-',
                '\u2019' => '\'',
                var other => char.IsWhiteSpace(other) ? ' ' : other,
            };
        }

        return new string(plain).Trim();
    }

    private static bool IsAsciiLetterOrDigit(char c) =>
        c is (>= '0' and <= '9') or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z');

    // A cast would turn 0.1 into 0.10000000149.
    private static double WithSameDigits(float number) =>
        double.Parse(number.ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string OfNumber(double number)
    {
        var isWhole = number == Math.Floor(number) && Math.Abs(number) < 1e18;
        return isWhole
            ? ((long)number).ToString(CultureInfo.InvariantCulture)
            : number.ToString("R", CultureInfo.InvariantCulture);
    }

    private static string OfDate(DateTime date)
    {
        var format = date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
        return date.ToString(format, CultureInfo.InvariantCulture);
    }
}
