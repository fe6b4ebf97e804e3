using System.Runtime.CompilerServices;

namespace Credibility.Data;

/// <summary>
/// Cuts text into chunks of whole rows, which can then be parsed on any thread. The cuts depend on the text alone.
/// </summary>
internal sealed class CsvChunks(TextBytes text, ArraySegment<byte> head, char delimiter)
{
    public const int Size = 1 << 19;
    private byte[] _carried = [.. head];
    private bool _endsInQuote;

    public double ShareRead => HasEnded ? 1 : Math.Min(text.ShareRead, 0.999);

    /// <summary>Whether the last chunk has been taken.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>
    /// Fills the buffer, and returns the length of its whole rows; null where a row is over the limit.
    /// </summary>
    public int? Next(ref byte[] buffer)
    {
        for (var size = Math.Max(Size, _carried.Length); ; size = Math.Min(2 * size, Limits.RowBytes + 2))
        {
            if (buffer.Length < size)
            {
                buffer = Uninitialized<byte>(size);
            }

            _carried.CopyTo(buffer, 0);
            var length = _carried.Length + text.Read(buffer, _carried.Length, size - _carried.Length);
            if (length < size)
            {
                HasEnded = true;
                return length;
            }

            var cut = Cut(buffer.AsSpan(0, length));
            _carried = buffer.AsSpan(cut, length - cut).ToArray();
            if (cut > 0)
            {
                return cut;
            }

            if (size > Limits.RowBytes)
            {
                HasEnded = true;
                return null;
            }
        }
    }

    /// <summary>The error for the row that <see cref="Next"/> found to be over the limit.</summary>
    public CredibilityException RowTooLong(string name, long line)
    {
        const int MiB = Limits.RowBytes >> 20;
        return _endsInQuote
            ? ErrorCode.InvalidQuote.Error(
                $"{name}, line {line}: a quote is not closed within {MiB} MiB, the limit on a row. Correct the row.",
                name
            )
            : ErrorCode.LimitExceeded.Error(
                $"{name}, line {line}: the row is longer than the limit of {MiB} MiB. Check the file's line ends.",
                name
            );
    }

    /// <summary>The length up to the last line end that is outside quotes.</summary>
    private int Cut(ReadOnlySpan<byte> bytes)
    {
        // The last byte is never cut after, since it may be half of a CR LF.
        var searched = bytes.Slice(0, bytes.Length - 1);
        _endsInQuote = false;
        var last =
            searched.IndexOf((byte)'"') < 0 ? searched.LastIndexOfAny((byte)'\n', (byte)'\r') : LastLineEnd(searched);
        var isPair = last >= 0 && bytes[last] == '\r' && bytes[last + 1] == '\n';
        return isPair ? last + 2 : last + 1;
    }

    [MethodImpl(Hot.Loop)]
    private int LastLineEnd(ReadOnlySpan<byte> bytes)
    {
        var last = -1;
        var isQuoted = false;

        // A quote opens only at the start of a cell, or straight after one that closed, as "" does.
        var mayOpen = true;
        for (var i = 0; i < bytes.Length; i++)
        {
            var b = bytes[i];
            if (b == '"')
            {
                var closes = isQuoted;
                isQuoted = !closes && mayOpen;
                mayOpen = closes;
            }
            else if (!isQuoted)
            {
                var endsLine = b is (byte)'\n' or (byte)'\r';
                last = endsLine ? i : last;
                mayOpen = endsLine || b == delimiter || (mayOpen && b is (byte)' ' or (byte)'\t');
            }
        }

        _endsInQuote = isQuoted;
        return last;
    }
}
