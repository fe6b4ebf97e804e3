using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>
/// A cell as Excel writes nearly all of them: &lt;c r="B7" s="2" t="s"&gt;&lt;v&gt;41&lt;/v&gt;&lt;/c&gt;. It is read
/// in one
/// step, where going tag by tag takes four.
/// </summary>
internal ref struct PlainCell
{
    public int Column { get; private set; }

    public int Style { get; private set; }

    public bool IsSharedString { get; private set; }

    public ReadOnlySpan<byte> Value { get; private set; }

    /// <summary>The bytes that the whole element takes.</summary>
    public int Length { get; private set; }

    /// <summary>Returns false where the bytes begin with anything else, or end within the cell.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool TryRead(ReadOnlySpan<byte> bytes, out PlainCell cell)
    {
        cell = default;
        var rest = bytes;
        if (!Take(ref rest, "<c r=\""u8))
        {
            return false;
        }

        var column = 0;
        var at = 0;
        for (; at < rest.Length && at < 3 && (uint)(rest[at] - 'A') < 26; at++)
        {
            column = (26 * column) + (rest[at] & 0x1F);
        }

        rest = rest.Slice(at);
        TakeDigits(ref rest);
        cell.Column = column - 1;
        if (Take(ref rest, "\" s=\""u8))
        {
            cell.Style = TakeDigits(ref rest);
        }

        cell.IsSharedString = Take(ref rest, "\" t=\"s"u8);
        if (!cell.IsSharedString)
        {
            Take(ref rest, "\" t=\"n"u8);
        }

        if (column == 0 || !Take(ref rest, "\"><v>"u8))
        {
            return false;
        }

        var end = 0;
        while (end < rest.Length && rest[end] != '<')
        {
            end++;
        }

        cell.Value = rest.Slice(0, end);
        rest = rest.Slice(end);
        var isWhole = end > 0 && Take(ref rest, "</v></c>"u8);
        cell.Length = bytes.Length - rest.Length;
        return isWhole;
    }

    [MethodImpl(Hot.Inline)]
    private static bool Take(scoped ref ReadOnlySpan<byte> rest, scoped ReadOnlySpan<byte> expected)
    {
        if (!rest.StartsWith(expected))
        {
            return false;
        }

        rest = rest.Slice(expected.Length);
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private static int TakeDigits(scoped ref ReadOnlySpan<byte> rest)
    {
        const int MostDigits = 9;
        var number = 0;
        var at = 0;
        for (; at < rest.Length && at < MostDigits && (uint)(rest[at] - '0') <= 9; at++)
        {
            number = (10 * number) + (rest[at] - '0');
        }

        rest = rest.Slice(at);
        return number;
    }
}
