using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Credibility.Data;

/// <summary>The mark before the decimals. The other one may group thousands.</summary>
internal enum NumberFormat
{
    Point,
    Comma,
}

/// <summary>What a cell means under each format; null where it is no number under that one.</summary>
internal readonly record struct NumberReading(double? Point, double? Comma)
{
    public double? this[NumberFormat format] => format == NumberFormat.Point ? Point : Comma;

    /// <summary>The only format under which the cell is a number.</summary>
    public NumberFormat? Evidence =>
        Point is null == Comma is null ? null
        : Point is null ? NumberFormat.Comma
        : NumberFormat.Point;

    /// <summary>Such as 1,234.</summary>
    public bool IsAmbiguous => Point is not null && Comma is not null && Point != Comma;
}

/// <summary>Numbers as people and spreadsheets write them. The machine's culture plays no part.</summary>
internal static class NumberParser
{
    public const double Largest = 1e100;
    private static readonly string[] Currencies = ["US$", "USD", "EUR", "GBP", "CAD", "CHF"];

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Up to eight digits and nothing else, with no branch for each: the commonest cell of all.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool TryShort(ReadOnlySpan<byte> text, out double value)
    {
        const ulong Zeros = 0x3030303030303030,
            High = 0xF0F0F0F0F0F0F0F0;
        var word = LabelKey.Pack(text);
        var spare = 8 * (8 - text.Length);
        var digits = (word << spare) ^ (Zeros << spare);

        // Neighbours are joined into pairs, fours and then the eight.
        var sum = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
        sum = ((sum * 100) + (sum >> 16)) & 0x0000FFFF0000FFFF;
        value = (int)((sum * 10_000) + (sum >> 32));
        return word != 0 && ((digits | (digits + 0x0606060606060606)) & High) == 0;
    }

