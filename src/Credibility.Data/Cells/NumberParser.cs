using System.Globalization;

namespace Credibility.Data;

/// <summary>Numbers as people and spreadsheets write them. The machine's culture plays no part.</summary>
internal static class NumberParser
{
    public const double Largest = 1e100;
    private static readonly string[] CurrencyCodes = ["US$", "USD", "EUR", "GBP", "CAD", "CHF"];

    public static NumberReading Read(string cell)
    {
        if (cell.Length is > 0 and <= 15 && IsDigits(cell))
        {
            var whole = long.Parse(cell, CultureInfo.InvariantCulture);
            return new(whole, whole);
        }

        var number = new Decorated(CellText.Plain(cell));
        number.StripSymbols();
        if (number.Digits == "-")
        {
            // The accountant's zero.
            return number.Signs == 0 ? new(0, 0) : default;
        }

        if (number.Signs > 1 || (number.IsPercent && number.Currency is not null))
        {
            return default;
        }

        var reading = new NumberReading(
            Point: Unsigned(number.Digits, '.', ',', number.IsPercent),
            Comma: Unsigned(number.Digits, ',', '.', number.IsPercent)
        );

        // Dollars and pounds are not written to three decimals after a comma.
        if (reading.IsAmbiguous && number.Currency is '$' or '£' && number.Digits.Contains(','))
        {
            reading = reading with { Comma = null };
        }

        // Subtracting from zero, unlike negating, never gives a negative zero.
        return number.IsNegative ? new(0 - reading.Point, 0 - reading.Comma) : reading;
    }

    /// <summary>The format of most of the cells that show one.</summary>
    public static NumberFormat? Prevailing(IEnumerable<string> cells)
    {
        var marked = cells.Where(cell => cell.Contains('.') || cell.Contains(','));
        return Majority.Of(marked.Select(cell => Read(cell).Evidence));
    }

    public static NumberFormat FormatOf(CultureInfo culture) =>
        culture.NumberFormat.NumberDecimalSeparator == "," ? NumberFormat.Comma : NumberFormat.Point;

    public static string Example(NumberFormat format) => format == NumberFormat.Point ? "1,234.50" : "1.234,50";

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

    private static double? Unsigned(string text, char decimalMark, char groupMark, bool isPercent)
    {
        var exponent = 0;
        var exponentAt = text.IndexOfAny(['e', 'E']);
        if (exponentAt >= 0 && !TryExponent(text.Substring(exponentAt + 1), out exponent))
        {
            return null;
        }

        var parts = (exponentAt < 0 ? text : text.Substring(0, exponentAt)).Split(decimalMark);
        var whole = parts[0];
        var fraction = parts.Length == 2 ? parts[1] : "";
        if (!IsDigits(whole))
        {
            var groups = whole.Split(GroupMarkIn(whole, groupMark));
            if (exponentAt >= 0 || !AreThousands(groups))
            {
                return null;
            }

            whole = string.Concat(groups);
        }

        if (parts.Length > 2 || !IsDigits(fraction) || whole.Length + fraction.Length == 0)
        {
            return null;
        }

        // A percentage moves the exponent, since dividing by 100 would round twice.
        var power = (isPercent ? exponent - 2 : exponent).ToString(CultureInfo.InvariantCulture);
        var plain = $"0{whole}.{fraction}0e{power}";
        var parsed = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return parsed && value <= Largest ? value : null;
    }

    private static bool TryExponent(string text, out int exponent) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
        && text.Length <= 4;

    private static char GroupMarkIn(string whole, char usual)
    {
        if (whole.Contains(usual))
        {
            return usual;
        }

        return whole.Contains(' ') ? ' ' : '\'';
    }

    // Threes, or India's twos before a last three. 0,260 and 12,34 are not grouped.
    private static bool AreThousands(string[] groups)
    {
        if (groups.Length < 2 || !groups.All(IsDigits))
        {
            return false;
        }

        var size = groups.Length > 2 ? groups[1].Length : 3;
        var leadingFits = groups[0] is [not '0', ..] && groups[0].Length <= size;
        var middleFits = groups.Skip(1).Take(groups.Length - 2).All(group => group.Length == size);
        return size is 2 or 3 && leadingFits && middleFits && groups[groups.Length - 1].Length == 3;
    }

    /// <summary>A number with the signs, brackets, currency and percent sign that stand around its digits.</summary>
    private struct Decorated(string text)
    {
        private bool _isBracketed;

        public string Digits { get; private set; } = text;

        public int Signs { get; private set; }

        public bool IsNegative { get; private set; }

        public bool IsPercent { get; private set; }

        public char? Currency { get; private set; }

        /// <summary>Takes the decorations off, in whatever order they stand: -$5, $-5, ($5), $(5).</summary>
        public void StripSymbols()
        {
            while (TakeBrackets() || TakeCurrency() || TakeSign() || TakePercent())
            {
                Digits = Digits.Trim();
            }
        }

        private bool TakeBrackets()
        {
            if (_isBracketed || Digits is not ['(', _, .., ')'])
            {
                return false;
            }

            _isBracketed = true;
            IsNegative = true;
            Signs++;
            Digits = Digits.Substring(1, Digits.Length - 2);
            return true;
        }

        private bool TakeSign()
        {
            var leads = Digits is ['-' or '+', _, ..];
            if (!leads && Digits is not [_, .., '-'])
            {
                return false;
            }

            var at = leads ? 0 : Digits.Length - 1;
            IsNegative = Digits[at] == '-';
            Signs++;
            Digits = Digits.Remove(at, 1);
            return true;
        }

        private bool TakePercent()
        {
            if (IsPercent || Digits is not [_, .., '%'])
            {
                return false;
            }

            IsPercent = true;
            Digits = Digits.Substring(0, Digits.Length - 1);
            return true;
        }

        private bool TakeCurrency()
        {
            if (Currency is not null || Digits.Length == 0)
            {
                return false;
            }

            foreach (var code in CurrencyCodes)
            {
                var leads = Digits.StartsWith(code, StringComparison.Ordinal);
                if (leads || Digits.EndsWith(code, StringComparison.Ordinal))
                {
                    Currency = code[0];
                    Digits = Digits.Substring(leads ? code.Length : 0, Digits.Length - code.Length);
                    return true;
                }
            }

            return TakeSymbol(0) || TakeSymbol(Digits.Length - 1);
        }

        private bool TakeSymbol(int at)
        {
            // A cent sign changes the amount, so it is no mere symbol.
            if (Digits[at] == '¢' || char.GetUnicodeCategory(Digits[at]) != UnicodeCategory.CurrencySymbol)
            {
                return false;
            }

            Currency = Digits[at];

            // A report that adds a sign to a formatted amount writes $$500.
            Digits = at == 0 ? Digits.TrimStart(Digits[at]) : Digits.Remove(at, 1);
            return true;
        }
    }
}
