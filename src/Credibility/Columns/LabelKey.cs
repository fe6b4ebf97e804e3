using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace Credibility;

/// <summary>
/// A label in 64 bits. Up to eight ASCII characters are the key themselves, so most Ids are matched without a look at
/// their text. A longer label has the top bit set, over a hash or an offset.
/// </summary>
internal static class LabelKey
{
    public const ulong Long = 1UL << 63;
    public const ulong Golden = 0x9E3779B97F4A7C15;
    private const ulong Ones = 0x0101010101010101;
    private const ulong HighBits = 0x80 * Ones;

    /// <summary>The text as a key, or 0 when it does not fit one.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong Pack(ReadOnlySpan<byte> text)
    {
        if ((uint)(text.Length - 1) > 7)
        {
            return 0;
        }

        var word = Word(text);
        return (word & HighBits) == 0 ? word : 0;
    }

    /// <summary>Upper-cases the ASCII letters among eight bytes.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong Fold(ulong word)
    {
        var low = word & ~HighBits;
        var lowerCase = (low + ((0x80 - 'a') * Ones)) & ~(low + ((0x7F - 'z') * Ones)) & ~word & HighBits;
        return word ^ (lowerCase >> 2);
    }

    public static int Unpack(ulong key, Span<byte> text)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(text, key);
        var length = 8;
        while (length > 0 && text[length - 1] == 0)
        {
            length--;
        }

        return length;
    }

    /// <summary>The key under which UTF-8 text that does not pack is looked up.</summary>
    [MethodImpl(Hot.Loop)]
    public static ulong Hash(ReadOnlySpan<byte> text, bool ignoreCase)
    {
        var hash = Mix(text, ignoreCase, out var ascii);
        if (ascii || !ignoreCase)
        {
            return Long | hash;
        }

        var folded = Encoding.UTF8.GetBytes(Folded(text));
        var packed = Pack(folded);
        return packed != 0 ? packed : Long | Mix(folded, ignoreCase: true, out _);
    }

    /// <summary>
    /// In capitals, and with the spaces, quotes and dashes that word processors substitute made plain.
    /// </summary>
    public static string Folded(ReadOnlySpan<byte> text)
    {
        var label = Encoding.UTF8.GetString(text);
        try
        {
            // A Mac and Windows store the accent of one name differently.
            label = label.Normalize();
        }
        catch (ArgumentException)
        {
            // Text with a code point that Unicode leaves unassigned is matched as it stands.
        }

        return label
            .ToUpperInvariant()
            .Replace('\u00A0', ' ')
            .Replace('\u2018', '\'')
            .Replace('\u2019', '\'')
            .Replace('\u201C', '"')
            .Replace('\u201D', '"')
            .Replace('\u2013', '-');
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Mix(ReadOnlySpan<byte> text, bool ignoreCase, out bool ascii)
    {
        var hash = (ulong)text.Length;
        ulong allBits = 0;
        for (var at = 0; at < text.Length; at += 8)
        {
            var word = Word(text.Slice(at, Math.Min(8, text.Length - at)));
            allBits |= word;
            hash = (hash ^ (ignoreCase ? Fold(word) : word)) * Golden;
            hash ^= hash >> 29;
        }

        ascii = (allBits & HighBits) == 0;
        return hash;
    }

    /// <summary>One to eight bytes, by two reads that may overlap.</summary>
    [MethodImpl(Hot.Inline)]
    private static ulong Word(ReadOnlySpan<byte> text)
    {
        var length = text.Length;
        if (length >= 4)
        {
            ulong head = BinaryPrimitives.ReadUInt32LittleEndian(text);
            ulong tail = BinaryPrimitives.ReadUInt32LittleEndian(text.Slice(length - 4));
            return head | (tail << (8 * (length - 4)));
        }

        var middle = length / 2;
        return text[0] | ((ulong)text[middle] << (8 * middle)) | ((ulong)text[length - 1] << (8 * (length - 1)));
    }
}