    /// <summary>Bare digits with at most one decimal mark. Fifteen digits over a power of ten round correctly.</summary>
    /// <param name="decimals">The digits after the mark; -1 where there is none.</param>
    [MethodImpl(Hot.Inline)]
    public static bool TryPlain(ReadOnlySpan<byte> text, byte mark, out double value, out int decimals)
    {
        (value, decimals) = (0, -1);
        if ((uint)(text.Length - 1) > 14)
        {
            return false;
        }

        long digits = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[i] == mark && decimals < 0 && text.Length > 1)
            {
                decimals = text.Length - 1 - i;
            }
            else
            {
                return false;
            }
        }

        value = decimals > 0 ? digits / PowersOfTen[decimals] : digits;
        return true;
    }

    public static NumberReading Read(string cell)
    {
        var text = Plain(cell);
        var (signs, negative, percent, currency, bracketed) = (0, false, false, '\0', false);
        for (var before = ""; before != text && text.Length > 0; )
        {
            before = text = text.Trim();
            if (text == "-")
            {
                // The accountant's zero.
                return signs == 0 ? new(0, 0) : default;
            }

            if (text.Length > 2 && text[0] == '(' && text[text.Length - 1] == ')' && !bracketed)
            {
                (text, negative, bracketed, signs) = (text.Substring(1, text.Length - 2), true, true, signs + 1);
            }
            else if (currency == '\0' && TakeCurrency(ref text) is { } symbol)
            {
                currency = symbol;
            }
            else if (text.Length > 1 && text[0] is '-' or '+')
            {
                (negative, text, signs) = (text[0] == '-', text.Substring(1), signs + 1);
            }
            else if (text.Length > 1 && text[text.Length - 1] == '-')
            {
                (negative, text, signs) = (true, text.Substring(0, text.Length - 1), signs + 1);
            }
            else if (text.Length > 1 && text[text.Length - 1] == '%' && !percent)
            {
                (percent, text) = (true, text.Substring(0, text.Length - 1));
            }
        }

        if (signs > 1 || (percent && currency != '\0'))
        {
            return default;
        }

        var reading = new NumberReading(Unsigned(text, '.', ',', percent), Unsigned(text, ',', '.', percent));
        // Dollars and pounds are not written to three decimals after a comma.
        reading =
            reading.IsAmbiguous && currency is '$' or '£' && text.Contains(',')
                ? reading with
                {
                    Comma = null,
                }
                : reading;
        return negative ? new(0 - reading.Point, 0 - reading.Comma) : reading;
    }

    /// <summary>The format that most of the cells which show one show.</summary>
    public static NumberFormat? Prevailing(IEnumerable<string> cells)
    {
        NumberFormat? first = null;
        var lead = 0;
        foreach (var cell in cells)
        {
            if ((cell.Contains('.') || cell.Contains(',')) && Read(cell).Evidence is { } format)
            {
                first ??= format;
                lead += format == NumberFormat.Point ? 1 : -1;
            }
        }

        return lead == 0 ? first
            : lead > 0 ? NumberFormat.Point
            : NumberFormat.Comma;
    }

    public static string Example(NumberFormat format) => format == NumberFormat.Point ? "1,234.50" : "1.234,50";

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

    private static char? TakeCurrency(ref string text)
    {
        foreach (var code in Currencies)
        {
            var leads = text.StartsWith(code, StringComparison.Ordinal);
            if (leads || text.EndsWith(code, StringComparison.Ordinal))
            {
                text = text.Substring(leads ? code.Length : 0, text.Length - code.Length);
                return code[0];
            }
        }

        foreach (var at in (int[])[0, text.Length - 1])
        {
            // A cent sign changes the amount, so it is no mere symbol.
            if (
                text.Length > 0
                && text[at] is not '¢' and var symbol
                && char.GetUnicodeCategory(symbol) == UnicodeCategory.CurrencySymbol
            )
            {
                text = text.Remove(at, 1);
                return symbol;
            }
        }

        return null;
    }

    private static double? Unsigned(string text, char mark, char group, bool percent)
    {
        var exponent = 0;
        var e = text.IndexOfAny(['e', 'E']);
        if (
            e >= 0
            && !(
                text.Length - e <= 5
                && int.TryParse(
                    text.Substring(e + 1),
                    NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out exponent
                )
            )
        )
        {
            return null;
        }

        var parts = (e < 0 ? text : text.Substring(0, e)).Split(mark);
        var (whole, fraction) = (parts[0], parts.Length == 2 ? parts[1] : "");
        if (!IsDigits(whole))
        {
            var groups = whole.Split(
                whole.Contains(group) ? group
                : whole.Contains(' ') ? ' '
                : '\''
            );
            if (e >= 0 || !IsGrouped(groups))
            {
                return null;
            }

            whole = string.Concat(groups);
        }

        if (parts.Length > 2 || !IsDigits(fraction) || whole.Length + fraction.Length == 0)
        {
            return null;
        }

        var plain = new StringBuilder("0")
            .Append(whole)
            .Append('.')
            .Append(fraction)
            .Append("0e")
            .Append((exponent - (percent ? 2 : 0)).ToString(CultureInfo.InvariantCulture));
        return
            double.TryParse(plain.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value <= Largest
            ? value
            : null;
    }

    // Threes, or India's twos before a last three. 0,260 and 12,34 are not grouped.
    private static bool IsGrouped(string[] groups)
    {
        var middle = groups.Length > 2 ? groups[1].Length : 3;
        return groups.Length > 1
            && groups.All(IsDigits)
            && middle is 2 or 3
            && groups[0].Length >= 1
            && groups[0].Length <= middle
            && groups[0][0] != '0'
            && groups[groups.Length - 1].Length == 3
            && groups.Skip(1).Take(groups.Length - 2).All(part => part.Length == middle);
    }

    public static bool IsDigits(string text)
    {
        foreach (var c in text)
        {
            if (c is < '0' or > '9')
            {
                return false;
            }
        }

        return true;
    }
}
