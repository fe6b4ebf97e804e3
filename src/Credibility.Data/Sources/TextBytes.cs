using System.IO.Compression;
using System.Text;

namespace Credibility.Data;

/// <summary>A text file's content from its start: decompressed, without a byte order mark, and in UTF-8 where it declares another encoding.</summary>
internal sealed class TextBytes : IDisposable
{
    private const int Chunk = 1 << 16;
    private readonly FileBytes _file;
    private readonly Stream? _gzip;
    private readonly Encoding? _encoding;
    private readonly Decoder? _decoder;
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private ArraySegment<byte> _ready;
    private long _expanded;

    public TextBytes(FileBytes file, Encoding? given)
    {
        file.Rewind();
        _file = file;
        _gzip = file.Start is [0x1F, 0x8B, ..] ? Decompress(file) : null;
        var start = new byte[4];
        var count = Fill(start, 0, start.Length);
        var (shown, mark) = Encodings.Detect(start.AsSpan(0, count));
        _encoding = mark > 0 ? shown : given ?? shown;
        _decoder = _encoding is null or UTF8Encoding ? null : _encoding.GetDecoder();
        _ready = Convert(new(start, mark, count - mark));
    }

    public double ShareRead => (double)_file.Position / Math.Max(_file.Length, 1);

    /// <summary>Reads fewer bytes than were asked for only at the end.</summary>
    public int Read(byte[] buffer, int offset, int count)
    {
        var done = 0;
        while (done < count)
        {
            if (_ready.Count == 0)
            {
                if (_decoder is null)
                {
                    return done + Fill(buffer, offset + done, count - done);
                }

                var raw = new byte[Chunk];
                if (Fill(raw, 0, Chunk) is not (> 0 and var read))
                {
                    break;
                }

                _ready = Convert(new(raw, 0, read));
            }

            var taken = Math.Min(_ready.Count, count - done);
            Array.Copy(_ready.Array!, _ready.Offset, buffer, offset + done, taken);
            (_ready, done) = (new(_ready.Array!, _ready.Offset + taken, _ready.Count - taken), done + taken);
        }

        return done;
    }

    public void Dispose() => _gzip?.Dispose();

    private static GZipStream Decompress(Stream file) => new(file, CompressionMode.Decompress, leaveOpen: true);

    private ArraySegment<byte> Convert(ArraySegment<byte> raw)
    {
        if (_decoder is null)
        {
            return raw;
        }

        var chars = new char[_encoding!.GetMaxCharCount(raw.Count)];
        var count = _decoder.GetChars(raw.Array!, raw.Offset, raw.Count, chars, 0);
        var bytes = new byte[Encoding.UTF8.GetMaxByteCount(count)];
        return new(bytes, 0, _encoder.GetBytes(chars, 0, count, bytes, 0, flush: false));
    }

    private int Fill(byte[] buffer, int offset, int count)
    {
        var done = 0;
        try
        {
            for (int read; done < count && (read = (_gzip ?? _file).Read(buffer, offset + done, count - done)) > 0; )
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
            Limits.CheckExpansion(_file.Name, _file.Position, _expanded);

            // .NET takes the end of a cut-off archive for the end of its data. A whole one ends with the length of what it holds.
            if (
                done < count
                && (_file.End.Length < 4 || BitConverter.ToUInt32(_file.End, 0) != unchecked((uint)_expanded))
            )
            {
                throw ErrorCode.FileCutOff.Error(
                    $"{_file.Name} is cut off, or is several archives joined together. Fetch it again, or decompress it first.",
                    _file.Name
                );
            }
        }

        return done;
    }
}
