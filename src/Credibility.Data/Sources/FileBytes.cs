using System.Security.Cryptography;

namespace Credibility.Data;

/// <summary>A file's bytes, hashed as they are read. Excel may have the file open.</summary>
internal sealed class FileBytes : ForwardStream
{
    // A small file is kept, and hashed only if an exhibit asks: starting the hash costs more than reading it.
    private const int KeptBytes = 1 << 20;
    private readonly Stream _stream;
    private readonly byte[]? _kept;
    private IncrementalHash? _hash;
    private long _position;

    public FileBytes(FileInput file)
    {
        Name = file.Name;
        try
        {
            _stream = new FileStream(
                file.Path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                1,
                FileOptions.SequentialScan
            );
            if (!_stream.CanSeek || _stream.Length <= KeptBytes)
            {
                using var opened = _stream;
                using var copy = new MemoryStream();
                opened.CopyTo(copy);
                _kept = copy.ToArray();
                _stream = new MemoryStream(_kept, writable: false);
            }

            Length = _stream.Length;
            Start = BytesAt(0);
            End = BytesAt(Math.Max(Length - 4, 0));
            Rewind();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _stream?.Dispose();
            throw Unreadable(error);
        }
    }

    public string Name { get; }

    /// <summary>The first four bytes.</summary>
    public byte[] Start { get; }

    /// <summary>The last four bytes.</summary>
    public byte[] End { get; }

    public override long Length { get; }

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    /// <summary>The hash, once the file has been read to its end.</summary>
    public Lazy<string> Sha256()
    {
        if (_kept is { } kept)
        {
            return new(() => Hex(HashOf(kept)));
        }

        var hash = (_hash ??= NewHash()).GetHashAndReset();
        return new(() => Hex(hash));
    }

    public byte[] ReadAll()
    {
        using var copy = new MemoryStream();
        CopyTo(copy);
        return copy.ToArray();
    }

    public void Rewind()
    {
        _stream.Position = 0;
        _position = 0;
        _hash?.GetHashAndReset();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            var read = _stream.Read(buffer, offset, count);
            _position += read;
            if (_kept is null)
            {
                (_hash ??= NewHash()).AppendData(buffer, offset, read);
            }

            return read;
        }
        catch (IOException error)
        {
            throw Unreadable(error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _stream.Dispose();
        _hash?.Dispose();
        base.Dispose(disposing);
    }

    private static string Hex(byte[] hash) => BitConverter.ToString(hash).Replace("-", "").ToLowerInvariant();

    private static IncrementalHash NewHash() => IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    private static byte[] HashOf(byte[] bytes)
    {
        using var hash = NewHash();
        hash.AppendData(bytes);
        return hash.GetHashAndReset();
    }

    private byte[] BytesAt(long position)
    {
        var bytes = new byte[4];
        _stream.Position = position;
        return bytes.AsSpan(0, _stream.Read(bytes, 0, 4)).ToArray();
    }

    private CredibilityException Unreadable(Exception error) =>
        ErrorCode.FileUnreadable.Error($"{Name} cannot be read: {error.Message}", Name);
}
