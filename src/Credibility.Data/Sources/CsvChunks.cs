using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>Cuts text into chunks of whole rows, which can then be parsed on any thread. The cuts depend on the text alone.</summary>
internal sealed class CsvChunks(TextBytes text, ArraySegment<byte> head, char delimiter)
{
    public const int Size = 1 << 19;
    private byte[] _carried = [.. head];

    public double ShareRead => text.ShareRead;

    /// <summary>Whether the last chunk has been taken.</summary>
    public bool Ended { get; private set; }

    /// <summary>Whether the row that outgrew the limit was inside a quote.</summary>
    public bool InQuote { get; private set; }

    /// <summary>Fills the buffer, and returns the length of its whole rows; -1 where the next row is over the limit.</summary>
    public int Next(ref byte[] buffer)
    {
        for (var size = Math.Max(Size, _carried.Length); ; size = Math.Min(2 * size, Limits.RowBytes + 2))
        {
            buffer = buffer.Length < size ? Uninitialized<byte>(size) : buffer;
            _carried.CopyTo(buffer, 0);
            var length = _carried.Length + text.Read(buffer, _carried.Length, size - _carried.Length);
            if (length < size)
            {
                Ended = true;
                return length;
            }

            var cut = Cut(buffer.AsSpan(0, length));
            _carried = buffer.AsSpan(cut, length - cut).ToArray();
            if (cut > 0 || size > Limits.RowBytes)
            {
                Ended = cut == 0;
                return cut > 0 ? cut : -1;
            }
        }
    }

    /// <summary>The end of the last line that is outside quotes. The last byte is never cut after: it may be half of a CR LF.</summary>
    [MethodImpl(Hot.Loop)]
    private int Cut(ReadOnlySpan<byte> bytes)
    {
        var (cut, quoted) = (-1, false);
        if (bytes.IndexOf((byte)'"') < 0)
        {
            cut = bytes.Slice(0, bytes.Length - 1).LastIndexOfAny((byte)'\n', (byte)'\r');
        }
        else
        {
            // A quote opens only at the start of a cell, or straight after one that closed, as "" does.
            var mayOpen = true;
            for (var i = 0; i < bytes.Length - 1; i++)
            {
                var b = bytes[i];
                if (b == '"')
                {
                    (quoted, mayOpen) = (!quoted && mayOpen, quoted);
                }
                else if (!quoted)
                {
                    cut = b is (byte)'\n' or (byte)'\r' ? i : cut;
                    mayOpen = b == delimiter || cut == i || (mayOpen && b is (byte)' ' or (byte)'\t');
                }
            }
        }

        InQuote = quoted;
        return cut >= 0 && bytes[cut] == '\r' && bytes[cut + 1] == '\n' ? cut + 2 : cut + 1;
    }
}
