using System.IO.Compression;
using System.Text;

namespace Credibility.Data;

/// <summary>
/// A text file's content from its start: decompressed, without a byte order mark, and in UTF-8 where it declares
/// another encoding.
/// </summary>
internal sealed class TextBytes : IDisposable
{
    private const int BytesToConvert = 1 << 16;
    private readonly FileBytes _file;
    private readonly Stream? _gzip;
    private readonly Decoder? _decoder;
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private ReadOnlyMemory<byte> _ready;
    private long _expanded;

    public TextBytes(FileBytes file, Encoding? given)
    {
        file.Rewind();
        _file = file;
        _gzip = file.Start is [0x1F, 0x8B, ..] ? Decompress(file) : null;
        var start = new byte[4];
        var count = Fill(start, 0, start.Length);
        var (shown, markLength) = Encodings.Detect(start.AsSpan(0, count));
        var encoding = markLength > 0 ? shown : given ?? shown;
        _decoder = encoding is null or UTF8Encoding ? null : encoding.GetDecoder();
        _ready = ToUtf8(start, markLength, count - markLength);
    }

    public double ShareRead => (double)_file.Position / Math.Max(_file.Length, 1);

    /// <summary>Reads fewer bytes than were asked for only at the end.</summary>
    public int Read(byte[] buffer, int offset, int count)
    {
        var done = 0;
        while (done < count)
        {
            if (_ready.IsEmpty && _decoder is null)
            {
                return done + Fill(buffer, offset + done, count - done);
            }

            if (_ready.IsEmpty && !ConvertMore())
            {
                break;
            }

            var taken = Math.Min(_ready.Length, count - done);
            _ready.Span.Slice(0, taken).CopyTo(buffer.AsSpan(offset + done));
            _ready = _ready.Slice(taken);
            done += taken;
        }

        return done;
    }

    public void Dispose() => _gzip?.Dispose();

    // A method of its own, so that a plain file does not load the library.
    private static GZipStream Decompress(Stream file) => new(file, CompressionMode.Decompress, leaveOpen: true);

    private bool ConvertMore()
    {
        var raw = new byte[BytesToConvert];
        var read = Fill(raw, 0, raw.Length);
        _ready = ToUtf8(raw, 0, read);
        return read > 0;
    }

    private ReadOnlyMemory<byte> ToUtf8(byte[] raw, int offset, int count)
    {
        if (_decoder is null)
        {
            return new(raw, offset, count);
        }

        var chars = new char[_decoder.GetCharCount(raw, offset, count)];
        var charCount = _decoder.GetChars(raw, offset, count, chars, 0);
        var bytes = new byte[Encoding.UTF8.GetMaxByteCount(charCount)];
        return new(bytes, 0, _encoder.GetBytes(chars, 0, charCount, bytes, 0, flush: false));
    }

    private int Fill(byte[] buffer, int offset, int count)
    {
        var stream = _gzip ?? _file;
        var done = 0;
        try
        {
            while (done < count && stream.Read(buffer, offset + done, count - done) is > 0 and var read)
            {
                done += read;
            }
        }
        catch (InvalidDataException)
        {
            throw ErrorCode.FileUnreadable.Error($"{_file.Name} is damaged, and cannot be decompressed.", _file.Name);
        }

        _expanded += done;
        if (_gzip is not null)
        {
            CheckArchive(isAtEnd: done < count);
        }

        return done;
    }

    private void CheckArchive(bool isAtEnd)
    {
        Limits.CheckExpansion(_file.Name, _file.Position, _expanded);

        // .NET takes the end of a cut-off archive for the end of its data. A whole one ends with its data's length.
        var endsWithLength = _file.End.Length == 4 && BitConverter.ToUInt32(_file.End, 0) == unchecked((uint)_expanded);
        if (isAtEnd && !endsWithLength)
        {
            throw ErrorCode.FileCutOff.Error(
                $"{_file.Name} is cut off, or is several archives joined. Fetch it again, or decompress it first.",
                _file.Name
            );
        }
    }
}
