using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>The quick ways from bytes to a number. <see cref="NumberParser"/> reads whatever they refuse.</summary>
internal static class PlainNumber
{
    private const int MostDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Up to eight digits and nothing else, with no branch for each: the commonest cell of all.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool TryShort(ReadOnlySpan<byte> text, out double value)
    {
        const ulong Zeros = 0x3030303030303030;
        const ulong HighHalves = 0xF0F0F0F0F0F0F0F0;
        var word = LabelKey.Pack(text);
        var unusedBits = 8 * (8 - text.Length);
        var digits = (word << unusedBits) ^ (Zeros << unusedBits);

        // Neighbors are joined into pairs, then fours, then the eight.
        var sum = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
        sum = ((sum * 100) + (sum >> 16)) & 0x0000FFFF0000FFFF;
        value = (int)((sum * 10_000) + (sum >> 32));

        // A byte above 9 carries into its high half when 6 is added.
        return word != 0 && ((digits | (digits + 0x0606060606060606)) & HighHalves) == 0;
    }

    /// <summary>Digits with at most one decimal mark. Fifteen digits over a power of ten round correctly.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool TryDecimal(ReadOnlySpan<byte> text, byte mark, out double value, out bool hasMark)
    {
        value = 0;
        hasMark = false;
        if (text.Length is 0 or > MostDigits)
        {
            return false;
        }

        long digits = 0;
        var decimals = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[i] == mark && !hasMark && text.Length > 1)
            {
                hasMark = true;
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
}
